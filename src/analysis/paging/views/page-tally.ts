import type { Span } from '../../buckets';
import type { ViewContext } from './view-context';

/** Adds up a figure of each request in the span, by page. */
export function sumByPage(
  { setup }: ViewContext,
  { from, to }: Span,
  figures: Uint8Array | Float64Array,
): Float64Array {
  const { requests, pageCount } = setup.instance;
  const sums = new Float64Array(pageCount);
  for (let i = from - 1; i < to; i++) sums[requests[i]] += figures[i];
  return sums;
}

/** Sums that differ by less than this differ only by rounding. */
export const NEGLIGIBLE = 1e-9;

/** The indexes of the highest positive scores, highest first, and the earlier of equals first. */
export function highest(scores: ArrayLike<number>, count: number): number[] {
  const best: number[] = [];
  for (let index = 0; index < scores.length; index++) {
    const bar = best.length < count ? 0 : scores[best[count - 1]];
    if (scores[index] <= bar + NEGLIGIBLE) continue;
    const place = best.findIndex((other) => scores[index] > scores[other] + NEGLIGIBLE);
    best.splice(place < 0 ? best.length : place, 0, index);
    best.length = Math.min(best.length, count);
  }
  return best;
}
