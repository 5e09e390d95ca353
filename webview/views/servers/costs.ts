import type { CostSeries } from '../../../src/analysis/servers/server-series';
import { amount, figure } from '../../../src/base/figures';
import { bucketAt, meanNote, policyLabel } from '../../plot/bucket-lines';
import { lineSwatch, policyStyle } from '../../plot/styles';
import { TimelineFigure } from '../../plot/timeline-figure';
import { Remote } from '../../remote';
import type { View } from '../../view';
import { ResultsTable } from '../results-table';
import { StateTable } from './state-table';

/** What each algorithm pays: in all, along the trace, and at one request. */
export const costs: View = {
  id: 'costs',
  title: 'Costs',
  timeline: 'zoom',
  create(panel) {
    const totals = new ResultsTable(panel, 'Cost of each policy');
    const cumulative = new TimelineFigure(panel, 'Cumulative cost');
    const state = new StateTable(panel);
    const series = new Remote(panel, 'costSeries', {
      sections: [cumulative],
      show: (answer) => drawCumulative(cumulative, answer),
    });
    return {
      elements: [totals.element, cumulative.element, state.element],
      update() {
        totals.update();
        const policies = panel.finished;
        if (policies.length > 0) series.want({ ...panel.range, policies });
        else if (panel.document?.snapshot.phase === 'done') cumulative.fail('No policy could be run.');
        else series.wait();
        cumulative.update();
        state.update();
      },
      exports: () => cumulative.exports(),
    };
  },
};

function drawCumulative(target: TimelineFigure, series: CostSeries): void {
  const x = series.edges.map((edge) => edge + 0.5);
  const lines = series.policies.map(({ policy, totals, runs }) => ({
    label: policyLabel({ policy, runs }),
    style: policyStyle(policy),
    x,
    y: totals,
  }));
  target.caption(
    'OPT plans for the whole trace, so on the way it may have paid more than another policy.',
    ...series.policies.map(meanNote),
  );
  target.draw({
    height: 240,
    y: {},
    lines,
    tooltip(at) {
      const bucket = bucketAt(series, at);
      if (!bucket) return undefined;
      const rows = lines.map(({ label, style, y }) => ({
        label,
        swatch: lineSwatch(style),
        value: amount(y[bucket.index + 1]),
      }));
      return { title: `Up to request ${figure(bucket.to)}`, rows };
    },
  });
}
