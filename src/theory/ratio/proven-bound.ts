import { boundKind, type BoundKind, type Policy } from '../../paging/policy';

/** Each misses at most k times in a phase of k distinct pages, which is all that Sleator and Tarjan's proof needs. */
const SLEATOR_AND_TARJAN = ['lru', 'fifo', 'clock', 'fwf'];

/** A smaller OPT pays no less, so a policy keeps its bound, but it need not stay unbounded. */
export function provenBound(policy: Policy, k: number, optSize: number): { bound?: number; boundKind: BoundKind } {
  const bound = optSize < k && SLEATOR_AND_TARJAN.includes(policy.id) ? k / (k - optSize + 1) : policy.bound?.(k);
  return { bound, boundKind: optSize < k && bound === undefined ? 'unknown' : boundKind(policy, k) };
}
