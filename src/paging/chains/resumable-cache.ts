import { CacheCounter } from '../cache-counter';
import {
  FILLED_FREE_SLOT,
  HIT,
  slotCount,
  type Cache,
  type CacheContents,
  type Instance,
  type Policy,
} from '../policy';
import { PageSet } from '../structures/page-set';
import { ascending, DrawnChain, type Resumable, type Saved } from './chain';
import { ChainExpectation } from './chain-expectation';
import { NO_DRAWS, RandomChooser, type Chooser } from './choosers';

/** A cache whose one definition serves both sampled runs and the exact expectation. */
export abstract class ResumableCache implements Cache, Resumable {
  protected readonly cached: PageSet;
  protected readonly cacheSize: number;
  /** The position of each page's last request. No draw changes it, so it is no part of a saved state. */
  protected readonly lastRequest: Int32Array;
  /** Of the request being served, from 0. The initial pages come before 0. */
  protected position: number;

  constructor(instance: Instance) {
    this.cached = new PageSet(instance.pageCount, slotCount(instance));
    this.cacheSize = instance.cacheSize;
    this.lastRequest = new Int32Array(instance.pageCount);
    this.position = -1 - instance.initial.length;
  }

  request(page: number): number {
    const { cached } = this;
    let outcome = HIT;
    this.position++;
    this.notice?.(page);
    if (!cached.has(page)) {
      outcome = cached.size < this.cacheSize ? FILLED_FREE_SLOT : this.evictFor(page);
      if (outcome === FILLED_FREE_SLOT) cached.add(page);
      else cached.replace(cached.positionOf(outcome), page);
    }
    this.lastRequest[page] = this.position;
    this.served?.(page);
    return outcome;
  }

  save(): Saved {
    return [ascending(this.cached.toArray()), ...this.saveRest()];
  }

  restore([cached, ...rest]: Saved, position: number): void {
    this.position = position - 1;
    this.cached.replaceAll(cached);
    this.restoreRest(rest);
  }

  /** The most recent first. */
  inspect(): CacheContents {
    const pages = this.cached.toArray().sort((a, b) => this.lastRequest[b] - this.lastRequest[a]);
    return { entries: pages.map((page) => ({ page, cached: true, ...this.standingOf?.(page) })) };
  }

  /** Comes first, at every request. */
  protected notice?(page: number): void;
  /** Returns the victim, which is still in `cached`. */
  protected abstract evictFor(page: number): number;
  /** Comes last, at every request. */
  protected served?(page: number): void;
  /** All else that steers the policy, written in one way for states that behave alike. */
  protected abstract saveRest(): unknown[];
  protected abstract restoreRest(rest: unknown[]): void;
  protected standingOf?(page: number): { bit?: boolean; tag?: string };
  abstract evictionReason(): string;
}

/** The ways to run a randomized policy that is defined by one such cache. */
export function drawingWith(create: (instance: Instance, chooser: Chooser) => ResumableCache) {
  const createChain = (instance: Instance) => new DrawnChain((odometer) => create(instance, odometer));
  return {
    createCache: (instance, random) => create(instance, new RandomChooser(random)),
    createDrawlessCounter: (instance) => new CacheCounter(create(instance, NO_DRAWS)),
    createChain,
    createExpectation: (instance) => new ChainExpectation(createChain(instance), instance),
  } satisfies Partial<Policy>;
}
