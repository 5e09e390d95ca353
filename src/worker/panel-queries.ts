import { resultsText, seriesText } from '../analysis/views/exports';
import { frames } from '../analysis/views/frames';
import { heatMap } from '../analysis/views/heat-map';
import { layerBands } from '../analysis/views/layer-bands';
import { layersAt } from '../analysis/views/layers-at';
import { losses } from '../analysis/views/losses';
import { phases } from '../analysis/views/phases';
import { runOdds } from '../analysis/views/run-odds';
import { missSeries } from '../analysis/views/miss-series';
import { sizeCurve } from '../analysis/views/size-curve';
import { traceQuery } from './query';

/** What may take seconds runs in the `long` lane, so that stepping and zooming never wait for it. */
export const panelQueries = {
  missSeries: traceQuery('views', missSeries),
  phases: traceQuery('views', phases),
  frames: traceQuery('views', frames),
  layerBands: traceQuery('views', layerBands),
  losses: traceQuery('views', losses),
  resultsText: traceQuery('views', resultsText),
  seriesText: traceQuery('views', seriesText),
  layersAt: traceQuery('long', layersAt),
  runOdds: traceQuery('long', runOdds),
  heatMap: traceQuery('long', heatMap),
  sizeCurve: traceQuery('long', sizeCurve),
};
