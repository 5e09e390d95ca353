// Most pages are requested only once, so S3-FIFO tries new ones in a small queue. Those that are hit there, or return
// while they are ghosts (evicted but remembered), earn a place in the main queue.
// Yang, Zhang, Qiu, Yue and Rashmi, "FIFO Queues are All You Need for Cache Eviction".
import { s3fifo as kernel } from '#kernels';
import { DemandCache } from '../demand-cache';
import { kernelCounter } from '../kernel-counter';
import type { CacheContents, Instance, Policy } from '../policy';
import { SizedS3FifoCounter } from '../sized-counters/sized-s3fifo-counter';
import type { PageLists } from '../structures/page-lists';

export const s3fifo: Policy = {
  id: 's3fifo',
  description: 'A small FIFO filters out pages used once; a main FIFO reinserts those used again',
  competitiveRatio: 'unbounded for k > 10, unless 10 divides k',
  // There a loop over k pages is too long for the small queue and the ghosts, so main keeps its old pages for ever.
  isUnbounded: (k) => k > 10 && k % 10 !== 0,
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new S3FifoCache(instance),
  createCounter: (instance) => kernelCounter(kernel, instance),
  createSizedCounter: (instance, sizes) => new SizedS3FifoCounter(instance, sizes),
};

const SMALL = 1;
const MAIN = 2;
const GHOSTS = 3;
const MAX_HITS = 3;
const HITS_TO_PROMOTE = 2;

class S3FifoCache extends DemandCache {
  peakBookmarks = 0;
  private readonly lists: PageLists;
  private readonly hits: Uint8Array;
  private readonly mainSize = this.cacheSize - Math.floor(this.cacheSize / 10);
  private readonly ghostSize = Math.floor((9 * this.cacheSize) / 10);
  private loadsInto = SMALL;
  private evictedFrom = SMALL;

  constructor(instance: Instance) {
    super(instance);
    this.lists = this.newLists(3);
    this.hits = new Uint8Array(instance.pageCount);
  }

  holds(page: number): boolean {
    return this.lists.listOf(page) === SMALL || this.lists.listOf(page) === MAIN;
  }

  protected override hit(page: number): void {
    this.hits[page] = Math.min(MAX_HITS, this.hits[page] + 1);
  }

  protected override miss(page: number): void {
    this.loadsInto = this.lists.listOf(page) === GHOSTS ? MAIN : SMALL;
    if (this.loadsInto === MAIN) this.lists.remove(page);
  }

  protected evict(): number {
    const { lists, hits } = this;
    this.evictedFrom = lists.weight(MAIN) > this.mainSize ? MAIN : SMALL;
    while (this.evictedFrom === SMALL && lists.size(SMALL) > 0) {
      const page = lists.shift(SMALL);
      if (hits[page] < HITS_TO_PROMOTE) return this.makeGhost(page);
      hits[page] = 0;
      lists.push(MAIN, page);
    }
    this.evictedFrom = MAIN;
    for (let page = lists.oldest(MAIN); hits[page] > 0; page = lists.oldest(MAIN)) {
      hits[page]--;
      lists.renew(MAIN, page);
    }
    return lists.shift(MAIN);
  }

  protected load(page: number): void {
    this.lists.push(this.loadsInto, page);
    this.hits[page] = 0;
  }

  protected override remove(page: number): void {
    this.lists.remove(page);
  }

  inspect(): CacheContents {
    const describe = (list: number, name: string) =>
      this.lists.newestFirst(list).map((page) => ({ page, cached: true, tag: `${name}${this.hits[page]}` }));
    const ghosts = this.lists.newestFirst(GHOSTS).map((page) => ({ page, cached: false, tag: 'G' }));
    return { entries: [...describe(SMALL, 'S'), ...describe(MAIN, 'M'), ...ghosts] };
  }

  evictionReason(): string {
    return this.evictedFrom === SMALL
      ? 'it reached the end of the small queue with fewer than two hits'
      : 'it reached the end of the main queue with no hits left';
  }

  private makeGhost(page: number): number {
    const { lists } = this;
    lists.pushWithin(GHOSTS, page, this.ghostSize);
    this.peakBookmarks = Math.max(this.peakBookmarks, lists.size(GHOSTS));
    return page;
  }
}
