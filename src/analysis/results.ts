import type { BoundKind } from '../paging/policy';
import type { CacheSize } from './cache-sizes';

export const METHODS = ['auto', 'exact', 'sample'] as const;
export type Method = (typeof METHODS)[number];

/** Choices that a flag, a panel control or a setting can make. */
export interface Choices {
  k?: CacheSize;
  /** Several values of k, for a comparison or a curve. */
  sizes?: readonly CacheSize[];
  policies?: readonly string[];
  /** Most recent first. */
  initial?: readonly string[];
  seed?: string;
  method?: Method;
  runs?: number;
  /** Requests that are served but not counted. */
  warmup?: number;
}

export interface PolicyInfo {
  id: string;
  description: string;
  competitiveRatio: string;
  randomized: boolean;
  aliases?: readonly string[];
  /** The largest input that it takes, in words, if that is below the limits of any trace. */
  limit?: string;
}

/** What one policy's result has in every model. */
export interface Total {
  policy: string;
  k: number;
  method: 'exact' | 'sampled';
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

export type Outcome<Result extends Total = Total> = Result | PolicyFailure;
export type WithSteps<Result extends Total = Total> = Result & Required<Pick<Total, 'steps'>>;

/** What a state has in every model. */
export interface Moment {
  policies: readonly ({ policy: string } | PolicyFailure)[];
}

/** One paging policy at one cache size. */
export interface PolicyResult extends Total {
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
}

export type PolicyOutcome = PolicyResult | PolicyFailure;

export function succeeded<T extends object>(outcome: T | PolicyFailure): outcome is T {
  return !('error' in outcome);
}

export interface Curve {
  sizes: number[];
  /** As a comparison gives them: each policy at each size. */
  outcomes: PolicyOutcome[];
  anomalies: Anomaly[];
}

/** Belady's anomaly: a larger cache that misses more. */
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
  /** The layers that the policy itself goes by, if they can differ from the true ones. */
  layers?: string[][];
  runs?: number;
  seed?: string;
}

export interface CachedPage {
  page: string;
  probability: number;
  fraction?: string;
}

/** In a list of policies, it stands for every one that applies. */
export const ALL_POLICIES = 'all';

/** OPT, the yardstick of every table and plot, and then the others. */
export function withOpt(policies: readonly string[]): string[] {
  return [...new Set(['opt', ...policies])];
}

export function withoutSteps(outcome: Outcome): Outcome {
  return succeeded(outcome) ? { ...outcome, steps: undefined, record: undefined } : outcome;
}
