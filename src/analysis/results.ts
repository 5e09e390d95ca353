import type { SizeChange } from '../objects/object-requests';
import type { PolicyMistake } from '../own/policy-error';
import type { BoundKind } from '../paging/policy';
import type { CacheSize } from './cache-sizes';
import type { Capacity } from './capacities';

export const METHODS = ['auto', 'exact', 'sample'] as const;
export type Method = (typeof METHODS)[number];

/** Choices that a flag, a panel control or a setting can make. */
export interface Choices {
  k?: CacheSize;
  /** Several values of k, for a comparison or a curve. */
  sizes?: readonly CacheSize[];
  /** In place of k. It switches sizes on. */
  capacity?: Capacity;
  /** Several of those, for a comparison or a curve. */
  capacities?: readonly Capacity[];
  sizeChange?: SizeChange;
  policies?: readonly string[];
  /** Most recent first. */
  initial?: readonly string[];
  seed?: string;
  method?: Method;
  runs?: number;
  /** Requests that are served but not counted. */
  warmup?: number;
  /** Where the predictions come from, for the policies that read them: `popu` or `noisy:10`, say. */
  predictor?: string;
}

export interface PolicyInfo {
  id: string;
  description: string;
  competitiveRatio: string;
  randomized: boolean;
  readsPredictions?: boolean;
  aliases?: readonly string[];
  /** The largest input that it takes, in words, if that is below the limits of any trace. */
  limit?: string;
}

/** What one policy's result has in every model. */
export interface Total {
  policy: string;
  /** A result has k, or else a capacity in bytes. */
  k?: number;
  capacity?: number;
  method: 'exact' | 'sampled' | 'bounds';
  /** The total as an exact fraction, where that is cheap. */
  fraction?: string;
  /** `null` when OPT pays nothing or cannot run. */
  ratioToOpt: number | null;
  runs?: number;
  seed?: string;
  /** What each request cost, the warm-up included. In paging, that is its miss probability. */
  steps?: Uint8Array | Float64Array;
  /** @internal What the model's views need beside the steps. */
  record?: unknown;
}

export type Outcome<Result extends Total = Total> = Result | Failure;
export type WithSteps<Result extends Total = Total> = Result & Required<Pick<Total, 'steps'>>;

/** What a state has in every model. */
export interface Moment {
  policies: readonly ({ policy: string } | Failure)[];
}

/** What the result of a policy that reads predictions says of them. */
export interface PredictionFields {
  predictor?: string;
  /** η: the distances of the counted requests' predictions from the truth, summed. */
  predictionError?: number;
  /** η over OPT's misses; `null` when OPT has none. */
  errorToOpt?: number | null;
  /** The predictions have noise that was drawn from this seed, and the result holds for that draw. */
  predictorSeed?: string;
}

/** One paging policy at one cache size. */
export interface PolicyResult extends Total, PredictionFields {
  k: number;
  method: 'exact' | 'sampled';
  misses: number;
  missRatio: number;
  /** Misses on a page's first request, which no policy avoids. */
  compulsoryMisses: number;
  evictions: number;
  /** The proven competitive ratio at this k. */
  bound?: number;
  /** Why there is a `bound`, or none. */
  boundKind: BoundKind;
  /** The most uncached pages that the policy remembered at once. */
  peakBookmarks?: number;
  /** Half the width of the 95% interval of `misses`; `null` for a single run. */
  ci95?: number | null;
  /** Why `auto` sampled. */
  sampledBecause?: string;
  /** @internal When sampled: run r missed request i if bit `i & 31` of word `r · ⌈n/32⌉ + (i >> 5)` is set. */
  record?: Int32Array;
}

/** A policy that could not run; the others' results stand. */
export interface PolicyFailure {
  policy: string;
  k: number;
  error: string;
  /** An exact result was demanded, and there is none. */
  code?: 'not-exact';
  /** Where a user's own policy went wrong. */
  mistake?: PolicyMistake;
}

export interface SizedFailure extends Omit<PolicyFailure, 'k'> {
  k?: undefined;
  capacity: number;
}

export type Failure = PolicyFailure | SizedFailure;

export type Bounds = [lower: number, upper: number];

/**
 * One policy at one cache size, with sizes or costs. Where OPT is only bracketed, its method is `bounds` and it has
 * those in place of its figures. Each of OPT's figures is the least that any schedule has, so they need not go together.
 */
