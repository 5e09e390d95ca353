// LIRS judges a page by how many others came between its last two requests. Those with few (LIR pages) get nearly all
// of the cache, and the rest (HIR pages) pass through a short queue.
// Jiang and Zhang, "LIRS: An Efficient Low Inter-reference Recency Set Replacement Policy".
import { FILLED_FREE_SLOT, HIT, type Cache, type CacheContents, type Instance, type Policy } from '../policy';
import { PageLists } from '../structures/page-lists';

export const lirs: Policy = {
  id: 'lirs',
  description: 'Keeps the pages whose last two requests were closest together',
  competitiveRatio: 'at least k',
  createCache: (instance) => new LirsCache(instance),
};

const LIST = 1;

class LirsCache implements Cache {
  peakBookmarks = 0;
  /** Pages by recency, down to the least recent LIR page. */
  private readonly stack: PageLists;
  /** The resident HIR pages, in eviction order. */
  private readonly queue: PageLists;
  private readonly isLir: Uint8Array;
  private readonly cacheSize: number;
  private readonly lirLimit: number;
  private lirCount = 0;
  private bookmarks = 0;
  private lastPage = -1;

  constructor({ pageCount, cacheSize }: Instance) {
    this.stack = new PageLists(pageCount, 1);
    this.queue = new PageLists(pageCount, 1);
    this.isLir = new Uint8Array(pageCount);
    this.cacheSize = cacheSize;
    this.lirLimit = Math.max(0, cacheSize - Math.max(2, Math.floor(cacheSize / 100)));
  }

  request(page: number): number {
    if (page === this.lastPage) return HIT;
    this.lastPage = page;
    const { stack, queue, isLir } = this;
    const inStack = stack.listOf(page) === LIST;
    let outcome = HIT;
    if (!isLir[page]) {
      if (queue.listOf(page) === LIST) queue.remove(page);
      else {
        if (inStack) this.bookmarks--;
        outcome = this.lirCount + queue.size(LIST) < this.cacheSize ? FILLED_FREE_SLOT : this.evict();
      }
      if (inStack || this.lirCount < this.lirLimit) this.promote(page);
      else queue.push(LIST, page);
    }
    if (inStack) stack.renew(LIST, page);
    else stack.push(LIST, page);
    this.prune();
    this.peakBookmarks = Math.max(this.peakBookmarks, this.bookmarks);
    return outcome;
  }

  inspect(): CacheContents {
    const { stack, queue, isLir } = this;
    const queued = queue.newestFirst(LIST);
    const placeInQueue = new Map(queued.map((page, index) => [page, queued.length - index]));
    const pages = [...stack.newestFirst(LIST), ...queued.filter((page) => stack.listOf(page) !== LIST)];
    const entries = pages.map((page) => ({
      page,
      cached: isLir[page] === 1 || placeInQueue.has(page),
      tag: isLir[page] ? 'LIR' : `HIR${placeInQueue.get(page) ?? ''}`,
    }));
    return { entries };
  }

  evictionReason(): string {
    return 'it was first in the queue of resident HIR pages';
  }

  private evict(): number {
    const victim = this.queue.shift(LIST);
    if (this.stack.listOf(victim) === LIST) this.bookmarks++;
    return victim;
  }

  private promote(page: number): void {
    this.isLir[page] = 1;
    if (this.lirCount < this.lirLimit) {
      this.lirCount++;
      return;
    }
    const demoted = this.stack.shift(LIST);
    this.isLir[demoted] = 0;
    this.queue.push(LIST, demoted);
  }

  private prune(): void {
    const { stack } = this;
    while (stack.size(LIST) > 0 && !this.isLir[stack.oldest(LIST)]) {
      if (this.queue.listOf(stack.shift(LIST)) !== LIST) this.bookmarks--;
    }
  }
}
