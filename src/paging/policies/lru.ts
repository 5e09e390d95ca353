// LRU bets that the page unused for longest will stay unused.
// Sleator and Tarjan, "Amortized Efficiency of List Update and Paging Rules", prove its ratio.
import { lru as kernel, sizedLru as sizedKernel } from '#kernels';
import { DemandCache } from '../demand-cache';
import { kernelCounter } from '../kernel-counter';
import { inOrder, type CacheContents, type Instance, type Policy } from '../policy';
import type { PageLists } from '../structures/page-lists';

export const lru: Policy = {
  id: 'lru',
  description: 'Evicts the least recently requested page',
  competitiveRatio: 'k',
  bound: (k) => k,
  isMonotone: true,
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new LruCache(instance),
  createCounter: (instance) => kernelCounter(kernel, instance),
  createSizedCounter: (instance) => kernelCounter(sizedKernel, instance),
  startFor: lastOverflow,
};

/** Once the latest pages are more than fit, nothing before them has left a trace. */
function lastOverflow(
  { requests, sizes, cacheSize, pageCount }: Instance,
  position: number,
  earliest: number,
): number | undefined {
  const isSeen = new Uint8Array(pageCount);
  for (let start = position - 1, weight = 0; start >= earliest; start--) {
    const size = sizes ? sizes[start] : 1;
    if (!isSeen[requests[start]] && size <= cacheSize && (weight += size) > cacheSize) return start;
    isSeen[requests[start]] = 1;
  }
  return undefined;
}

const BY_RECENCY = 1;

class LruCache extends DemandCache {
  private readonly lists: PageLists;

  constructor(instance: Instance) {
    super(instance);
    this.lists = this.newLists(1);
  }

  holds(page: number): boolean {
    return this.lists.listOf(page) === BY_RECENCY;
  }

  protected override hit(page: number): void {
    this.lists.renew(BY_RECENCY, page);
  }

  protected evict(): number {
    return this.lists.shift(BY_RECENCY);
  }

  protected load(page: number): void {
    this.lists.push(BY_RECENCY, page);
  }

  protected override remove(page: number): void {
    this.lists.remove(page);
  }

  inspect(): CacheContents {
    return inOrder(this.lists.newestFirst(BY_RECENCY));
  }

  evictionReason(): string {
    return 'it was the least recently requested page';
  }
}
