import {
  FILLED_FREE_SLOT,
  HIT,
  slotCount,
  type Cache,
  type CacheContents,
  type Instance,
  type Policy,
} from '../policy';
import { PagesByCount } from '../structures/pages-by-count';

export const lfu: Policy = {
  id: 'lfu',
  description: 'Evicts the page with the fewest requests since it was loaded',
  competitiveRatio: 'unbounded',
  isUnbounded: (k) => k >= 2,
  createCache: (instance) => new FrequencyCache(instance, 'lowest'),
};

export const mfu: Policy = {
  id: 'mfu',
  description: 'Evicts the page with the most requests since it was loaded',
  competitiveRatio: 'unbounded',
  isUnbounded: (k) => k >= 2,
  createCache: (instance) => new FrequencyCache(instance, 'highest'),
};

class FrequencyCache implements Cache {
  private readonly cached: PagesByCount;
  private readonly cacheSize: number;
  private victimCount = 0;

  constructor(
    instance: Instance,
    private readonly evicts: 'lowest' | 'highest',
  ) {
    this.cached = new PagesByCount(instance.pageCount, slotCount(instance));
    this.cacheSize = instance.cacheSize;
  }

  request(page: number): number {
    const { cached } = this;
    if (cached.has(page)) {
      cached.increment(page);
      return HIT;
    }
    let outcome = FILLED_FREE_SLOT;
    if (cached.size === this.cacheSize) {
      outcome = this.evicts === 'lowest' ? cached.lowest() : cached.highest();
      this.victimCount = cached.countOf(outcome);
      cached.remove(outcome);
    }
    cached.add(page);
    return outcome;
  }

  serve(pages: Int32Array, outcomes: Int32Array): void {
    for (let i = 0; i < pages.length; i++) outcomes[i] = this.request(pages[i]);
  }

  inspect(): CacheContents {
    const { cached } = this;
    return { entries: cached.highestFirst().map((page) => ({ page, cached: true, tag: `×${cached.countOf(page)}` })) };
  }

  evictionReason(): string {
    return `it was the least recent of the pages with the ${this.evicts} count, ${this.victimCount}`;
  }
}
