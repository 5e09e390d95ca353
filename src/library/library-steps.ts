import { frameTables, frameTablesAs, type Frames, type FrameTextOptions } from '../analysis/engine-views';
import { succeeded, type Failure } from '../analysis/results';
import { InputError } from '../base/diagnostic';
import { ignoreProgress } from '../base/progress';
import type { RunChoices } from './library-options';
import { analyse, type Trace } from './library-traces';

export interface StepsOptions extends RunChoices, FrameTextOptions {
  /** The first request, counted from 1. */
  from?: number;
  /** The last. By default the table has as many as 200 requests. */
  to?: number;
}

/** Each policy's frame table as text. It throws if one of them cannot run. */
export function steps(trace: Trace, options: StepsOptions & { as: 'markdown' | 'latex' }): string;
/** Each policy's frame table: what it holds after each request, what it evicts, and why. */
export function steps(trace: Trace, options?: StepsOptions): (Frames | Failure)[];
export function steps(trace: Trace, options: StepsOptions & { as?: 'markdown' | 'latex' } = {}) {
  const results = frameTables(analyse(trace, options), options, ignoreProgress);
  if (!options.as) return results;
  const tables = results.map((result) => {
    if (succeeded(result)) return result;
    throw new InputError(`${result.policy}: ${result.error}`);
  });
  return frameTablesAs(options.as, tables, options);
}
