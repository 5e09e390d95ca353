import { cumulativeMissesPlot } from '../../../src/plots/descriptions/cumulative-plot';
import { laneNames, missLanesPlot } from '../../../src/plots/descriptions/miss-lanes';
import { PLOT_TITLES } from '../../../src/plots/descriptions/plot-titles';
import { gutterFor } from '../../plot/chart';
import { TimelineFigure } from '../../plot/timeline-figure';
import { Remote } from '../../remote';
import type { View } from '../../view';
import { ResultsTable } from '../results-table';
import { faintPolicies } from './leading-policies';
import { RankingBar } from './ranking-bar';

/** How each policy does: in all, request by request, and added up along the trace. */
export const overview: View = {
  id: 'overview',
  title: 'Overview',
  timeline: 'zoom',
  create(panel) {
    const results = new ResultsTable(panel, 'Misses of each policy');
    const ranking = new RankingBar(panel);
    results.element.prepend(ranking.element);
    const lanes = new TimelineFigure(panel, PLOT_TITLES.missLanes);
    const cumulative = new TimelineFigure(panel, PLOT_TITLES.cumulativeMisses);
    const figures = [lanes, cumulative];
    const series = new Remote(panel, 'missSeries', {
      sections: figures,
      show(answer) {
        lanes.present(missLanesPlot(answer, lanes.element.clientWidth - gutterFor(laneNames(answer))));
        cumulative.present(cumulativeMissesPlot(answer, faintPolicies(panel)));
      },
    });
    return {
      elements: [results.element, lanes.element, cumulative.element],
      update() {
        ranking.update();
        results.update();
        const policies = panel.finished;
        if (panel.areSettled('opt') && policies.length > 0) series.want({ ...panel.range, policies });
        else if (panel.document?.snapshot.phase === 'done')
          figures.forEach((plot) => plot.fail('No policy could be run.'));
        else series.wait();
        figures.forEach((figure) => figure.update());
      },
      exports: () => figures.flatMap((figure) => figure.exports()),
    };
  },
};
