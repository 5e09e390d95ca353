// Requests in quick succession say little about a page, so 2Q passes new pages through a FIFO. Only one that returns
// while it is a ghost (evicted but remembered) enters the main LRU list.
// Johnson and Shasha, "2Q: A Low Overhead High Performance Buffer Management Replacement Algorithm".
import { twoQueue as kernel } from '#kernels';
import { DemandCache } from '../demand-cache';
import { kernelCounter } from '../kernel-counter';
import type { CacheContents, Instance, Policy } from '../policy';
import type { PageLists } from '../structures/page-lists';

export const twoQueue: Policy = {
  id: '2q',
  description: 'A FIFO for new pages, and an LRU for those that return soon after leaving it',
  competitiveRatio: 'unbounded for k = 3 and k ≥ 5',
  // There a loop over k pages is too long for A1in and the ghosts together, so Am keeps its old pages for ever.
  isUnbounded: (k) => k === 3 || k >= 5,
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new TwoQueueCache(instance),
  createCounter: (instance) => kernelCounter(kernel, instance),
};

// The paper's A1in, Am and A1out.
const INCOMING = 1;
const MAIN = 2;
const GHOSTS = 3;

class TwoQueueCache extends DemandCache {
  peakBookmarks = 0;
  private readonly lists: PageLists;
  private loadsInto = INCOMING;
  private evictedFrom = INCOMING;
  private wasOverSize = false;

  constructor(instance: Instance) {
    super(instance);
    this.lists = this.newLists(3);
  }

  holds(page: number): boolean {
    return this.lists.listOf(page) === INCOMING || this.lists.listOf(page) === MAIN;
  }

  protected override hit(page: number): void {
    if (this.lists.listOf(page) === MAIN) this.lists.renew(MAIN, page);
  }

  protected override miss(page: number): void {
    this.loadsInto = this.lists.listOf(page) === GHOSTS ? MAIN : INCOMING;
    if (this.loadsInto === MAIN) this.lists.remove(page);
  }

  protected evict(): number {
    const { lists, cacheSize } = this;
    this.wasOverSize = lists.weight(INCOMING) > cacheSize / 4;
    this.evictedFrom = this.wasOverSize || lists.size(MAIN) === 0 ? INCOMING : MAIN;
    const victim = lists.shift(this.evictedFrom);
    if (this.evictedFrom === INCOMING) {
      lists.pushWithin(GHOSTS, victim, cacheSize / 2);
      this.peakBookmarks = Math.max(this.peakBookmarks, lists.size(GHOSTS));
    }
    return victim;
  }

  protected load(page: number): void {
    this.lists.push(this.loadsInto, page);
  }

  protected override remove(page: number): void {
    this.lists.remove(page);
  }

  inspect(): CacheContents {
    const entries = ['A1in', 'Am', 'A1out'].flatMap((tag, index) =>
      this.lists.newestFirst(index + 1).map((page) => ({ page, cached: index + 1 !== GHOSTS, tag })),
    );
    return { entries };
  }

  evictionReason(): string {
    return this.evictedFrom === INCOMING
      ? `it was the oldest page of A1in, ${this.wasOverSize ? 'which was over its size' : 'and Am was empty'}`
      : 'it was the least recent page of Am, and A1in was within its size';
  }
}
