import { FILLED_FREE_SLOT, HIT, type Cache, type CacheContents, type Instance, type Policy } from '../policy';
import { PageLists } from '../structures/page-lists';

export const mru: Policy = {
  id: 'mru',
  description: 'Evicts the most recently requested page',
  competitiveRatio: 'unbounded',
  isUnbounded: (k) => k >= 2,
  createCache: (instance) => new MruCache(instance),
};

const RECENCY = 1;

class MruCache implements Cache {
  private readonly lists: PageLists;
  private readonly cacheSize: number;

  constructor({ pageCount, cacheSize }: Instance) {
    this.lists = new PageLists(pageCount, 1);
    this.cacheSize = cacheSize;
  }

  request(page: number): number {
    const { lists } = this;
    let outcome = FILLED_FREE_SLOT;
    if (lists.listOf(page) === RECENCY) {
      outcome = HIT;
      lists.remove(page);
    } else if (lists.size(RECENCY) === this.cacheSize) {
      outcome = lists.older(lists.end(RECENCY));
      lists.remove(outcome);
    }
    lists.push(RECENCY, page);
    return outcome;
  }

  serve(pages: Int32Array, outcomes: Int32Array): void {
    for (let i = 0; i < pages.length; i++) outcomes[i] = this.request(pages[i]);
  }

  inspect(): CacheContents {
    return { entries: this.lists.newestFirst(RECENCY).map((page) => ({ page, cached: true })) };
  }

  evictionReason(): string {
    return 'it was the most recently requested page';
  }
}
