import type { Instance, Policy } from '../../paging/policy';
import type { Setup } from './setup';

const LEAST_REQUESTS = 1 << 22;
const MOST_STRETCHES = 16;
/** A stretch may go over so much of itself again, to fill its cache. */
const MOST_OVERLAP = 1 / 4;

/**
 * One run as several, whose figures add up to its own, so that threads can share it. Each starts a little early, and
 * counts that as its warm-up. It is the run itself unless the trace is long and the policy soon forgets its past.
 */
export function stretchesOf(setup: Setup, { startFor }: Policy, k: number, leastRequests = LEAST_REQUESTS): Setup[] {
  const { instance, warmup } = setup;
  const counted = instance.requests.length - warmup;
  const count = Math.min(MOST_STRETCHES, Math.floor(counted / leastRequests));
  if (!startFor || instance.events || count < 2) return [setup];
  const endOf = (index: number) => warmup + Math.floor((counted * index) / count);
  const stretches = [{ ...setup, instance: partOf(instance, 0, endOf(1)) }];
  for (let index = 1; index < count; index++) {
    const first = endOf(index);
    const start = startFor({ ...instance, cacheSize: k }, first, first - Math.floor((MOST_OVERLAP * counted) / count));
    if (start === undefined) return [setup];
    stretches.push({ ...setup, instance: partOf(instance, start, endOf(index + 1)), warmup: first - start });
  }
  return stretches;
}

function partOf(instance: Instance, start: number, end: number): Instance {
  const { requests, sizes, costs, initial } = instance;
  return {
    ...instance,
    initial: start === 0 ? initial : new Int32Array(0),
    requests: requests.subarray(start, end),
    sizes: sizes?.subarray(start, end),
    costs: costs?.subarray(start, end),
  };
}
