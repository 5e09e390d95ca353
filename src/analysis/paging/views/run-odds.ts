import type { CachedPage } from '../../results';
import { evenlySpaced } from '../../buckets';
import type { ViewContext } from './view-context';
import { framedRun } from './frames';
import { policyState, type PolicyAtRequest } from './layers-at';

export interface RunOdds {
  /** The probability that the request misses. */
  miss: number;
  missFraction?: string;
  /** How many pages may be cached. */
  count: number;
  /** Those pages, or an even spread of them, likeliest first. */
  pages: (CachedPage & { inRun: boolean })[];
  /** Present when the probabilities are sampled. */
  runs?: number;
}

const MOST_PAGES = 14;

/** What the seeded run holds after a request, beside the probabilities over all runs. */
export function runOdds(context: ViewContext, question: PolicyAtRequest): RunOdds {
  const { miss, missFraction, cached, runs } = policyState(context, question);
  const run = framedRun(context, question.policy).seek(question.request, context.progress);
  const held = new Set(
    run.cache.inspect().entries.flatMap(({ page, cached }) => (cached ? context.setup.nameOf(page) : [])),
  );
  const ranks = [1, ...evenlySpaced({ from: 2, to: cached.length }, MOST_PAGES - 1)];
  const pages = ranks.map((rank) => ({ ...cached[rank - 1], inRun: held.has(cached[rank - 1].page) }));
  return { miss: miss ?? 0, missFraction, count: cached.length, pages, runs };
}
