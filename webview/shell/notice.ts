import type { Diagnostic } from '../../src/base/diagnostic';
import { plural } from '../../src/base/figures';
import { act } from '../host';
import { PANEL_CHOICES, type Action, type PanelDocument } from '../messages';
import { changeDetector, fill, h, link } from '../ui/dom';
import { button, spinner } from '../ui/toolkit';

interface Message {
  kind: 'working' | 'empty' | 'error';
  title: string;
  text?: string;
  actions: [label: string, action: Action][];
}

/** The empty, working and error states, which take the views' place, and the warnings that stand above them. */
export class Notice {
  readonly element = h('div');
  private readonly changed = changeDetector();
  private blocks = false;

  /** Returns whether the notice takes the place of the views. `behind` is what would show without it. */
  update(document: PanelDocument | undefined, behind: 'view' | 'nothing'): boolean {
    if (!document) return false;
    const { snapshot } = document;
    if (snapshot.phase === 'reading' && behind === 'view' && !this.blocks) return false;
    const message = messageFor(document);
    const warnings = snapshot.diagnostics.filter(({ severity }) => severity === 'warning');
    const stopped = snapshot.phase === 'cancelled';
    this.blocks = message !== undefined;
    if (!this.changed(message, warnings, stopped)) return this.blocks;
    if (message) fill(this.element, messageElement(message));
    else fill(this.element, stopped && stoppedBanner(), warnings.length > 0 && warningBanner(warnings));
    return this.blocks;
  }
}

function messageFor({ snapshot, overrides }: PanelDocument): Message | undefined {
  const { phase, error, summary, formatCandidates, diagnostics, isEmpty } = snapshot;
  const again: Message['actions'] = [['Run again', 'rerun']];
  if (phase === 'crashed')
    return { kind: 'error', title: 'The analysis stopped unexpectedly', text: error, actions: again };
  if (formatCandidates?.length) {
    return {
      kind: 'empty',
      title: 'Which format is this?',
      text: error,
      actions: [['Choose format…', 'chooseFormat']],
    };
  }
  if (phase === 'invalid' && !isEmpty) {
    const first = diagnostics.find(({ severity }) => severity === 'error');
    const actions: Message['actions'] = first?.range ? [['Go to error', 'showError']] : [];
    if (PANEL_CHOICES.some((name) => overrides[name] !== undefined))
      actions.push(['Use the trace’s own choices', 'resetChoices']);
    const text = first ? placed(first) : error;
    return { kind: 'error', title: 'This trace cannot be run', text, actions: actions.length ? actions : again };
  }
  if (isEmpty) {
    const text = 'Type some pages, such as 7 0 1 2 0 3 0 4. The results follow as you type.';
    return { kind: 'empty', title: 'No requests yet', text, actions: [['Open an example…', 'openExample']] };
  }
  if (summary) return undefined;
  if (phase === 'cancelled') return { kind: 'empty', title: 'Stopped before the trace was read', actions: again };
  return { kind: 'working', title: 'Reading the trace…', actions: [['Stop', 'cancel']] };
}

function messageElement({ kind, title, text, actions }: Message): HTMLElement {
  return h(
    'div',
    { class: `notice ${kind}`, role: kind === 'error' ? 'alert' : 'status' },
    kind === 'working' && spinner(),
    h('h2', {}, title),
    text && h('p', {}, text),
    ...actions.map(([label, action]) => button(label, () => act(action), kind === 'working' ? 'secondary' : 'primary')),
  );
}

function stoppedBanner(): HTMLElement {
  const again = link('Run again', 'Finish the analysis', () => act('rerun'));
  return h('p', { class: 'banner', role: 'status' }, 'Stopped before every policy had finished. ', again);
}

function warningBanner(warnings: Diagnostic[]): HTMLElement {
  const items = warnings.map(placed);
  if (items.length === 1) return h('p', { class: 'banner' }, items[0]);
  const list = h('ul', {}, ...items.map((text) => h('li', {}, text)));
  return h('details', { class: 'banner' }, h('summary', {}, plural(items.length, 'warning')), list);
}

function placed({ message, range }: Diagnostic): string {
  return range ? `Line ${range.start.line + 1}: ${message}` : message;
}
