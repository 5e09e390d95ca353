// LIFO keeps its first k − 1 pages for ever, and passes all others through the last slot. It is folklore.
import { DemandCache } from '../demand-cache';
import { inOrder, type CacheContents, type Instance, type Policy } from '../policy';
import { PageLists } from '../structures/page-lists';

export const lifo: Policy = {
  id: 'lifo',
  description: 'Evicts the page that was loaded last',
  competitiveRatio: 'unbounded',
  isUnbounded: (k) => k >= 2,
  createCache: (instance) => new LifoCache(instance),
};

const STACK = 1;

class LifoCache extends DemandCache {
  private readonly lists: PageLists;

  constructor(instance: Instance) {
    super(instance);
    this.lists = new PageLists(instance.pageCount, 1);
  }

  holds(page: number): boolean {
    return this.lists.listOf(page) === STACK;
  }

  protected evict(): number {
    return this.lists.pop(STACK);
  }

  protected load(page: number): void {
    this.lists.push(STACK, page);
  }

  inspect(): CacheContents {
    return inOrder(this.lists.newestFirst(STACK));
  }

  evictionReason(): string {
    return 'it was the page loaded last';
  }
}