export interface ObjectsResult
  extends Total, PredictionFields, Pick<PolicyResult, 'ci95' | 'sampledBecause' | 'peakBookmarks' | 'bound'> {
  /** @internal As in paging. */
  record?: Int32Array;
  misses?: number;
  missesBounds?: Bounds;
  missRatio?: number;
  missRatioBounds?: Bounds;
  missedBytes?: number;
  missedBytesBounds?: Bounds;
  byteMissRatio?: number;
  byteMissRatioBounds?: Bounds;
  cost?: number;
  costBounds?: Bounds;
  /** Like `ratioToOpt`, which is `null` beside it, this compares costs if there are any, and else misses. */
  ratioToOptBounds?: Bounds;
  byteRatioToOpt?: number;
  byteRatioToOptBounds?: Bounds;
  /** As `ci95` is for the misses. */
  missedBytesCi95?: number | null;
  costCi95?: number | null;
  /** The counted requests for objects larger than the cache. */
  oversized?: number;
}

export type CacheResult = PolicyResult | ObjectsResult;
export type RatioFigure = 'missRatio' | 'byteMissRatio';
export type Figure = RatioFigure | 'misses' | 'missedBytes' | 'cost' | 'ratioToOpt' | 'byteRatioToOpt';

/** A figure's bounds, which are equal if it is known. */
export function boundsOf(result: ObjectsResult, figure: Figure): Bounds | undefined {
  const value = result[figure];
  return typeof value === 'number' ? [value, value] : result[`${figure}Bounds`];
}

/** In pages or in bytes. */
export function cacheSizeOf({ k, capacity }: Pick<Total, 'k' | 'capacity'>): number {
  return capacity ?? k ?? 0;
}

export type PolicyOutcome = PolicyResult | PolicyFailure;

export function succeeded<T extends object>(outcome: T | PolicyFailure | SizedFailure): outcome is T {
  return !('error' in outcome);
}

export interface Curve<Row = PolicyOutcome> {
  sizes: number[];
  /** As a comparison gives them: each policy at each size. */
  outcomes: Row[];
  anomalies: Anomaly[];
}

/** Belady's anomaly: a larger cache that misses more. With sizes, each `k` is a capacity. */
export interface Anomaly {
  policy: string;
  smaller: { k: number; misses: number };
  larger: { k: number; misses: number };
}

/** The state after one request. */
export interface State {
  /** 1-based; 0 is the start. */
  request: number;
  page: string | null;
  k: number;
  optPays: boolean;
  /** The true layers, most recent page first. */
  layers: string[][];
  policies: (PolicyState | PolicyFailure)[];
}

export interface PolicyState {
  policy: string;
  method: 'exact' | 'sampled';
  /** The probability that this request missed; `null` at the start. */
  miss: number | null;
  missFraction?: string;
  /** The pages that may be cached afterwards, likeliest first. */
  cached: CachedPage[];
  /** With sizes or costs, for a deterministic policy: what it evicted to make room, and why the last of them. */
  evicted?: { page: string; size: number }[];
  reason?: string;
  /** The layers that the policy itself goes by, if they can differ from the true ones. */
  layers?: string[][];
  runs?: number;
  seed?: string;
}

/** The state after one request, with sizes or costs. OPT has none. */
export interface ObjectsState extends Pick<State, 'request' | 'page'>, Pick<Total, 'k' | 'capacity'> {
  size?: number;
  cost?: number;
  /** What the request does, if it is no plain read. */
  action?: string;
  policies: (PolicyState | Failure)[];
}

export interface CachedPage {
  page: string;
  probability: number;
  fraction?: string;
}

/** In a list of policies, it stands for every one that applies. */
export const ALL_POLICIES = 'all';
/** And this for those of them that real caches run. */
export const PRODUCTION_POLICIES = 'production';
export const POLICY_SETS: readonly string[] = [ALL_POLICIES, PRODUCTION_POLICIES];

/** OPT, the yardstick of every table and plot, and then the others. */
export function withOpt(policies: readonly string[]): string[] {
  return [...new Set(['opt', ...policies])];
}

export function withoutSteps<Result extends Total>(outcome: Outcome<Result>): Outcome<Result> {
  return succeeded(outcome) ? { ...outcome, steps: undefined, record: undefined } : outcome;
}
