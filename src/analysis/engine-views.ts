// The panel's views for the command line and the library, which have no worker to send queries to.
import { InputError } from '../base/diagnostic';
import { ignoreProgress, type Progress } from '../base/progress';
import { PolicyError } from '../own/policy-error';
import { checkSpanWithin, lengthOf, type Span } from './buckets';
import type { Analysis } from './model';
import { ObjectsAnalysis } from './objects/objects-model';
import { PagingAnalysis } from './paging/paging-model';
import { refusalOf } from './paging/setup';
import { frames, type Frames } from './paging/views/frames';
import { missSeries, type MissSeries } from './paging/views/miss-series';
import type { ViewContext } from './paging/views/view-context';
import { succeeded, withOpt, type CacheResult, type Failure, type Outcome } from './results';
import { serverRunsOf } from './servers/server-model';
import { costSeries, type CostSeries } from './servers/server-series';

export { frameTableAsPlainParts, frameTablesAs } from './paging/views/frame-text';
export type { FrameTextOptions } from './paging/views/frame-text';
export type { Frames };

export type RunSeries = { misses: MissSeries } | { costs: CostSeries };

/** Without a `to`, a frame table has this many requests, if the trace does. */
const USUAL_STEPS = 200;
/** A large cache has a row for each request, so the table grows with the square of this. */
const MOST_STEPS = 2000;

/** What each policy pays along the whole trace. The outcomes need their `steps` and `record`. */
export function runSeries(analysis: Analysis, outcomes: readonly Outcome[]): RunSeries {
  const finished = outcomes.filter((outcome) => succeeded(outcome)).map(({ policy }) => policy);
  const policies = withOpt(finished).filter((policy) => finished.includes(policy));
  if (policies.length === 0) throw new InputError('No policy could be run, so there is nothing to plot');
  const span = { from: 1, to: analysis.summary.requests };
  const context = cacheContext(analysis, outcomes, ignoreProgress);
  return context
    ? { misses: missSeries(context, { ...span, policies }) }
    : { costs: costSeries(serverRunsOf(analysis), span, policies) };
}

/** The frame table of each chosen policy. */
export function frameTables(analysis: Analysis, range: Partial<Span>, progress: Progress): (Frames | Failure)[] {
  const { requests, policies, k, capacity, opt } = analysis.summary;
  const context = cacheContext(analysis, [], progress);
  if (!context) throw new InputError('Only a cache has a frame table, and this is a server trace');
  const { from = 1, to = Math.max(from, Math.min(requests, from + USUAL_STEPS - 1)) } = range;
  checkSpanWithin(requests, { from, to });
  if (lengthOf({ from, to }) > MOST_STEPS)
    throw new InputError(`A frame table has at most ${MOST_STEPS} requests; ask for them a part at a time`);
  return policies.map((policy) => {
    const failure = { policy, ...(capacity ? { capacity } : { k }) };
    if (policy === 'opt' && opt) return { ...failure, error: 'with sizes or costs, it has no cache to show' };
    const refusal = refusalOf(context.setup, context.setup.catalog.get(policy));
    if (refusal) return { ...failure, error: refusal };
    try {
      return frames(context, { from, to, policy });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...failure, error: error.message, ...(error instanceof PolicyError && { mistake: error.mistake }) };
    }
  });
}

function cacheContext(analysis: Analysis, outcomes: readonly Outcome[], progress: Progress): ViewContext | undefined {
  if (!(analysis instanceof PagingAnalysis || analysis instanceof ObjectsAnalysis)) return undefined;
  const byPolicy = new Map(outcomes.map((outcome) => [outcome.policy, outcome as Outcome<CacheResult>]));
  return { setup: analysis.setup, outcomes: byPolicy, progress, memo: (_, create) => create() };
}
