import type { Span } from '../../../src/analysis/buckets';
import type { LayerGroup, LayersAt, PageGroup } from '../../../src/analysis/paging/views/layers-at';
import { figure, plural } from '../../../src/base/figures';
import type { Panel } from '../../panel';
import { Remote } from '../../remote';
import { h, type Child } from '../../ui/dom';
import { PolicyPicker, RANDOMIZED_FIRST } from '../../ui/policy-picker';
import { Section } from '../../ui/section';
import { pageChips, sampledStateNote } from './page-chips';

/** The layers after the selected request, each page shaded by the probability that one policy holds it. */
export class LayerDetail {
  private readonly picker: PolicyPicker;
  private readonly section: Section;
  private readonly remote: Remote<'layersAt'>;

  constructor(private readonly panel: Panel) {
    this.picker = new PolicyPicker(panel, RANDOMIZED_FIRST);
    this.section = new Section('After the selected request', this.picker.element);
    this.remote = new Remote(panel, 'layersAt', {
      sections: [this.section],
      show: (state, question) => this.show(state, question),
    });
  }

  get element(): HTMLElement {
    return this.section.element;
  }

  update(): void {
    this.remote.want({ request: this.panel.selected, policy: this.picker.update() });
  }

  private show(state: LayersAt, { request, policy }: { request: number; policy: string }): void {
    const { groups, leftOut, outside } = state;
    const boxes: Child[] = groups.map(layerBox);
    if (leftOut)
      boxes.splice(leftOut.before, 0, h('li', { class: 'layer muted' }, `… ${plural(leftOut.layers, 'more layer')}`));
    this.section.title = `After request ${figure(request)}`;
    this.section.show(
      h('ol', { class: 'layers' }, ...boxes, outside.count > 0 && box('Outside the layers', outside, 'outside')),
    );
    this.section.caption(
      state.optPays
        ? `Page ${state.page} was in no layer, so OPT paid for it.`
        : `Page ${state.page} was in a layer, so OPT did not pay.`,
      `Each page shows the probability that ${policy} holds it.`,
      sampledStateNote(state.runs),
    );
  }
}

export function layerName({ from, to }: Span): string {
  return from === to ? `L${from}` : `L${from}–${to}`;
}

function layerBox(group: LayerGroup): HTMLElement {
  const remark = group.revealed ? ' revealed' : group.from < group.to ? ', a page each' : '';
  return box(layerName(group) + remark, group, group.revealed ? 'revealed' : '');
}

function box(label: string, pages: PageGroup, kind: string): HTMLElement {
  return h('li', { class: `layer ${kind}` }, h('div', { class: 'layer-name' }, label), pageChips(pages));
}
