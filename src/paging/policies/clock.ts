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

const UNCACHED = 0;
const BIT_CLEAR = 1;
const BIT_SET = 2;

export const clock: Policy = {
  id: 'clock',
  aliases: ['second-chance'],
  description: 'Second chance, with the reference bit set on load, as textbooks have it',
  competitiveRatio: 'k',
  bound: (k) => k,
  createCache: (instance) => new SecondChanceCache(instance, BIT_SET),
};

export const fifoReinsertion: Policy = {
  id: 'fifo-reinsertion',
  description: 'Second chance, with the reference bit clear on load',
  competitiveRatio: 'at least k',
  createCache: (instance) => new SecondChanceCache(instance, BIT_CLEAR),
};

/** The clock face as a queue: the hand points at its oldest page. */
class SecondChanceCache implements Cache {
  private readonly queue: PageQueue;
  private readonly status: Uint8Array;
  private readonly cacheSize: number;
  private readonly statusOnLoad: number;

  constructor(instance: Instance, statusOnLoad: number) {
    this.queue = new PageQueue(slotCount(instance));
    this.status = new Uint8Array(instance.pageCount);
    this.cacheSize = instance.cacheSize;
    this.statusOnLoad = statusOnLoad;
  }

  request(page: number): number {
    const { queue, status } = this;
    if (status[page] !== UNCACHED) {
      status[page] = BIT_SET;
      return HIT;
    }
    let outcome = FILLED_FREE_SLOT;
    if (queue.size === this.cacheSize) {
      while (status[(outcome = queue.shift())] === BIT_SET) {
        status[outcome] = BIT_CLEAR;
        queue.push(outcome);
      }
      status[outcome] = UNCACHED;
    }
    queue.push(page);
    status[page] = this.statusOnLoad;
    return outcome;
  }

  serve(pages: Int32Array, outcomes: Int32Array): void {
    for (let i = 0; i < pages.length; i++) outcomes[i] = this.request(pages[i]);
  }

  inspect(): CacheContents {
    return {
      entries: this.queue.newestFirst().map((page) => ({ page, cached: true, bit: this.status[page] === BIT_SET })),
    };
  }

  evictionReason(): string {
    return 'it was the first page that the hand found with its reference bit clear';
  }
}
