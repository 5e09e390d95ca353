import type { Progress } from '../../base/progress';
import type { Span } from '../buckets';
import { traceQuery } from '../query';
import type { OptimalResult } from './metric-ratios';
import { networkPicture } from './network';
import { serverRunsOf } from './server-model';
import type { ServerRuns } from './server-runs';
import { costSeries, paths, potentialSeries } from './server-series';

export const SERVER_QUERIES = {
  costSeries: serverQuery((runs, { policies, ...span }: Span & { policies: string[] }) =>
    costSeries(runs, span, policies),
  ),
  potentialSeries: serverQuery(potentialSeries),
  serverPaths: serverQuery((runs, { policy, ...span }: Span & { policy: string }, progress) =>
    paths(runs, span, policy, progress),
  ),
  networkPicture: serverQuery(networkPicture),
  optimal: traceQuery<undefined, Promise<OptimalResult>>('long', ({ engine, analysis }) => engine.optimal(analysis)),
  ratioOn: traceQuery('long', ({ engine, analysis, progress }, { policy }: { policy: string }) =>
    engine.ratioOn(policy, analysis, progress),
  ),
  serverState: serverQuery((runs, { request, policies }: { request: number; policies: string[] }, progress) =>
    runs.stateAt(request, progress, policies),
  ),
};

function serverQuery<Params, Result>(answer: (runs: ServerRuns, params: Params, progress: Progress) => Result) {
  return traceQuery('views', ({ analysis, progress }, params: Params) =>
    answer(serverRunsOf(analysis), params, progress),
  );
}
