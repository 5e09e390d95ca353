// FIFO evicts pages in the order of loading, and takes no notice of hits.
// Sleator and Tarjan, "Amortized Efficiency of List Update and Paging Rules", prove its ratio.
import { fifo as kernel } from '#kernels';
import { DemandCache } from '../demand-cache';
import { kernelCounter } from '../kernel-counter';
import { inOrder, type CacheContents, type Instance, type Policy } from '../policy';
import type { PageLists } from '../structures/page-lists';

export const fifo: Policy = {
  id: 'fifo',
  description: 'Evicts the page that was loaded first',
  competitiveRatio: 'k',
  bound: (k) => k,
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new FifoCache(instance),
  createCounter: (instance) => kernelCounter(kernel, instance),
};

const QUEUE = 1;

class FifoCache extends DemandCache {
  private readonly lists: PageLists;

  constructor(instance: Instance) {
    super(instance);
    this.lists = this.newLists(1);
  }

  holds(page: number): boolean {
    return this.lists.listOf(page) === QUEUE;
  }

  protected evict(): number {
    return this.lists.shift(QUEUE);
  }

  protected load(page: number): void {
    this.lists.push(QUEUE, page);
  }

  protected override remove(page: number): void {
    this.lists.remove(page);
  }

  inspect(): CacheContents {
    return inOrder(this.lists.newestFirst(QUEUE));
  }

  evictionReason(): string {
    return 'it had been in the cache the longest';
  }
}
