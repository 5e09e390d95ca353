// MARK works in phases of k different pages. It keeps those of this phase, and evicts at random among the others.
// Fiat, Karp, Luby, McGeoch, Sleator and Young, "Competitive Paging Algorithms"; Chrobak and Noga give the exact ratio.
import Fraction from 'fraction.js';
import { mark as kernel } from '#kernels';
import { harmonic } from '../../base/harmonic';
import { ascending, DrawnChain, type Resumable, type Saved } from '../chains/chain';
import { RandomChooser, type Chooser } from '../chains/choosers';
import { kernelExpectedCounter } from '../kernel-counter';
import {
  FILLED_FREE_SLOT,
  HIT,
  slotCount,
  type Cache,
  type CacheContents,
  type Counter,
  type Expectation,
  type ExpectationState,
  type Instance,
  type Policy,
} from '../policy';
import { PageSet } from '../structures/page-set';

const WORK_OF_A_REQUEST = 10;

export const mark: Policy = {
  id: 'mark',
  description: 'Marks requested pages and evicts a random unmarked one',
  competitiveRatio: '2H_k − 1',
  bound: (k) => 2 * harmonic(k) - 1,
  createCache: (instance, random) => new MarkCache(instance, new RandomChooser(random)),
  createCounter: (instance, random) => new MarkCache(instance, new RandomChooser(random)),
  createExpectation: (instance) => new MarkExpectation(instance),
  createExpectedCounter: (instance) => kernelExpectedCounter(kernel, instance),
  createChain: (instance) => new DrawnChain((odometer) => new MarkCache(instance, odometer)),
  skipsCheaply: true,
  workPerRequest: WORK_OF_A_REQUEST,
};

class MarkCache implements Cache, Counter, Resumable {
  /** The unmarked pages come first, so unmarking all is one assignment. */
  private readonly cached: PageSet;
  private readonly cacheSize: number;
  private readonly chooser: Chooser;
  private unmarked = 0;
  private choices = 0;

  constructor(instance: Instance, chooser: Chooser) {
    this.cached = new PageSet(instance.pageCount, slotCount(instance));
    this.cacheSize = instance.cacheSize;
    this.chooser = chooser;
  }

  request(page: number): number {
    const { cached } = this;
    const position = cached.positionOf(page);
    if (position >= 0) {
      if (position < this.unmarked) cached.swap(position, --this.unmarked);
      return HIT;
    }
    if (cached.size < this.cacheSize) {
      cached.add(page);
      return FILLED_FREE_SLOT;
    }
    this.choices = this.unmarked || this.cacheSize;
    this.unmarked = this.choices - 1;
    cached.swap(this.chooser.pick(this.choices), this.unmarked);
    return cached.replace(this.unmarked, page);
  }

  /** A request is so cheap that CacheCounter's loop, once it has met many classes, took about 55% longer. */
  count(pages: Int32Array, missed?: Uint8Array): number {
    let misses = 0;
    for (let i = 0; i < pages.length; i++) {
      const miss = +(this.request(pages[i]) !== HIT);
      if (missed) missed[i] = miss;
      misses += miss;
    }
    return misses;
  }

  save(): Saved {
    return [ascending(this.cached.toArray()), ascending(this.cached.toArray().slice(0, this.unmarked))];
  }

  restore(saved: Saved): void {
    const [cached, unmarked] = saved as number[][];
    this.cached.replaceAll(new Set([...unmarked, ...cached]));
    this.unmarked = unmarked.length;
  }

  inspect(): CacheContents {
    return {
      entries: this.cached.toArray().map((page, position) => ({ page, cached: true, bit: position >= this.unmarked })),
    };
  }

  evictionReason(): string {
    if (this.choices === this.cacheSize)
      return 'every page was marked, so a new phase unmarked them all and drew it at random';
    return this.choices === 1
      ? 'it was the only unmarked page'
      : `it was drawn at random from ${this.choices} unmarked pages`;
  }
}

/** Marked pages are cached for certain, and the last phase's other pages share the remaining slots equally. */
class MarkExpectation implements Expectation {
  work = 0;
  private marked: PageSet;
  /** The pages of the last phase that this one has not requested. */
  private leftOver: PageSet;
  private readonly cacheSize: number;

  constructor(instance: Instance) {
    this.marked = new PageSet(instance.pageCount, slotCount(instance));
    this.leftOver = new PageSet(instance.pageCount, slotCount(instance));
    this.cacheSize = instance.cacheSize;
  }

  request(page: number): number {
    this.work += WORK_OF_A_REQUEST;
    if (this.marked.has(page)) return 0;
    if (this.marked.size === this.cacheSize) this.startPhase();
    const { marked, leftOver } = this;
    let miss = 1;
    if (leftOver.has(page)) {
      miss = (leftOver.size - this.sharedSlots()) / leftOver.size;
      leftOver.delete(page);
    }
    marked.add(page);
    return miss;
  }

  skip(page: number): void {
    this.request(page);
  }

  cached(): Map<number, number> {
    const cached = new Map(this.marked.toArray().map((page) => [page, 1]));
    const share = this.sharedSlots() / this.leftOver.size;
    if (share > 0) for (const page of this.leftOver.toArray()) cached.set(page, share);
    return cached;
  }

  cachedFraction(page: number): Fraction {
    if (this.leftOver.has(page)) return new Fraction(this.sharedSlots(), this.leftOver.size);
    return new Fraction(Number(this.marked.has(page)));
  }

  state(): ExpectationState {
    return { groups: [this.marked.toArray(), this.sharedSlots() > 0 ? this.leftOver.toArray() : []] };
  }

  private sharedSlots(): number {
    return this.cacheSize - this.marked.size;
  }

  private startPhase(): void {
    const emptied = this.leftOver;
    emptied.clear();
    this.leftOver = this.marked;
    this.marked = emptied;
  }
}
