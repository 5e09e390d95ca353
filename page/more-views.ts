import type { Panel } from '../webview/panel';
import { link } from '../webview/ui/dom';
import { VIEWS } from '../webview/views/all-views';
import { pickOne } from './dialogs';

/** Opens the views that have a command in the editor, and no tab until then. */
export function moreViews(panel: Panel): HTMLElement {
  async function choose(): Promise<void> {
    const suitable = panel.document?.snapshot.summary?.views ?? [];
    const views = VIEWS.filter(({ id, onDemand, isForAnyFile }) => onDemand && (isForAnyFile || suitable.includes(id)));
    const items = views.map(({ title }) => ({ label: title }));
    const index = await pickOne('More views', items);
    if (index !== undefined) panel.open({ view: views[index].id });
  }
  return link('More…', 'Open another view of this trace', () => void choose());
}
