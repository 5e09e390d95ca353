import { resultsText, seriesText } from '../exports';
import { frames } from './views/frames';
import { heatMap } from './views/heat-map';
import { layerBands } from './views/layer-bands';
import { layersAt } from './views/layers-at';
import { losses } from './views/losses';
import { phases } from './views/phases';
import { runOdds } from './views/run-odds';
import { missSeries } from './views/miss-series';
import { sizeCurve } from './views/size-curve';
import { traceQuery } from '../query';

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
