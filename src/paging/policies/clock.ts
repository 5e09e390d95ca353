// CLOCK is FIFO with a second chance: a page whose reference bit is set loses the bit instead of its place.
// Corbató, "A Paging Experiment with the Multics System".
import { clock as kernel } from '#kernels';
import { DemandCache } from '../demand-cache';
import { kernelCounter } from '../kernel-counter';
import type { CacheContents, Instance, Policy } from '../policy';
import { PageLists } from '../structures/page-lists';

export const clock: Policy = {
  id: 'clock',
  aliases: ['second-chance'],
  description: 'Second chance, with the reference bit set on load, as textbooks have it',
  competitiveRatio: 'k',
  bound: (k) => k,
  createCache: (instance) => new SecondChanceCache(instance, 1),
  createCounter: (instance) => kernelCounter(kernel, instance, { variant: 1 }),
};

export const fifoReinsertion: Policy = {
  id: 'fifo-reinsertion',
  description: 'Second chance, with the reference bit clear on load',
  competitiveRatio: 'at least k',
  createCache: (instance) => new SecondChanceCache(instance, 0),
  createCounter: (instance) => kernelCounter(kernel, instance, { variant: 0 }),
};

const QUEUE = 1;

/** The clock face as a queue: the hand points at its oldest page. */
class SecondChanceCache extends DemandCache {
  private readonly lists: PageLists;
  private readonly bits: Uint8Array;

  constructor(
    instance: Instance,
    private readonly bitOnLoad: number,
  ) {
    super(instance);
    this.lists = new PageLists(instance.pageCount, 1);
    this.bits = new Uint8Array(instance.pageCount);
  }

  protected holds(page: number): boolean {
    return this.lists.listOf(page) === QUEUE;
  }

  protected override hit(page: number): void {
    this.bits[page] = 1;
  }

  protected evict(): number {
    const { lists, bits } = this;
    for (let page = lists.oldest(QUEUE); bits[page]; page = lists.oldest(QUEUE)) {
      bits[page] = 0;
      lists.renew(QUEUE, page);
    }
    return lists.shift(QUEUE);
  }

  protected load(page: number): void {
    this.lists.push(QUEUE, page);
    this.bits[page] = this.bitOnLoad;
  }

  inspect(): CacheContents {
    return {
      entries: this.lists.newestFirst(QUEUE).map((page) => ({ page, cached: true, bit: this.bits[page] === 1 })),
    };
  }

  evictionReason(): string {
    return 'it was the first page that the hand found with its reference bit clear';
  }
}
