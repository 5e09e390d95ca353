import type { ReadAs } from '../../../src/analysis/profile-reading';
import { AS_DETECTED, flagsFor } from '../../../src/language/read-choices';
import { send } from '../../host';
import { READING_VIEW } from '../../messages';
import type { Panel } from '../../panel';
import { changeDetector, fill, h, link } from '../../ui/dom';
import { Section } from '../../ui/section';
import type { View } from '../../view';
import { FirstRows } from './first-rows';
import { ReadingForm } from './reading-form';
import { WorkloadProfile } from './workload-profile';

/** How the file was read, with the controls to read it otherwise, and what it holds. */
export const reading: View = {
  id: READING_VIEW,
  title: 'Reading',
  isForAnyFile: true,
  onDemand: true,
  create(panel) {
    const form = new ReadingForm(panel);
    const rows = new FirstRows(panel);
    const flags = h('p', { class: 'flags' });
    const candidates = new Section('Ways to read it');
    const profile = new WorkloadProfile(panel);
    const changed = changeDetector();
    return {
      elements: [form.element, rows.element, candidates.element, flags, profile.element],
      update() {
        const { snapshot, overrides = {} } = panel.document ?? {};
        const readAs = snapshot?.readAs;
        if (!readAs) return;
        form.update(readAs, overrides);
        profile.update(readAs);
        if (!changed(readAs, overrides)) return;
        rows.update(readAs, overrides);
        candidates.element.hidden = readAs.candidates.length === 0;
        candidates.show(candidateList(readAs, panel));
        flags.hidden = readAs.error !== undefined;
        const text = flagsFor(overrides, readAs);
        const copy = link('Copy flags', 'Copy these for paging-lab run', () => send({ type: 'copy', text }));
        fill(flags, h('span', { class: 'muted' }, 'On the command line'), h('code', {}, text), copy);
      },
      exports: () => profile.exports(),
    };
  },
};

function candidateList({ candidates }: ReadAs, panel: Panel): HTMLElement {
  const items = candidates.flatMap(({ format, column, description }) => {
    const title = column === undefined ? format : `${format}, column ${column}`;
    const choose = link(title, 'Read the file so', () => panel.override({ ...AS_DETECTED, format, column }));
    return [h('dt', {}, choose), h('dd', {}, description)];
  });
  return h('dl', { class: 'candidates' }, ...items);
}
