import type { OptimalResult } from '../../../src/analysis/engine';
import { figure } from '../../../src/base/figures';
import { Remote } from '../../remote';
import { h } from '../../ui/dom';
import { keyFigures } from '../../ui/key-figures';
import { Section } from '../../ui/section';
import { button } from '../../ui/toolkit';
import type { View } from '../../view';
import { jsonExport, onQuestion, pageRow, quantityFigure } from '../view-parts';
import { costs } from './costs';

const POLICY = 'optimal-online';

/** The best randomized algorithm for the trace's metric and number of servers. */
export const optimal: View = {
  id: 'optimal',
  title: 'Best algorithm',
  onDemand: true,
  create(panel) {
    const section = new Section('The best randomized algorithm');
    const run = button(`Run ${POLICY} on This Trace`, () => {
      if (!panel.policies.includes(POLICY)) panel.addPolicy(POLICY);
      panel.set({ view: costs.id });
    });
    let shown: OptimalResult | undefined;
    const remote = new Remote(panel, 'optimal', {
      sections: [section, onQuestion(() => (shown = undefined))],
      show: (result) => showAnswer(section, (shown = result), run),
    });
    return {
      elements: [section.element],
      update: () => remote.want(undefined),
      exports: () => jsonExport('Certificate', 'certificate.json', shown?.certificate),
    };
  },
};

function showAnswer(section: Section, result: OptimalResult, run: HTMLElement): void {
  const { k, points, ratio, fraction, lowerBound, lowerBoundFraction, tight, states, verdict } = result;
  section.show(
    keyFigures(
      quantityFigure(tight ? 'Optimal ratio' : 'Its ratio', { value: ratio, fraction }),
      quantityFigure('The adversary forces', { value: lowerBound, fraction: lowerBoundFraction }),
      { name: 'States, up to symmetry', value: figure(states) },
    ),
    h('p', {}, verdict),
    h('p', { class: 'muted' }, `For k = ${k} on the points `, pageRow(points)),
    h('div', { class: 'actions' }, run),
  );
  section.caption('Both figures were checked in exact fractions. Export… writes the certificate that proves them.');
}
