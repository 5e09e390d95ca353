import type { Choices } from './results';
import type { KeptRun } from './servers/server-runs';
import type { ViewContext } from './paging/views/view-context';
import type { Memory } from '../base/memory';
import type { Progress } from '../base/progress';
import type { SourceMap } from '../trace/source-map';
import type { Trace } from '../trace/trace';

/** A lane is a thread of a trace's own. Work in one lane never waits for work in another. */
export type LaneName = 'text' | 'hover' | 'views' | 'long';

/** Its `setup` is settled on first use, and throws if the trace cannot be run as a paging trace. */
export interface QueryContext extends ViewContext {
  trace: Trace;
  /** For results that other threads will read. */
  memory: Memory;
  overrides: Choices;
  defaults: Choices;
  /** Of a server trace's finished policies. */
  serverRuns: readonly KeptRun[];
  /** Only in the `text` lane, and only for a trace that is open in an editor. */
  sourceMap?: SourceMap;
}

export interface Query<Params, Result> {
  lane: LaneName;
  /** `text` queries are also answered while the trace has errors. */
  needs: 'trace' | 'text' | 'nothing';
  answer(context: QueryContext, params: Params): Result;
}

export function traceQuery<Params, Result>(
  lane: LaneName,
  answer: (context: QueryContext, params: Params) => Result,
): Query<Params, Result> {
  return { lane, needs: 'trace', answer };
}

export function textQuery<Params, Result>(
  answer: (context: QueryContext, params: Params) => Result,
): Query<Params, Result> {
  return { lane: 'text', needs: 'text', answer };
}

/** A question that is about no trace. */
export function toolQuery<Params, Result>(
  answer: (params: Params, progress: Progress) => Result,
): Query<Params, Result> {
  return { lane: 'long', needs: 'nothing', answer: ({ progress }, params) => answer(params, progress) };
}
