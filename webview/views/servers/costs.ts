import { cumulativeCostPlot } from '../../../src/plots/descriptions/cost-plot';
import { PLOT_TITLES } from '../../../src/plots/descriptions/plot-titles';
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
    const cumulative = new TimelineFigure(panel, PLOT_TITLES.cumulativeCost);
    const state = new StateTable(panel);
    const series = new Remote(panel, 'costSeries', {
      sections: [cumulative],
      show: (answer) => cumulative.present(cumulativeCostPlot(answer)),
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
