import { figure } from '../../../src/base/figures';
import { parseOffsetFunction } from '../../../src/theory/offset/notation';
import { Remote } from '../../remote';
import type { View } from '../../view';
import { OffsetSections } from './offset-sections';
import { checkedField, form } from '../view-parts';

const DEFAULTS = { text: 'a|b,c|d|e,f', configuration: '' };

/** An offset function that the user types. */
export const typedOffset: View = {
  id: 'offset',
  title: 'Offset function',
  isTool: true,
  create(panel) {
    const sections = new OffsetSections((configuration) => panel.choose(typedOffset.id, { configuration }));
    const field = checkedField('Layers, as a|b,c|d, or bars, as a|bcd||', 34, (text) => {
      parseOffsetFunction(text);
      panel.choose(typedOffset.id, { text });
    });
    const remote = new Remote(panel, 'typedOffset', { sections: [sections], show: (view) => sections.show(view) });
    return {
      elements: [form(field.element, sections.field.element), ...sections.elements],
      update() {
        const choices = panel.choices(typedOffset.id, DEFAULTS);
        field.set(choices.text);
        sections.field.set(choices.configuration);
        remote.want(choices);
      },
      exports: () => sections.exports(),
    };
  },
};

/** The offset function after the selected request. */
export const offsetAt: View = {
  id: 'offset-at',
  title: 'Offset function',
  timeline: 'steps',
  onDemand: true,
  create(panel) {
    const sections = new OffsetSections((configuration) => panel.choose(offsetAt.id, { configuration }));
    const remote = new Remote(panel, 'offsetAt', {
      sections: [sections],
      show: (view, { request }) => sections.show(view, `After request ${figure(request)}: `),
    });
    return {
      elements: [form(sections.field.element), ...sections.elements],
      update() {
        const { configuration } = panel.choices(offsetAt.id, DEFAULTS);
        sections.field.set(configuration);
        remote.want({ request: panel.selected, configuration });
      },
      exports: () => sections.exports(),
    };
  },
};
