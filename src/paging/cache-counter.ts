import { HIT, type Cache, type Counter } from './policy';

/** Small enough that a batch's outcomes stay in the CPU's first cache. */
const BATCH = 2048;

/** Counts the misses of a cache that has no faster way. */
export class CacheCounter implements Counter {
  private readonly outcomes = new Int32Array(BATCH);

  constructor(private readonly cache: Cache) {}

  get peakBookmarks(): number | undefined {
    return this.cache.peakBookmarks;
  }

  get evictions(): number | undefined {
    return this.cache.evictions;
  }

  count(pages: Int32Array, missed?: Uint8Array): number {
    const { outcomes } = this;
    let misses = 0;
    for (let start = 0; start < pages.length; start += BATCH) {
      const batch = pages.subarray(start, start + BATCH);
      this.cache.serve(batch, outcomes);
      misses += countMisses(outcomes, batch.length);
      for (let i = 0; missed && i < batch.length; i++) missed[start + i] = (HIT - outcomes[i]) >>> 31;
    }
    return misses;
  }
}

function countMisses(outcomes: Int32Array, count: number): number {
  let misses = 0;
  // Every other outcome is above HIT, so the sign bit counts it without a branch.
  for (let i = 0; i < count; i++) misses += (HIT - outcomes[i]) >>> 31;
  return misses;
}
