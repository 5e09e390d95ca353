import { InputError } from '../base/diagnostic';
import type { Progress } from '../base/progress';
import { requestOf, type Token } from '../trace/source-map';
import type { Finished } from './model';
import { succeeded, type Total, type WithSteps } from './results';

const REQUESTS_BETWEEN_REPORTS = 1 << 16;

/** What all the requests that a token stands for cost. */
export function totalOf(token: Token, steps: ArrayLike<number>, progress: Progress): number {
  let total = 0;
  for (let index = 0; index < token.count; index += token.span) {
    if (index % REQUESTS_BETWEEN_REPORTS < token.span) progress(index / token.count);
    const first = requestOf(token, index);
    for (let request = first; request < first + token.span; request++) total += steps[request];
  }
  return total;
}

export function finished<Result extends Total>({ outcomes }: Finished<Result>, policy: string): WithSteps<Result> {
  const outcome = outcomes.get(policy);
  if (outcome && !succeeded(outcome)) throw new InputError(`${policy}: ${outcome.error}`);
  if (!outcome?.steps) throw new InputError(`${policy} has not finished`);
  return { ...outcome, steps: outcome.steps };
}
