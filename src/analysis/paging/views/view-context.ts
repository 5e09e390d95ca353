import { InputError } from '../../../base/diagnostic';
import type { Progress } from '../../../base/progress';
import { succeeded, type PolicyOutcome, type PolicyResult } from '../../results';
import type { Setup } from '../setup';
import type { Span } from '../../buckets';

/** What the queries behind the panel's views work from. */
export interface ViewContext {
  setup: Setup;
  /** The policies that have finished, with their steps. */
  outcomes: ReadonlyMap<string, PolicyOutcome>;
  progress: Progress;
  /** Keeps a value, such as a replay's checkpoints, for later queries on the same setup. */
  memo<Value>(key: string, create: () => Value): Value;
}

export type FinishedPolicy = PolicyResult & Required<Pick<PolicyResult, 'steps'>>;

export function finished({ outcomes }: ViewContext, policy: string): FinishedPolicy {
  const outcome = outcomes.get(policy);
  if (outcome && !succeeded(outcome)) throw new InputError(`${policy}: ${outcome.error}`);
  if (!outcome?.steps) throw new InputError(`${policy} has not finished`);
  return { ...outcome, steps: outcome.steps };
}

export function checkSpan({ setup }: ViewContext, { from, to }: Span): void {
  const count = setup.instance.requests.length;
  if (Number.isInteger(from) && Number.isInteger(to) && from >= 1 && from <= to && to <= count) return;
  throw new InputError(`There are no requests ${from} to ${to}: they run from 1 to ${count}`);
}
