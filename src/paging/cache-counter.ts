import { HIT, type Cache, type Counter } from './policy';

export function serveAll(cache: Cache, pages: Int32Array, outcomes: Int32Array): void {
  for (let i = 0; i < pages.length; i++) outcomes[i] = cache.request(pages[i]);
}

/** Counts the misses of a cache that has no faster way. */
export class CacheCounter implements Counter {
  constructor(private readonly cache: Cache) {}

  get peakBookmarks(): number | undefined {
    return this.cache.peakBookmarks;
  }

  get evictions(): number | undefined {
    return this.cache.evictions;
  }

  count(pages: Int32Array, missed?: Uint8Array): number {
    const { cache } = this;
    let misses = 0;
    for (let i = 0; i < pages.length; i++) {
      const miss = +(cache.request(pages[i]) !== HIT);
      if (missed) missed[i] = miss;
      misses += miss;
    }
    return misses;
  }
}
