import { InputError } from '../../base/diagnostic';
import { ObjectsAnalysis } from '../objects/objects-model';
import type { Word } from '../model';
import { textQuery, toolQuery, traceQuery, type LaneName } from '../query';
import { PagingAnalysis, PREDICTOR_WORDS } from './paging-model';
import { offsetAt, typedOffset } from './theory/offset-views';
import { frames } from './views/frames';
import { heatMap } from './views/heat-map';
import { layerBands } from './views/layer-bands';
import { layersAt } from './views/layers-at';
import { losses } from './views/losses';
import { missSeries } from './views/miss-series';
import { phases } from './views/phases';
import { runOdds } from './views/run-odds';
import { sizeCurve, type CurveQuestion } from './views/size-curve';
import type { ViewContext } from './views/view-context';

const ONLY_PAGING = 'This view is for paging traces.';

/** What may take seconds runs in the `long` lane, so that stepping and zooming never wait for it. */
export const PAGING_QUERIES = {
  missSeries: cacheQuery('views', missSeries),
  phases: pagingQuery('views', phases),
  frames: cacheQuery('views', frames),
  layerBands: pagingQuery('views', layerBands),
  losses: cacheQuery('views', losses),
  layersAt: pagingQuery('long', layersAt),
  runOdds: cacheQuery('long', runOdds),
  heatMap: pagingQuery('long', heatMap),
  sizeCurve: cacheQuery('long', (context, question: CurveQuestion, analysis) =>
    sizeCurve(context, question, (options) => analysis.curveAt(options)),
  ),
  offsetAt: pagingQuery('long', offsetAt),
  predictors: textQuery<undefined, readonly Word[]>(() => PREDICTOR_WORDS),
  typedOffset: toolQuery((_, question: Parameters<typeof typedOffset>[0]) => typedOffset(question)),
};

/** For a view that suits sizes and costs too. */
function cacheQuery<Params, Result>(
  lane: LaneName,
  answer: (context: ViewContext, params: Params, analysis: PagingAnalysis | ObjectsAnalysis) => Result,
) {
  return traceQuery(lane, ({ analysis, outcomes, progress, memo }, params: Params) => {
    if (!(analysis instanceof PagingAnalysis || analysis instanceof ObjectsAnalysis)) throw new InputError(ONLY_PAGING);
    return answer(
      { setup: analysis.setup, outcomes: outcomes as ViewContext['outcomes'], progress, memo },
      params,
      analysis,
    );
  });
}

function pagingQuery<Params, Result>(lane: LaneName, answer: (context: ViewContext, params: Params) => Result) {
  return cacheQuery(lane, (context, params: Params, analysis) => {
    if (analysis instanceof ObjectsAnalysis) throw new InputError(ONLY_PAGING);
    return answer(context, params);
  });
}
