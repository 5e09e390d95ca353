// MRU bets that the page just used is needed last, as it is in a loop. It is folklore.
import { mru as kernel } from '#kernels';
import { DemandCache } from '../demand-cache';
import { kernelCounter } from '../kernel-counter';
import { inOrder, type CacheContents, type Instance, type Policy } from '../policy';
import { PageLists } from '../structures/page-lists';

export const mru: Policy = {
  id: 'mru',
  description: 'Evicts the most recently requested page',
  competitiveRatio: 'unbounded',
  isUnbounded: (k) => k >= 2,
  createCache: (instance) => new MruCache(instance),
  createCounter: (instance) => kernelCounter(kernel, instance),
};

const BY_RECENCY = 1;

class MruCache extends DemandCache {
  private readonly lists: PageLists;

  constructor(instance: Instance) {
    super(instance);
    this.lists = new PageLists(instance.pageCount, 1);
  }

  holds(page: number): boolean {
    return this.lists.listOf(page) === BY_RECENCY;
  }

  protected override hit(page: number): void {
    this.lists.renew(BY_RECENCY, page);
  }

  protected evict(): number {
    return this.lists.pop(BY_RECENCY);
  }

  protected load(page: number): void {
    this.lists.push(BY_RECENCY, page);
  }

  inspect(): CacheContents {
    return inOrder(this.lists.newestFirst(BY_RECENCY));
  }

  evictionReason(): string {
    return 'it was the most recently requested page';
  }
}
