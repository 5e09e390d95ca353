import type Fraction from 'fraction.js';
import type { Random } from '../base/seeded-random';
import type { Chain } from './chains/chain';
import type { Mixture, MixtureState } from './mixture';

/** What a policy is asked to serve. */
export interface Instance {
  cacheSize: number;
  /** Page ids are below this. */
  pageCount: number;
  /** The cache at the start, most recent first. */
  initial: Int32Array;
  /** Only policies that see the future read this; the others may be given any pages, one at a time. */
  requests: Int32Array;
  /** Each request's bytes. With these, the cache size is in bytes too, and the cache starts empty. */
  sizes?: Float64Array;
  /** What each request costs if it misses; 1 without these. */
  costs?: Float64Array;
  /** When each request came, in seconds. */
  times?: Float64Array;
  /** With each request, the predicted number of its page's next request. Requests count from 1. */
  predictions?: Float64Array;
  /** The same for the initial pages. Without these, none is expected again. */
  initialPredictions?: Float64Array;
  /** Only with sizes. Absent when every request is a read, and no page changes its size or expires. */
  events?: Events;
}

/** What a request does. Only `read` and `absent`, a miss that loads nothing, are counted. */
export const ACTIONS = { read: 0, write: 1, delete: 2, absent: 3, skip: 4 } as const;

export interface Events {
  /** One of `ACTIONS` for each request. */
  actions: Uint8Array;
  /** The page `expired[i]` expires just before the request `expiredBefore[i]`. They are in order. */
  expired: Int32Array;
  expiredBefore: Int32Array;
}

/** The outcome of a request is the evicted page, or one of these. */
export const HIT = -2;
export const FILLED_FREE_SLOT = -1;

/** One concrete cache. It starts empty; `startCache` loads the initial pages. */
export interface Cache {
  request(page: number): number;
  /** Every page that the policy holds or remembers. For a deterministic policy, this decides all that it does next. */
  inspect(): CacheContents;
  /** Why the last victim was chosen, as a clause that follows "because". */
  evictionReason(): string;
  /** The most uncached pages remembered at once, for policies that remember any. */
  readonly peakBookmarks?: number;
  /** For a policy that evicts several pages at once: all that the last eviction took. `request` named the first. */
  victims?(): number[];
  /** For such a policy, the pages evicted so far. Any other evicts one for each miss that finds no free slot. */
  readonly evictions?: number;
  /** The layers that this run goes by, for a policy whose layers can differ from the true ones. */
  ownLayers?(): number[][] | undefined;
}

/** Tells hits from misses, and names no victims. It starts empty; `startCounter` loads the initial pages. */
export interface Counter {
  /** Serves the pages and returns their misses. Each gets a 1 or a 0 in `missed`, if that is given. */
  count(pages: Int32Array, missed?: Uint8Array): number;
  /** Those of the last `count`, if it adds them up itself. */
  readonly missedBytes?: number;
  /** As its cache has them. */
  readonly evictions?: number;
  readonly peakBookmarks?: number;
  /** Frees its memory. Nothing may be asked of it afterwards. */
  finish?(): void;
}

/** A faster stand-in for an expectation, which only gives each request's chance of a miss. */
export interface ExpectedCounter extends Pick<Counter, 'finish'> {
  expect(pages: Int32Array, chances: Float64Array): void;
}

export interface CacheContents {
  /** In the policy's own order, such as the order of its queues. */
  entries: CacheEntry[];
  /** Whatever else steers the policy, such as ARC's target. */
  note?: string;
}

export interface CacheEntry {
  page: number;
  cached: boolean;
  /** The reference bit, or MARK's mark. */
  bit?: boolean;
  /** A few characters on the page's standing: its queue or its count. */
  tag?: string;
}

/** The contents of a cache that knows nothing but an order of its pages. */
export function inOrder(pages: readonly number[]): CacheContents {
  return { entries: pages.map((page) => ({ page, cached: true })) };
}

/** All that decides what a randomized policy does next, in terms that do not depend on the names of its pages. */
export interface ExpectationState {
  /** Each page that it may hold or remember. Swapping two pages of one group changes nothing. */
  groups: number[][];
  /** Whatever the groups leave out. */
  rest?: string;
  /** What it took to get here, if that is more than usual, in about nanoseconds. */
  work?: number;
}

