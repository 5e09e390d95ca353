import { figure } from '../../../src/base/figures';
import { MAX_DIFFER_K, type DifferResult } from '../../../src/theory/differ';
import { parseWhole } from '../../../src/theory/inputs';
import { send } from '../../host';
import { Remote } from '../../remote';
import { shortId } from '../../../src/plots/captions';
import { h } from '../../ui/dom';
import { keyFigures } from '../../ui/key-figures';
import { Section } from '../../ui/section';
import { button, dropdown } from '../../ui/toolkit';
import type { View } from '../../view';
import { checkedField, form, jsonExport, onQuestion, requestRow } from '../view-parts';
import { ToolPolicies } from './tool-policies';

const DEFAULTS = { first: 'lru', second: 'fifo', k: 3 };
const TITLES = { different: 'They differ', same: 'They never differ', undecided: 'No difference found' };

/** A shortest trace on which two policies' misses differ. */
export const differ: View = {
  id: 'differ',
  title: 'Difference',
  isTool: true,
  create(panel) {
    const choose = (changes: Partial<typeof DEFAULTS>) => panel.choose(differ.id, changes);
    const offered = new ToolPolicies(panel, 'differPolicies');
    const firstList = dropdown('First policy', (first) => choose({ first }));
    const secondList = dropdown('Second policy', (second) => choose({ second }));
    const kField = checkedField('Cache size k', 6, (text) => choose({ k: parseWhole('k', text, [1, MAX_DIFFER_K]) }));
    const answer = new Section('Difference');
    let shown: DifferResult | undefined;
    const forget = () => {
      shown = undefined;
      answer.title = 'Difference';
    };
    const remote = new Remote(panel, 'differ', {
      sections: [answer, onQuestion(forget)],
      show: (result) => showAnswer(answer, (shown = result)),
    });
    return {
      elements: [form(firstList.element, secondList.element, kField.element), answer.element],
      update() {
        const { first, second, k } = panel.choices(differ.id, DEFAULTS);
        firstList.set(offered.with(first));
        secondList.set(offered.with(second));
        kField.set(String(k));
        remote.want({ policies: [first, second], k });
      },
      exports: () => jsonExport('Difference', 'difference.json', shown),
    };
  },
};

function showAnswer(section: Section, { outcome, verdict, policies, requests, misses, trace }: DifferResult): void {
  section.title = TITLES[outcome];
  section.show(
    requests &&
      misses &&
      keyFigures(
        { name: 'Requests', value: figure(requests.length) },
        ...policies.map((policy, index) => ({ name: `Misses of ${shortId(policy)}`, value: misses[index] })),
      ),
    h('p', {}, verdict),
    requests && requestRow(requests),
    trace !== undefined &&
      h(
        'div',
        { class: 'actions' },
        button('Open as Trace', () => send({ type: 'openTrace', text: trace })),
      ),
  );
}
