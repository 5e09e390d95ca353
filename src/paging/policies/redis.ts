// Redis keeps no order of its keys. To evict, it scores a few drawn at random, and keeps the worst that it has seen in
// a pool. These are its allkeys-lru and allkeys-lfu, with the default settings.
import type { Random } from '../../base/seeded-random';
import { DemandCache } from '../demand-cache';
import { slotCount, type CacheContents, type Instance, type Policy } from '../policy';
import { PageSet } from '../structures/page-set';

const SAMPLED = {
  competitiveRatio: 'not known',
  endlessStates: 'it is randomized, and its distribution over caches is not followed',
  isOnlySampled: true,
  readsTimes: true,
  takesSizes: true,
  inProduction: true,
};

export const redisLru: Policy = {
  id: 'redis-lru',
  description: 'Evicts the longest idle of a few random pages, as Redis does',
  ...SAMPLED,
  createCache: (instance, random) => new PoolCache(instance, random),
};

export const redisLfu: Policy = {
  id: 'redis-lfu',
  description: 'Evicts the lowest logarithmic count of a few random pages, as Redis does',
  ...SAMPLED,
  createCache: (instance, random) => new PoolCache(instance, random, new Uint8Array(instance.pageCount)),
};

const DRAWS = 5;
const POOL_SIZE = 16;
const FIRST_COUNT = 5;
const MAX_COUNT = 255;
const LOG_FACTOR = 10;

class PoolCache extends DemandCache {
  private readonly cached: PageSet;
  private readonly times?: Float64Array;
  private readonly lastUsed: Float64Array;
  /** In whole seconds, or in requests if there are no times. */
  private now: number;
  /** The worst come last. A score is never refreshed. */
  private readonly pool: { page: number; score: number }[] = [];

  constructor(
    instance: Instance,
    private readonly random: Random,
    private readonly counts?: Uint8Array,
  ) {
    super(instance);
    this.cached = new PageSet(instance.pageCount, slotCount(instance));
    this.lastUsed = new Float64Array(instance.pageCount);
    this.times = instance.times;
    this.now = Math.floor(instance.times?.find(Number.isFinite) ?? 0);
  }

  holds(page: number): boolean {
    return this.cached.has(page);
  }

  protected override notice(): void {
    if (!this.times) this.now++;
    else if (this.times[this.position] > this.now) this.now = Math.floor(this.times[this.position]);
  }

  protected override hit(page: number): void {
    if (this.counts) {
      const count = this.decayed(this.counts, page);
      const rises = this.random.unit() * (LOG_FACTOR * Math.max(0, count - FIRST_COUNT) + 1) < 1;
      this.counts[page] = Math.min(MAX_COUNT, count + Number(rises));
    }
    this.lastUsed[page] = this.now;
  }

  protected evict(): number {
    const { cached, pool } = this;
    for (;;) {
      for (let draw = 0; draw < DRAWS; draw++) this.offer(cached.at(this.random.below(cached.size)));
      for (let worst = pool.pop(); worst; worst = pool.pop()) {
        if (!cached.has(worst.page)) continue;
        cached.delete(worst.page);
        return worst.page;
      }
    }
  }

  protected load(page: number): void {
    this.cached.add(page);
    this.lastUsed[page] = this.now;
    if (this.counts) this.counts[page] = FIRST_COUNT;
  }

  protected override remove(page: number): void {
    this.cached.delete(page);
  }

  inspect(): CacheContents {
    const { counts } = this;
    const tagOf = (page: number) => counts && `×${this.decayed(counts, page)}`;
    return { entries: this.cached.toArray().map((page) => ({ page, cached: true, tag: tagOf(page) })) };
  }

  evictionReason(): string {
    return `it had ${this.counts ? 'the lowest count' : 'been idle longest'} of the pages drawn into the pool`;
  }

  private offer(page: number): void {
    const { pool, counts } = this;
    const score = counts ? -this.decayed(counts, page) : this.now - this.lastUsed[page];
    let place = 0;
    while (place < pool.length && pool[place].score < score) place++;
    if (place === 0 && pool.length === POOL_SIZE) return;
    pool.splice(place, 0, { page, score });
    if (pool.length > POOL_SIZE) pool.shift();
  }

  /** A count loses 1 for each turn of the minute since the page was used. */
  private decayed(counts: Uint8Array, page: number): number {
    const minutes = this.times ? Math.floor(this.now / 60) - Math.floor(this.lastUsed[page] / 60) : 0;
    return Math.max(0, counts[page] - minutes);
  }
}
