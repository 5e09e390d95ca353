// Zhang, Yang, Yue, Vigfusson and Rashmi, "SIEVE is Simpler than LRU".
import {
  FILLED_FREE_SLOT,
  HIT,
  slotCount,
  type Cache,
  type CacheContents,
  type Instance,
  type Policy,
} from '../policy';
import { PageQueue } from '../structures/page-queue';

export const sieve: Policy = {
  id: 'sieve',
  description: 'A hand sweeps from old to new, sparing visited pages where they stand',
  competitiveRatio: 'unbounded for k ≥ 3',
  // With two pages ahead of the hand, a loop over three never lets it come round to the others.
  isUnbounded: (k) => k >= 3,
  createCache: (instance) => new SieveCache(instance),
};

const UNCACHED = 0;
const UNVISITED = 1;
const VISITED = 2;

/** The paper's list is cut at the hand into two queues, which needs no links. */
class SieveCache implements Cache {
  private passed: PageQueue;
  private ahead: PageQueue;
  private readonly status: Uint8Array;
  private readonly cacheSize: number;

  constructor(instance: Instance) {
    this.passed = new PageQueue(slotCount(instance));
    this.ahead = new PageQueue(slotCount(instance));
    this.status = new Uint8Array(instance.pageCount);
    this.cacheSize = instance.cacheSize;
  }

  request(page: number): number {
    const { status } = this;
    if (status[page] !== UNCACHED) {
      status[page] = VISITED;
      return HIT;
    }
    const outcome = this.passed.size + this.ahead.size < this.cacheSize ? FILLED_FREE_SLOT : this.evict();
    this.ahead.push(page);
    status[page] = UNVISITED;
    return outcome;
  }

  serve(pages: Int32Array, outcomes: Int32Array): void {
    for (let i = 0; i < pages.length; i++) {
      const isFull = this.passed.size + this.ahead.size === this.cacheSize;
      if (isFull && this.ahead.size > 1) i = this.serveWhileHandSparesNone(pages, outcomes, i);
      if (i < pages.length) outcomes[i] = this.request(pages[i]);
    }
  }

  /** Hits and misses alternate unpredictably, so the usual miss, which evicts the page at the hand, takes no branch. */
  private serveWhileHandSparesNone(pages: Int32Array, outcomes: Int32Array, i: number): number {
    const { status, ahead } = this;
    const { ring, mask, size } = ahead;
    let { head } = ahead;
    for (; i < pages.length; i++) {
      const page = pages[i];
      const atHand = ring[head];
      const isMiss = (status[page] - 1) >> 31;
      const handStatus = status[atHand];
      if ((handStatus & isMiss) === VISITED) break;
      status[atHand] = handStatus & ~isMiss;
      status[page] = VISITED + isMiss;
      ring[(head + size) & mask] = page;
      head = (head - isMiss) & mask;
      outcomes[i] = HIT + ((atHand - HIT) & isMiss);
    }
    ahead.head = head;
    return i;
  }

  inspect(): CacheContents {
    const hand = this.ahead.size - 1;
    const entries = [...this.ahead.newestFirst(), ...this.passed.newestFirst()].map((page, index) => ({
      page,
      cached: true,
      bit: this.status[page] === VISITED,
      ...(index === hand && { tag: 'hand' }),
    }));
    return { entries };
  }

  evictionReason(): string {
    return 'it was the first unvisited page that the hand reached';
  }

  private evict(): number {
    const { status } = this;
    for (;;) {
      const page = this.ahead.shift();
      const visited = status[page] === VISITED;
      status[page] = visited ? UNVISITED : UNCACHED;
      if (visited) this.passed.push(page);
      if (this.ahead.size === 0) this.wrapHand();
      if (!visited) return page;
    }
  }

  private wrapHand(): void {
    const emptied = this.ahead;
    this.ahead = this.passed;
    this.passed = emptied;
  }
}
