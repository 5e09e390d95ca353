// LFU bets that a page requested often will be requested again, and MFU that it has had its turn. Both count the
// requests since a page was loaded, and both are folklore.
import { lfu as kernel } from '#kernels';
import { DemandCache } from '../demand-cache';
import { kernelCounter } from '../kernel-counter';
import { slotCount, type CacheContents, type Instance, type Policy } from '../policy';
import { PagesByCount } from '../structures/pages-by-count';

export const lfu: Policy = {
  id: 'lfu',
  description: 'Evicts the page with the fewest requests since it was loaded',
  competitiveRatio: 'unbounded',
  isUnbounded: (k) => k >= 2,
  endlessStates: 'its counts grow without bound, so its states never repeat',
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new FrequencyCache(instance, 'lowest'),
  createCounter: (instance) => kernelCounter(kernel, instance),
};

export const mfu: Policy = {
  id: 'mfu',
  description: 'Evicts the page with the most requests since it was loaded',
  competitiveRatio: 'unbounded',
  isUnbounded: (k) => k >= 2,
  endlessStates: 'its counts grow without bound, so its states never repeat',
  createCache: (instance) => new FrequencyCache(instance, 'highest'),
};

class FrequencyCache extends DemandCache {
  private readonly cached: PagesByCount;
  private victimCount = 0;

  constructor(
    instance: Instance,
    private readonly evicts: 'lowest' | 'highest',
  ) {
    super(instance);
    this.cached = new PagesByCount(instance.pageCount, slotCount(instance));
  }

  holds(page: number): boolean {
    return this.cached.has(page);
  }

  protected override hit(page: number): void {
    this.cached.increment(page);
  }

  protected evict(): number {
    const { cached } = this;
    const victim = this.evicts === 'lowest' ? cached.lowest() : cached.highest();
    this.victimCount = cached.countOf(victim);
    cached.remove(victim);
    return victim;
  }

  protected load(page: number): void {
    this.cached.add(page);
  }

  protected override remove(page: number): void {
    this.cached.remove(page);
  }

  inspect(): CacheContents {
    const { cached } = this;
    return { entries: cached.highestFirst().map((page) => ({ page, cached: true, tag: `×${cached.countOf(page)}` })) };
  }

  evictionReason(): string {
    return `it was the least recent of the pages with the ${this.evicts} count, ${this.victimCount}`;
  }
}
