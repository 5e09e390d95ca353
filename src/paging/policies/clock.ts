// CLOCK is FIFO with a second chance: a page whose reference bit is set loses the bit instead of its place.
// Corbató, "A Paging Experiment with the Multics System".
import { clock as kernel } from '#kernels';
import { DemandCache } from '../demand-cache';
import { kernelCounter } from '../kernel-counter';
import type { CacheContents, Instance, Policy } from '../policy';
import type { PageLists } from '../structures/page-lists';

export const clock: Policy = {
  id: 'clock',
  aliases: ['second-chance'],
  description: 'Second chance, with the reference bit set on load, as textbooks have it',
  competitiveRatio: 'k',
  bound: (k) => k,
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new SecondChanceCache(instance, 1),
  createCounter: (instance) => kernelCounter(kernel, instance, { variant: 1 }),
};

export const fifoReinsertion: Policy = {
  id: 'fifo-reinsertion',
  description: 'Second chance, with the reference bit clear on load',
  competitiveRatio: 'at least k',
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new SecondChanceCache(instance, 0),
  createCounter: (instance) => kernelCounter(kernel, instance, { variant: 0 }),
};

/** PostgreSQL's rule, without its pins and rings. */
export const clockSweep: Policy = {
  id: 'clock-sweep',
  description: 'CLOCK with a count up to 5 in place of the bit, as in PostgreSQL',
  competitiveRatio: 'at least k',
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new SecondChanceCache(instance, 1, 5),
};

const QUEUE = 1;

/** The clock face as a queue: the hand points at its oldest page. */
class SecondChanceCache extends DemandCache {
  private readonly lists: PageLists;
  private readonly chances: Uint8Array;

  constructor(
    instance: Instance,
    private readonly chancesOnLoad: number,
    private readonly mostChances = 1,
  ) {
    super(instance);
    this.lists = this.newLists(1);
    this.chances = new Uint8Array(instance.pageCount);
  }

  holds(page: number): boolean {
    return this.lists.listOf(page) === QUEUE;
  }

  protected override hit(page: number): void {
    this.chances[page] = Math.min(this.mostChances, this.chances[page] + 1);
  }

  protected evict(): number {
    const { lists, chances } = this;
    for (let page = lists.oldest(QUEUE); chances[page]; page = lists.oldest(QUEUE)) {
      chances[page]--;
      lists.renew(QUEUE, page);
    }
    return lists.shift(QUEUE);
  }

  protected load(page: number): void {
    this.lists.push(QUEUE, page);
    this.chances[page] = this.chancesOnLoad;
  }

  protected override remove(page: number): void {
    this.lists.remove(page);
  }

  inspect(): CacheContents {
    const standing = (chances: number) => (this.mostChances > 1 ? { tag: `×${chances}` } : { bit: chances === 1 });
    return {
      entries: this.lists.newestFirst(QUEUE).map((page) => ({ page, cached: true, ...standing(this.chances[page]) })),
    };
  }

  evictionReason(): string {
    return `it was the first page that the hand found with ${this.mostChances > 1 ? 'a count of 0' : 'its reference bit clear'}`;
  }
}
