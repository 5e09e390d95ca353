import { TimelineFigure } from '../../plot/timeline-figure';
import { Remote } from '../../remote';
import type { View } from '../../view';
import { drawCumulative } from './cumulative-plot';
import { faintPolicies } from './leading-policies';
import { drawMissLanes } from './miss-lanes';
import { RankingBar } from './ranking-bar';
import { ResultsTable } from '../results-table';

/** How each policy does: in all, request by request, and added up along the trace. */
export const overview: View = {
  id: 'overview',
  title: 'Overview',
  timeline: 'zoom',
  create(panel) {
    const results = new ResultsTable(panel, 'Misses of each policy');
    const ranking = new RankingBar(panel);
    results.element.prepend(ranking.element);
    const lanes = new TimelineFigure(panel, 'Expected misses per request');
    const cumulative = new TimelineFigure(panel, 'Cumulative misses');
    const figures = [lanes, cumulative];
    const series = new Remote(panel, 'missSeries', {
      sections: figures,
      show(answer) {
        drawMissLanes(lanes, answer);
        drawCumulative(cumulative, answer, faintPolicies(panel));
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
