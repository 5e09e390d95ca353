import type { SourceMap } from '../trace/source-map';
import type { Trace } from '../trace/trace';
import type { Engine } from './engine';
import type { Analysis, Finished, Settled } from './model';

/** A lane is a thread of a trace's own. Work in one lane never waits for work in another. */
export type LaneName = 'text' | 'hover' | 'views' | 'long';

export interface QueryContext extends Finished {
  engine: Engine;
  trace: Trace;
  settled: Settled;
  /** Throws if the trace has an error. */
  analysis: Analysis;
  /** Only in the `text` lane, and only for a trace that is open in an editor. */
  sourceMap?: SourceMap;
  /** Keeps a value, such as a replay's checkpoints, for later queries on the same revision. */
  memo: <Value>(key: string, create: () => Value) => Value;
}

export interface Query<Params, Result> {
  lane: LaneName;
  /** `text` queries are also answered while the trace has errors. */
  needs: 'trace' | 'text' | 'nothing';
  answer: (context: QueryContext, params: Params) => Result;
}

export function traceQuery<Params, Result>(
  lane: LaneName,
  answer: Query<Params, Result>['answer'],
): Query<Params, Result> {
  return { lane, needs: 'trace', answer };
}

export function textQuery<Params, Result>(answer: Query<Params, Result>['answer']): Query<Params, Result> {
  return { lane: 'text', needs: 'text', answer };
}

/** A question that is about no trace. */
export function toolQuery<Params, Result>(answer: Query<Params, Result>['answer']): Query<Params, Result> {
  return { lane: 'long', needs: 'nothing', answer };
}