/** The distribution of a randomized policy's cache. It starts empty; `startExpectation` loads the initial pages. */
export interface Expectation {
  /** Returns the probability that the request misses. Throws `NotExact` if that can no longer be known. */
  request(page: number): number;
  /** As `request`, without computing the probability. */
  skip(page: number): void;
  /** Each page that may be cached, with its probability. */
  cached(): Map<number, number>;
  /** The probability that the page is cached, as an exact fraction, unless that is too costly. */
  cachedFraction(page: number): Fraction | undefined;
  /** A deterministic estimate of what `request` costs for all pages so far, in about nanoseconds. */
  readonly work: number;
  /** The ratio search needs this. */
  state?(): ExpectationState;
  /** The distribution over whole states, where it follows one. */
  readonly states?: Mixture<MixtureState>;
  /** The layers that every run goes by, for a policy whose layers can differ from the true ones. */
  ownLayers?(): number[][] | undefined;
  readonly peakBookmarks?: number;
}

/** The exact expectation is out of reach; the message says why. */
export class NotExact extends Error {}

export interface Policy {
  /** As users type it, with its parameter: `lru`, `lookahead:3`. */
  id: string;
  /** Other names that people know it by, in lower case. */
  aliases?: readonly string[];
  /** One line. */
  description: string;
  /** The proven competitive ratio in words, such as `2H_k − 1`, `unbounded` or `not known`. */
  competitiveRatio: string;
  /** That ratio's value, where there is one. It applies to the misses after the cache has filled. */
  bound?: (cacheSize: number) => number | undefined;
  /** True only where a trace is known on which it misses without end and OPT does not. */
  isUnbounded?: (cacheSize: number) => boolean;
  /** It reads `Instance.requests` ahead, so it must be given exactly those. */
  seesFuture?: boolean;
  /** It goes by `Instance.predictions`. */
  readsPredictions?: boolean;
  /** Why neither the ratio search nor the cruel adversary can play against it, if they cannot. */
  beyondAdversaries?: string;
  /** Why it has infinitely many states, which puts it beyond the ratio search, if it has. */
  endlessStates?: string;
  /** Its cache is an `ObjectCache` that can drop any page, and its rule has a meaning for objects of any size. */
  takesSizes?: boolean;
  /** Its `bound` also holds for the cost of its misses, if each page keeps one cost and one size. */
  boundsCost?: boolean;
  /** It goes by `Instance.times`, where the trace has any. */
  readsTimes?: boolean;
  /** Real caches run it, so the set `production` has it. */
  inProduction?: boolean;
  /** With pages of one size, a larger cache never misses more. */
  isMonotone?: boolean;
  /** Why it cannot run at this size, if it cannot. */
  refuses?: (cacheSize: number) => string | undefined;
  createCache(instance: Instance, random: Random): Cache;
  /** A faster way to the same misses as its cache, where one can be had. */
  createCounter?: (instance: Instance, random: Random) => Counter | undefined;
  /** The same for an instance with sizes and no events. */
  createSizedCounter?: (instance: Instance, sizes: Float64Array) => Counter | undefined;
  /** A request, not before `earliest`, from which an empty cache comes to its own state at `position`. */
  startFor?: (instance: Instance, position: number, earliest: number) => number | undefined;
  /** It is randomized, and has no expectation. */
  isOnlySampled?: boolean;
  /** Present for every other randomized policy. */
  createExpectation?: (instance: Instance) => Expectation;
  /** A faster way to the same chances, where one can be had. */
  createExpectedCounter?: (instance: Instance) => ExpectedCounter | undefined;
  /** A randomized policy needs this for the exact expectation of a combiner that holds it. */
  createChain?: (instance: Instance) => Chain;
  /** For a randomized policy that may never draw. It throws `NotExact` at the first draw. */
  createDrawlessCounter?: (instance: Instance) => Counter;
  /** Its expectation's `skip` takes near-constant time, so `work` can be known before it is spent. */
  skipsCheaply?: boolean;
  /** Its expectation's `work` for every request, if that never varies. */
  workPerRequest?: number;
  /** One run costs more than the exact expectation, so sampling is no way out of a long computation. */
  runsSlowly?: boolean;
  /** How many times longer than a built-in policy's a run takes, roughly. It is sampled that much less. */
  slowness?: number;
}

/** Whether misses differ in what they weigh. */
export function isWeighted({ sizes, costs }: Instance): boolean {
  return sizes !== undefined || costs !== undefined;
}

export function isRandomized({ createExpectation, isOnlySampled = false }: Policy): boolean {
  return createExpectation !== undefined || isOnlySampled;
}

export type BoundKind = 'proven' | 'unbounded' | 'unknown';

export function boundKind(policy: Policy, cacheSize: number): BoundKind {
  if (policy.bound?.(cacheSize) !== undefined) return 'proven';
  return policy.isUnbounded?.(cacheSize) ? 'unbounded' : 'unknown';
}

/** The most pages that a cache can come to hold, which is what to allocate for. */
export function slotCount({ cacheSize, pageCount }: Instance): number {
  return Math.min(cacheSize, pageCount);
}
