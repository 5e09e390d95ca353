// SIZE gives up one large object to keep many small ones. With pages of one size it is LRU.
// Williams, Abrams, Standridge, Abdulla and Fox, "Removal Policies in Network Caches for World-Wide Web Documents".
import { lru as lruKernel } from '#kernels';
import { kernelCounter } from '../kernel-counter';
import { inOrder, type CacheContents, type Policy } from '../policy';
import { RankingCache } from '../ranking-cache';

export const largest: Policy = {
  id: 'size',
  description: 'Evicts the largest object, and of equals the least recent',
  competitiveRatio: 'k',
  bound: (k) => k,
  takesSizes: true,
  createCache: (instance) => new LargestFirstCache(instance),
  createCounter: (instance) => kernelCounter(lruKernel, instance),
};

class LargestFirstCache extends RankingCache {
  protected rank(): number {
    return -this.size;
  }

  inspect(): CacheContents {
    return inOrder(this.ranked.highestFirst());
  }

  evictionReason(): string {
    return 'it was the least recent of the largest pages';
  }
}
