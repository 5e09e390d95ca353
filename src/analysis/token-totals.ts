import type { Progress } from '../base/progress';
import { requestOf, type Token } from '../trace/source-map';

const REQUESTS_BETWEEN_REPORTS = 1 << 16;

/** The expected misses of all the requests that a token stands for. */
export function missesOf(token: Token, steps: ArrayLike<number>, progress: Progress): number {
  let misses = 0;
  for (let index = 0; index < token.count; index += token.span) {
    if (index % REQUESTS_BETWEEN_REPORTS < token.span) progress(index / token.count);
    const first = requestOf(token, index);
    for (let request = first; request < first + token.span; request++) misses += steps[request];
  }
  return misses;
}
