import { InputError } from '../../base/diagnostic';
import { toolQuery, traceQuery, type LaneName } from '../query';
import { PagingAnalysis } from './paging-model';
import { auditSeries, auditSteps } from './theory/audit-views';
import { offsetAt, typedOffset } from './theory/offset-views';
import { frames } from './views/frames';
import { heatMap } from './views/heat-map';
import { layerBands } from './views/layer-bands';
import { layersAt } from './views/layers-at';
import { losses } from './views/losses';
import { missSeries } from './views/miss-series';
import { phases } from './views/phases';
import { runOdds } from './views/run-odds';
import { sizeCurve } from './views/size-curve';
import type { ViewContext } from './views/view-context';

/** What may take seconds runs in the `long` lane, so that stepping and zooming never wait for it. */
export const PAGING_QUERIES = {
  missSeries: pagingQuery('views', missSeries),
  phases: pagingQuery('views', phases),
  frames: pagingQuery('views', frames),
  layerBands: pagingQuery('views', layerBands),
  losses: pagingQuery('views', losses),
  layersAt: pagingQuery('long', layersAt),
  runOdds: pagingQuery('long', runOdds),
  heatMap: pagingQuery('long', heatMap),
  sizeCurve: pagingQuery('long', sizeCurve),
  offsetAt: pagingQuery('long', offsetAt),
  auditSeries: pagingQuery('long', auditSeries),
  auditSteps: pagingQuery('long', auditSteps),
  typedOffset: toolQuery((_, question: Parameters<typeof typedOffset>[0]) => typedOffset(question)),
};

function pagingQuery<Params, Result>(lane: LaneName, answer: (context: ViewContext, params: Params) => Result) {
  return traceQuery(lane, ({ analysis, outcomes, progress, memo }, params: Params) => {
    if (!(analysis instanceof PagingAnalysis)) throw new InputError('This view is for paging traces.');
    return answer({ setup: analysis.setup, outcomes: outcomes as ViewContext['outcomes'], progress, memo }, params);
  });
}
