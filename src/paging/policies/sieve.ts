// SIEVE is CLOCK with spared pages left where they stand, so that new pages meet the hand sooner than proven ones.
// Zhang, Yang, Yue, Vigfusson and Rashmi, "SIEVE is Simpler than LRU".
import { sieve as kernel } from '#kernels';
import { DemandCache } from '../demand-cache';
import { kernelCounter } from '../kernel-counter';
import type { CacheContents, Instance, Policy } from '../policy';
import type { PageLists } from '../structures/page-lists';

export const sieve: Policy = {
  id: 'sieve',
  description: 'A hand sweeps from old to new, sparing visited pages where they stand',
  competitiveRatio: 'unbounded for k ≥ 3',
  // With two pages ahead of the hand, a loop over three never lets it come round to the others.
  isUnbounded: (k) => k >= 3,
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new SieveCache(instance),
  createCounter: (instance) => kernelCounter(kernel, instance),
};

const QUEUE = 1;

class SieveCache extends DemandCache {
  private readonly lists: PageLists;
  private readonly visited: Uint8Array;
  /** A page, or the end of the list, from where it goes on to the oldest. */
  private hand: number;

  constructor(instance: Instance) {
    super(instance);
    this.lists = this.newLists(1);
    this.visited = new Uint8Array(instance.pageCount);
    this.hand = this.lists.end(QUEUE);
  }

  holds(page: number): boolean {
    return this.lists.listOf(page) === QUEUE;
  }

  protected override hit(page: number): void {
    this.visited[page] = 1;
  }

  protected evict(): number {
    for (;;) {
      const page = this.pageAtHand();
      this.hand = this.lists.newer(page);
      if (!this.visited[page]) {
        this.lists.remove(page);
        return page;
      }
      this.visited[page] = 0;
    }
  }

  protected load(page: number): void {
    this.lists.push(QUEUE, page);
  }

  protected override remove(page: number): void {
    if (this.hand === page) this.hand = this.lists.newer(page);
    this.visited[page] = 0;
    this.lists.remove(page);
  }

  inspect(): CacheContents {
    const entries = this.lists.newestFirst(QUEUE).map((page) => ({
      page,
      cached: true,
      bit: this.visited[page] === 1,
      ...(page === this.pageAtHand() && { tag: 'hand' }),
    }));
    return { entries };
  }

  evictionReason(): string {
    return 'it was the first unvisited page that the hand reached';
  }

  private pageAtHand(): number {
    return this.hand === this.lists.end(QUEUE) ? this.lists.oldest(QUEUE) : this.hand;
  }
}
