import type { BoundKind } from '../paging/policy';
import type { CacheSize } from './cache-sizes';

export type Method = 'auto' | 'exact' | 'sample';

/** Choices that a flag, a panel control or a setting can make. */
export interface Choices {
  k?: CacheSize;
  policies?: readonly string[];
  /** Most recent first. */
  initial?: readonly string[];
  seed?: string;
  method?: Method;
  runs?: number;
  /** Requests that are served but not counted. */
  warmup?: number;
}

/** One policy at one cache size. */
export interface PolicyResult {
  policy: string;
  k: number;
  method: 'exact' | 'sampled';
  misses: number;
  fraction?: string;
  missRatio: number;
  /** `null` when OPT has no misses. */
  ratioToOpt: number | null;
  /** Misses on a page's first request, which no policy avoids. */
  compulsoryMisses: number;
  evictions: number;
  /** The proven competitive ratio at this k. */
  bound?: number;
  /** Why there is a `bound`, or none. */
  boundKind: BoundKind;
  /** The most uncached pages that the policy remembered at once. */
  peakBookmarks?: number;
  runs?: number;
  seed?: string;
  /** Half the width of the 95% interval of `misses`; `null` for a single run. */
  ci95?: number | null;
  /** Why `auto` sampled. */
  sampledBecause?: string;
  /** The miss probability of every request, the warm-up included. */
  steps?: Uint8Array | Float64Array;
  /** @internal With `steps`, when sampled: run r missed request i if bit `i & 31` of word `r · ⌈n/32⌉ + (i >> 5)` is set. */
  runMisses?: Int32Array;
}

/** A policy that could not run; the others' results stand. */
export interface PolicyFailure {
  policy: string;
  k: number;
  error: string;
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
