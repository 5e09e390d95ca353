// Segmented LRU lets a page climb one segment with each hit, so that a scan can flush only the lowest.
// Karedla, Love and Wherry, "Caching Strategies to Improve Disk System Performance".
import { slru as kernel } from '#kernels';
import { DemandCache } from '../demand-cache';
import { kernelCounter } from '../kernel-counter';
import type { CacheContents, Policy } from '../policy';
import { IN_NO_LIST } from '../structures/page-lists';

export const slru: Policy = {
  id: 'slru',
  description: 'Four LRU segments: a hit climbs one, and the lowest is evicted from',
  competitiveRatio: 'unbounded for k ≥ 4',
  // There a loop over k pages never hits in the lowest segment, so the others keep their old pages for ever.
  isUnbounded: (k) => k >= 4,
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new SegmentedCache(instance),
  createCounter: (instance) => kernelCounter(kernel, instance),
};

const LOWEST = 1;
const HIGHEST = 4;

class SegmentedCache extends DemandCache {
  private readonly lists = this.newLists(HIGHEST);
  private readonly segmentSize = Math.floor(this.cacheSize / HIGHEST);

  holds(page: number): boolean {
    return this.lists.listOf(page) !== IN_NO_LIST;
  }

  protected override hit(page: number): void {
    const { lists } = this;
    const reached = Math.min(HIGHEST, lists.listOf(page) + 1);
    lists.move(page, reached);
    for (let segment = reached; segment > LOWEST; segment--) {
      while (lists.weight(segment) > this.segmentSize) lists.move(lists.oldest(segment), segment - 1);
    }
  }

  protected evict(): number {
    let segment = LOWEST;
    while (this.lists.size(segment) === 0) segment++;
    return this.lists.shift(segment);
  }

  protected load(page: number): void {
    let segment = LOWEST;
    while (segment <= HIGHEST && this.lists.weight(segment) + this.size > this.segmentSize) segment++;
    this.lists.push(segment <= HIGHEST ? segment : LOWEST, page);
  }

  protected override remove(page: number): void {
    this.lists.remove(page);
  }

  inspect(): CacheContents {
    const entries = [4, 3, 2, 1].flatMap((segment) =>
      this.lists.newestFirst(segment).map((page) => ({ page, cached: true, tag: `S${segment}` })),
    );
    return { entries };
  }

  evictionReason(): string {
    return 'it was the least recent page of the lowest segment that had any';
  }
}
