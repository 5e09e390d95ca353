// RANDOM remembers nothing, so the adversary cannot know what it evicted.
// Raghavan and Snir, "Memory versus Randomization in On-Line Algorithms".
import Fraction from 'fraction.js';
import { ascending, DrawnChain, type Resumable, type Saved } from '../chains/chain';
import { RandomChooser, type Chooser } from '../chains/choosers';
import { Mixture, type MixtureState } from '../mixture';
import {
  FILLED_FREE_SLOT,
  HIT,
  inOrder,
  slotCount,
  type Cache,
  type CacheContents,
  type Counter,
  type Expectation,
  type Instance,
  type Policy,
} from '../policy';
import { PageSet } from '../structures/page-set';

export const random: Policy = {
  id: 'random',
  description: 'Evicts a uniformly random page',
  competitiveRatio: 'k',
  bound: (k) => k,
  endlessStates: 'its distribution over caches takes infinitely many values',
  createCache: (instance, source) => new RandomCache(instance, new RandomChooser(source)),
  createCounter: (instance, source) => new RandomCache(instance, new RandomChooser(source)),
  createExpectation: (instance) => new RandomExpectation(instance),
  createChain: (instance) => new DrawnChain((odometer) => new RandomCache(instance, odometer)),
};

class RandomCache implements Cache, Counter, Resumable {
  private readonly cached: PageSet;
  private readonly cacheSize: number;
  private readonly chooser: Chooser;

  constructor(instance: Instance, chooser: Chooser) {
    this.cached = new PageSet(instance.pageCount, slotCount(instance));
    this.cacheSize = instance.cacheSize;
    this.chooser = chooser;
  }

  request(page: number): number {
    const { cached, cacheSize } = this;
    if (cached.has(page)) return HIT;
    if (cached.size === cacheSize) return cached.replace(this.chooser.pick(cacheSize), page);
    cached.add(page);
    return FILLED_FREE_SLOT;
  }

  /** A request is so cheap that CacheCounter's loop, once it has met many classes, took 20 to 70% longer. */
  count(pages: Int32Array, missed?: Uint8Array): number {
    let misses = 0;
    for (let i = 0; i < pages.length; i++) {
      const miss = +(this.request(pages[i]) !== HIT);
      if (missed) missed[i] = miss;
      misses += miss;
    }
    return misses;
  }

  save(): Saved {
    return [ascending(this.cached.toArray())];
  }

  restore([cached]: Saved): void {
    this.cached.replaceAll(cached);
  }

  inspect(): CacheContents {
    return inOrder(this.cached.toArray());
  }

  evictionReason(): string {
    return 'it was drawn at random from the whole cache';
  }
}

/** Follows the distribution over whole caches, each as its sorted pages, from the first eviction on. */
class RandomExpectation implements Expectation {
  private readonly caches: Mixture<MixtureState>;
  private readonly beforeEvictions: PageSet;
  private readonly cacheSize: number;

  constructor(instance: Instance) {
    this.caches = new Mixture(instance.cacheSize);
    this.beforeEvictions = new PageSet(instance.pageCount, slotCount(instance));
    this.cacheSize = instance.cacheSize;
  }

  get work(): number {
    return this.caches.work;
  }

  request(page: number): number {
    const { caches, beforeEvictions, cacheSize } = this;
    if (!caches.started) {
      if (beforeEvictions.has(page)) return 0;
      if (beforeEvictions.size < cacheSize) {
        beforeEvictions.add(page);
        return 1;
      }
      caches.start({ kind: '', pages: ascending(beforeEvictions.toArray()) });
    }
    const miss = caches.mean(({ pages }) => Number(!pages.includes(page)));
    if (miss === 0) return 0;
    caches.step(
      ({ pages }) => (pages.includes(page) ? 1 : cacheSize),
      (cache, victim) =>
        cache.pages.includes(page) ? cache : { kind: '', pages: ascending(cache.pages.with(victim, page)) },
    );
    return miss;
  }

  skip(page: number): void {
    this.request(page);
  }

  cached(): Map<number, number> {
    if (!this.caches.started) return new Map(this.beforeEvictions.toArray().map((page) => [page, 1]));
    return this.caches.marginals(() => 1);
  }

  cachedFraction(page: number): Fraction | undefined {
    if (!this.caches.started) return new Fraction(Number(this.beforeEvictions.has(page)));
    return this.caches.meanFraction(({ pages }) => Number(pages.includes(page)), 1);
  }
}
