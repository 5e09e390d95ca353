import {
  FILLED_FREE_SLOT,
  HIT,
  slotCount,
  type Cache,
  type CacheContents,
  type Instance,
  type Policy,
} from '../policy';
import { PageSet } from '../structures/page-set';

export const lifo: Policy = {
  id: 'lifo',
  description: 'Evicts the page that was loaded last',
  competitiveRatio: 'unbounded',
  isUnbounded: (k) => k >= 2,
  createCache: (instance) => new LifoCache(instance),
};

class LifoCache implements Cache {
  /** In the order of loading. */
  private readonly cached: PageSet;
  private readonly cacheSize: number;

  constructor(instance: Instance) {
    this.cached = new PageSet(instance.pageCount, slotCount(instance));
    this.cacheSize = instance.cacheSize;
  }

  request(page: number): number {
    const { cached } = this;
    if (cached.has(page)) return HIT;
    if (cached.size === this.cacheSize) return cached.replace(cached.size - 1, page);
    cached.add(page);
    return FILLED_FREE_SLOT;
  }

  serve(pages: Int32Array, outcomes: Int32Array): void {
    for (let i = 0; i < pages.length; i++) outcomes[i] = this.request(pages[i]);
  }

  inspect(): CacheContents {
    return {
      entries: this.cached
        .toArray()
        .reverse()
        .map((page) => ({ page, cached: true })),
    };
  }

  evictionReason(): string {
    return 'it was the page loaded last';
  }
}
