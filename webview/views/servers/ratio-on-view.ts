import type { ServerRatioResult } from '../../../src/analysis/engine';
import { amount, decimal, figure, plural } from '../../../src/base/figures';
import { send } from '../../host';
import { Remote } from '../../remote';
import { keyFigures } from '../../ui/key-figures';
import { Section } from '../../ui/section';
import { button } from '../../ui/toolkit';
import type { View } from '../../view';
import { followerOf, jsonExport, onQuestion, quantityFigure, requestRow } from '../view-parts';
import { ViewPolicy } from '../theory/view-policy';

/** A deterministic algorithm's competitive ratio on the trace's points, and the cycle that forces it. */
export const ratioOn: View = {
  id: 'ratio-on',
  title: 'Competitive ratio',
  onDemand: true,
  create(panel) {
    const picker = new ViewPolicy(panel, ratioOn.id);
    let shown: ServerRatioResult | undefined;
    const answer = new Section('Competitive ratio on these points', picker.element);
    const cycle = new Section(
      'The worst cycle',
      button('Open as Trace', () => shown && send({ type: 'openTrace', text: shown.trace })),
    );
    const remote = new Remote(panel, 'ratioOn', {
      sections: [answer, followerOf(cycle), onQuestion(() => (shown = undefined))],
      show(result) {
        showAnswer(answer, (shown = result));
        showCycle(cycle, result);
      },
    });
    return {
      elements: [answer.element, cycle.element],
      update: () => remote.want({ policy: picker.update() }),
      exports: () => jsonExport('Competitive ratio', 'ratio.json', shown),
    };
  },
};

function showAnswer(section: Section, { ratio, fraction, bound, points, states, k }: ServerRatioResult): void {
  const name = 'Competitive ratio';
  section.show(
    keyFigures(
      ratio === null ? { name, value: fraction } : quantityFigure(name, { value: ratio, fraction }),
      bound !== undefined && { name: 'Proven bound', value: decimal(bound) },
      { name: 'States', value: figure(states) },
    ),
  );
  section.caption(
    `It is exact for ${plural(k, 'server')} from this start, and requests at these ${plural(points, 'point')}. Other points may force more.`,
  );
}

function showCycle(section: Section, { policy, witness: { prefix, cycle, cost, optCost } }: ServerRatioResult): void {
  section.show(prefix.length > 0 && requestRow(prefix, 'First'), requestRow(cycle, 'Again and again'));
  section.caption(`Each turn costs ${policy} ${amount(cost)} and OPT ${amount(optCost)}.`);
}
