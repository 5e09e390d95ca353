// Johnson and Shasha, "2Q: A Low Overhead High Performance Buffer Management Replacement Algorithm".
import { FILLED_FREE_SLOT, HIT, type Cache, type CacheContents, type Instance, type Policy } from '../policy';
import { PageLists } from '../structures/page-lists';

export const twoQueue: Policy = {
  id: '2q',
  description: 'A FIFO for new pages, and an LRU for those that return soon after leaving it',
  competitiveRatio: 'unbounded for k = 3 and k ≥ 5',
  // There a loop over k pages is too long for A1in and the ghosts together, so Am keeps its old pages for ever.
  isUnbounded: (k) => k === 3 || k >= 5,
  createCache: (instance) => new TwoQueueCache(instance),
};

// The paper's A1in, Am and A1out.
const INCOMING = 1;
const MAIN = 2;
const GHOSTS = 3;

class TwoQueueCache implements Cache {
  peakBookmarks = 0;
  private readonly lists: PageLists;
  private readonly cacheSize: number;
  private evictedFrom = INCOMING;

  constructor({ pageCount, cacheSize }: Instance) {
    this.lists = new PageLists(pageCount, 3);
    this.cacheSize = cacheSize;
  }

  request(page: number): number {
    const { lists } = this;
    const list = lists.listOf(page);
    if (list === MAIN) lists.renew(MAIN, page);
    if (list === MAIN || list === INCOMING) return HIT;
    if (list === GHOSTS) lists.remove(page);
    const outcome = lists.size(INCOMING) + lists.size(MAIN) < this.cacheSize ? FILLED_FREE_SLOT : this.evict();
    lists.push(list === GHOSTS ? MAIN : INCOMING, page);
    return outcome;
  }

  serve(pages: Int32Array, outcomes: Int32Array): void {
    for (let i = 0; i < pages.length; i++) outcomes[i] = this.request(pages[i]);
  }

  inspect(): CacheContents {
    const entries = ['A1in', 'Am', 'A1out'].flatMap((tag, index) =>
      this.lists.newestFirst(index + 1).map((page) => ({ page, cached: index + 1 !== GHOSTS, tag })),
    );
    return { entries };
  }

  evictionReason(): string {
    return this.evictedFrom === INCOMING
      ? 'it was the oldest page of A1in, which was over its size'
      : 'it was the least recent page of Am, and A1in was within its size';
  }

  private evict(): number {
    const { lists, cacheSize } = this;
    this.evictedFrom = lists.size(INCOMING) > cacheSize >> 2 ? INCOMING : MAIN;
    const victim = lists.shift(this.evictedFrom);
    if (this.evictedFrom === INCOMING) {
      lists.push(GHOSTS, victim);
      if (lists.size(GHOSTS) > cacheSize >> 1) lists.shift(GHOSTS);
      this.peakBookmarks = Math.max(this.peakBookmarks, lists.size(GHOSTS));
    }
    return victim;
  }
}
