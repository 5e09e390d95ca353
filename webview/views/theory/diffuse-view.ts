import { diffuseVerdict, strategyTable } from '../../../src/analysis/theory-tables';
import { figure } from '../../../src/base/figures';
import { shortId } from '../../../src/plots/captions';
import { diffusePlot, nearest } from '../../../src/plots/descriptions/diffuse-plot';
import { PLOT_TITLES } from '../../../src/plots/descriptions/plot-titles';
import type { DiffuseAnswer, DiffusePoint } from '../../../src/theory/diffuse/diffuse';
import { parseEpsilon, parseK } from '../../../src/theory/inputs';
import { query, send } from '../../host';
import { Figure } from '../../plot/figure';
import { Remote } from '../../remote';
import { h } from '../../ui/dom';
import { keyFigures } from '../../ui/key-figures';
import { Section } from '../../ui/section';
import { button, dropdown } from '../../ui/toolkit';
import type { View } from '../../view';
import { capitalizedTable, showTable } from '../model-table';
import { checkedField, followerOf, form, jsonExport, onQuestion } from '../view-parts';
import { ToolPolicies } from './tool-policies';

const DEFAULTS = { policy: 'lru', k: 3, epsilon: '1/10' };
const SAMPLE_LENGTH = '10000';

/** A deterministic policy against an adversary that may give no page a probability above ε. */
export const diffuse: View = {
  id: 'diffuse',
  title: 'Diffuse adversary',
  isTool: true,
  create(panel) {
    const choices = () => panel.choices(diffuse.id, DEFAULTS);
    const choose = (changes: Partial<typeof DEFAULTS>) => panel.choose(diffuse.id, changes);
    const offered = new ToolPolicies(panel, 'diffusePolicies');
    const policyList = dropdown('Policy', (policy) => choose({ policy }));
    const kField = checkedField('Cache size k', 6, (text) => choose({ k: parseK(text) }));
    const epsilonField = checkedField('Greatest probability ε', 10, (text) =>
      choose({ epsilon: parseEpsilon(text).toFraction() }),
    );
    let result: DiffuseAnswer | undefined;
    let curve: DiffusePoint[] | undefined;
    const openSample = () => {
      const { k, epsilon } = choices();
      query('generate', { kind: 'diffuse', k: String(k), length: SAMPLE_LENGTH, options: { epsilon } }).then(
        (text) => send({ type: 'openTrace', text }),
        (error: Error) => answer.fail(error.message),
      );
    };
    const generate = button('Generate a Trace', openSample);
    const answer = new Section('Diffuse adversary', generate);
    const strategy = new Section('The worst adversary’s strategy');
    const select = (x: number) => curve && choose({ epsilon: nearest(curve, x).epsilon });
    const plot = new Figure(PLOT_TITLES.diffuse, { select });
    const redraw = () => curve && plot.present(diffusePlot(choices().policy, curve, result));
    const remoteResult = new Remote(panel, 'diffuse', {
      sections: [answer, followerOf(strategy), { ...onQuestion(() => (result = undefined)), fail: redraw }],
      show(answered) {
        showAnswer(answer, (result = answered));
        showTable(strategy, capitalizedTable(strategyTable(answered)));
        redraw();
      },
    });
    const remoteCurve = new Remote(panel, 'diffuseCurve', {
      sections: [plot, onQuestion(() => (curve = undefined))],
      show(points) {
        curve = points;
        redraw();
      },
    });
    return {
      elements: [
        form(policyList.element, kField.element, epsilonField.element),
        answer.element,
        plot.element,
        strategy.element,
      ],
      update() {
        const { policy, k, epsilon } = choices();
        policyList.set(offered.with(policy));
        kField.set(String(k));
        epsilonField.set(epsilon);
        // The generator plays the adversary that is worst for LRU.
        generate.hidden = policy !== 'lru';
        answer.title = `${policy === 'lru' ? 'LRU' : shortId(policy)} at k = ${figure(k)}, ε = ${epsilon}`;
        remoteResult.want({ policy, k, epsilon });
        remoteCurve.want({ policy, k });
      },
      exports: () => [...plot.exports(), ...jsonExport('Ratios', 'diffuse.json', result && { ...result, curve })],
    };
  },
};

function showAnswer(section: Section, answer: DiffuseAnswer): void {
  const { policy, ratio, lruRatio, youngLower, youngUpper } = answer;
  const [isLru, verdict] = [policy === 'lru', diffuseVerdict(answer)];
  const proposition210 = isLru ? answer.proposition210 : undefined;
  section.show(
    keyFigures(
      { name: 'Competitive ratio', value: ratio === null ? 'unbounded' : figure(ratio, 6) },
      proposition210 !== undefined && { name: 'Proposition 2.10', value: figure(proposition210, 6) },
      isLru
        ? { name: 'Young’s bounds', value: `${figure(youngLower, 3)} to ${figure(youngUpper, 3)}` }
        : { name: 'LRU’s ratio', value: figure(lruRatio, 6) },
    ),
    verdict && h('p', {}, verdict),
  );
  section.caption(
    'The adversary picks each request’s distribution, but gives no page more than ε.',
    isLru && 'No deterministic policy guarantees less than LRU.',
    proposition210 !== undefined && 'Koutsoupias and Papadimitriou prove their closed form for k = 2 as a lower bound.',
  );
}
