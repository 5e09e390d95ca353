import type { Counter, Instance } from '../policy';
import { zeroPerPage } from '../structures/per-page';
import { SizedQueue } from './sized-queue';

const UNKNOWN = 0;
/** A cached page's status is this, less its hits. A ghost's is its place. */
const CACHED = -1;
const MAX_HITS = 3;
const HITS_TO_PROMOTE = 2;

/** S3-FIFO's misses with sizes. Its queues are rings, so a request touches one entry of one table. */
export class SizedS3FifoCounter implements Counter {
  evictions = 0;
  peakBookmarks = 0;
  private readonly small = new SizedQueue();
  private readonly main = new SizedQueue();
  private readonly ghosts = new SizedQueue();
  private readonly status: Int32Array;
  private readonly cacheSize: number;
  private readonly mainSize: number;
  private readonly ghostSize: number;
  private bookmarks = 0;
  private position = 0;

  constructor(
    { pageCount, cacheSize }: Instance,
    private readonly sizes: Float64Array,
  ) {
    this.status = zeroPerPage(pageCount);
    this.cacheSize = cacheSize;
    this.mainSize = cacheSize - Math.floor(cacheSize / 10);
    this.ghostSize = Math.floor((9 * cacheSize) / 10);
  }

  count(pages: Int32Array, missed?: Uint8Array): number {
    const { status, sizes, position } = this;
    let misses = 0;
    for (let i = 0; i < pages.length; i++) {
      const before = status[pages[i]];
      if (missed) missed[i] = +(before > CACHED);
      if (before <= CACHED) status[pages[i]] = before - +(before > CACHED - MAX_HITS);
      else {
        misses++;
        if (sizes[position + i] <= this.cacheSize) this.load(pages[i], position + i);
      }
    }
    this.position += pages.length;
    return misses;
  }

  private load(page: number, position: number): void {
    const { small, main, ghosts, status } = this;
    const size = this.sizes[position];
    const isGhost = status[page] >= ghosts.head;
    if (isGhost) {
      ghosts.vacate(status[page]);
      this.bookmarks--;
    }
    for (; small.weight + main.weight + size > this.cacheSize; this.evictions++) {
      if (main.weight > this.mainSize || !this.evictFromSmall()) this.evictFromMain();
    }
    (isGhost ? main : small).push(page, size);
    status[page] = CACHED;
  }

  /** Returns false if every page there has earned a place in the main queue. */
  private evictFromSmall(): boolean {
    const { small, ghosts, status } = this;
    while (small.weight > 0) {
      const page = small.shift();
      if (status[page] <= CACHED - HITS_TO_PROMOTE) {
        status[page] = CACHED;
        this.main.push(page, small.shiftedSize);
        continue;
      }
      status[page] = UNKNOWN;
      if (small.shiftedSize > this.ghostSize) return true;
      status[page] = ghosts.push(page, small.shiftedSize);
      for (this.bookmarks++; ghosts.weight > this.ghostSize; this.bookmarks -= +(ghosts.shiftedSize > 0))
        ghosts.shift();
      this.peakBookmarks = Math.max(this.peakBookmarks, this.bookmarks);
      return true;
    }
    return false;
  }

  private evictFromMain(): void {
    const { main, status } = this;
    let page = main.shift();
    for (; status[page] < CACHED; page = main.shift()) {
      status[page]++;
      main.push(page, main.shiftedSize);
    }
    status[page] = UNKNOWN;
  }
}
