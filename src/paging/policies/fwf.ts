// Flush when full throws everything away, and is still as competitive as LRU: OPT misses once for each flush.
// Karlin, Manasse, Rudolph and Sleator, "Competitive Snoopy Caching".
import {
  FILLED_FREE_SLOT,
  HIT,
  inOrder,
  slotCount,
  type Cache,
  type CacheContents,
  type Instance,
  type Policy,
} from '../policy';
import { PageSet } from '../structures/page-set';

export const fwf: Policy = {
  id: 'fwf',
  description: 'Flush when full: a miss that finds no free slot empties the whole cache',
  competitiveRatio: 'k',
  bound: (k) => k,
  createCache: (instance) => new FlushingCache(instance),
};

class FlushingCache implements Cache {
  evictions = 0;
  private cached: PageSet;
  private flushed: PageSet;
  private readonly cacheSize: number;

  constructor(instance: Instance) {
    this.cached = new PageSet(instance.pageCount, slotCount(instance));
    this.flushed = new PageSet(instance.pageCount, slotCount(instance));
    this.cacheSize = instance.cacheSize;
  }

  request(page: number): number {
    if (this.cached.has(page)) return HIT;
    const outcome = this.cached.size === this.cacheSize ? this.flush() : FILLED_FREE_SLOT;
    this.cached.add(page);
    return outcome;
  }

  victims(): number[] {
    return this.flushed.toArray();
  }

  inspect(): CacheContents {
    return inOrder(this.cached.toArray().reverse());
  }

  evictionReason(): string {
    return 'no slot was free, so the whole cache was flushed';
  }

  private flush(): number {
    [this.cached, this.flushed] = [this.flushed, this.cached];
    this.cached.clear();
    this.evictions += this.flushed.size;
    return this.flushed.at(0);
  }
}
