// Yang, Zhang, Qiu, Yue and Rashmi, "FIFO Queues are All You Need for Cache Eviction".
import {
  FILLED_FREE_SLOT,
  HIT,
  slotCount,
  type Cache,
  type CacheContents,
  type Instance,
  type Policy,
} from '../policy';
import { PageLists } from '../structures/page-lists';
import { PageQueue } from '../structures/page-queue';

export const s3fifo: Policy = {
  id: 's3fifo',
  description: 'A small FIFO filters out pages used once; a main FIFO reinserts those used again',
  competitiveRatio: 'unbounded for k > 10, unless 10 divides k',
  // There a loop over k pages is too long for the small queue and the ghosts, so main keeps its old pages for ever.
  isUnbounded: (k) => k > 10 && k % 10 !== 0,
  createCache: (instance) => new S3FifoCache(instance),
};

// A cached page's status is CACHED plus its hits, which matter only up to 3.
const UNKNOWN = 0;
const GHOST = 1;
const CACHED = 2;
const MAX_HITS = 3;
const HITS_TO_PROMOTE = 2;
const GHOSTS = 1;

class S3FifoCache implements Cache {
  peakBookmarks = 0;
  private readonly small: PageQueue;
  private readonly main: PageQueue;
  private readonly ghosts: PageLists;
  private readonly status: Uint8Array;
  private readonly cacheSize: number;
  private readonly mainSize: number;
  private readonly ghostSize: number;
  private evictedFromSmall = false;

  constructor(instance: Instance) {
    const { cacheSize, pageCount } = instance;
    this.small = new PageQueue(slotCount(instance));
    this.main = new PageQueue(slotCount(instance));
    this.ghosts = new PageLists(pageCount, 1);
    this.status = new Uint8Array(pageCount);
    this.cacheSize = cacheSize;
    this.mainSize = cacheSize - Math.floor(cacheSize / 10);
    this.ghostSize = Math.floor((9 * cacheSize) / 10);
  }

  request(page: number): number {
    const { status, small, main } = this;
    const before = status[page];
    if (before >= CACHED) {
      status[page] = before + Number(before < CACHED + MAX_HITS);
      return HIT;
    }
    if (before === GHOST) this.ghosts.remove(page);
    const outcome = small.size + main.size < this.cacheSize ? FILLED_FREE_SLOT : this.evict();
    (before === GHOST ? main : small).push(page);
    status[page] = CACHED;
    return outcome;
  }

  serve(pages: Int32Array, outcomes: Int32Array): void {
    for (let i = 0; i < pages.length; i++) outcomes[i] = this.request(pages[i]);
  }

  inspect(): CacheContents {
    const describe = (queue: PageQueue, name: string) =>
      queue.newestFirst().map((page) => ({ page, cached: true, tag: `${name}${this.status[page] - CACHED}` }));
    const ghosts = this.ghosts.newestFirst(GHOSTS).map((page) => ({ page, cached: false, tag: 'G' }));
    return { entries: [...describe(this.small, 'S'), ...describe(this.main, 'M'), ...ghosts] };
  }

  evictionReason(): string {
    return this.evictedFromSmall
      ? 'it reached the end of the small queue with fewer than two hits'
      : 'it reached the end of the main queue with no hits left';
  }

  private evict(): number {
    const { status, small, main } = this;
    if (main.size <= this.mainSize) {
      while (small.size > 0) {
        const page = small.shift();
        if (status[page] < CACHED + HITS_TO_PROMOTE) return this.makeGhost(page);
        status[page] = CACHED;
        main.push(page);
      }
    }
    let page;
    while (status[(page = main.shift())] > CACHED) {
      status[page]--;
      main.push(page);
    }
    status[page] = UNKNOWN;
    this.evictedFromSmall = false;
    return page;
  }

  private makeGhost(page: number): number {
    const { ghosts, status } = this;
    status[page] = GHOST;
    ghosts.push(GHOSTS, page);
    if (ghosts.size(GHOSTS) > this.ghostSize) status[ghosts.shift(GHOSTS)] = UNKNOWN;
    else this.peakBookmarks = Math.max(this.peakBookmarks, ghosts.size(GHOSTS));
    this.evictedFromSmall = true;
    return page;
  }
}
