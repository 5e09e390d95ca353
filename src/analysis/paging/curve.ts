import { ignoreProgress, type Progress } from '../../base/progress';
import { sortedDistinct } from '../../base/sorted-distinct';
import { lruMissesBySize } from '../../paging/stack-distances';
import type { Span } from '../buckets';
import type { Plan } from '../plans';
import { cacheSizeOf, succeeded, withOpt, type Anomaly, type CacheResult, type Curve, type Outcome } from '../results';
import { comparison, describer } from './compare';
import type { Setup } from './setup';

const MOST_CONSECUTIVE_SIZES = 40;
const SPREAD_SIZES = 20;
/** A curve may spend what this many single results would. */
const RESULTS_OF_EFFORT = 3;
/** LRU's whole curve takes one thread about as long as this many runs take several. */
const RUNS_OF_AN_LRU_CURVE = 24;

export interface CurveOptions {
  sizes?: readonly number[];
  policies?: readonly string[];
  /** How many sizes the whole curve has, if these are only a part of it. */
  sizeCount?: number;
}

/** LRU's misses at every size from 0 up to the number of pages, past which they do not change. */
export function lruCurve({ instance, warmup }: Setup, progress: Progress = ignoreProgress): Int32Array {
  return lruMissesBySize(instance, warmup, progress);
}

export function curveScope(setup: Setup, options: CurveOptions) {
  const sizes = sortedDistinct(options.sizes ?? setup.sizes ?? defaultSizes(setup));
  const effort = Math.min(1, RESULTS_OF_EFFORT / (options.sizeCount ?? sizes.length));
  return { sizes, policies: options.policies ?? setup.policies, effort };
}

export function* curvePlan(setup: Setup, options: CurveOptions = {}): Plan<Curve> {
  const { sizes, policies, effort } = curveScope(setup, options);
  const hasLruCurve = policies.includes('lru') && sizes.length > RUNS_OF_AN_LRU_CURVE;
  const simulated = hasLruCurve ? withOpt(policies).filter((id) => id !== 'lru') : policies;
  const results = yield* comparison(setup, { sizes, policies: simulated, effort, isPlotted: true });

  const lruMisses = hasLruCurve ? lruCurve(setup) : [];
  const describe = describer(setup);
  const outcomes = sizes.flatMap((k, row) => {
    const optimum = results[row * simulated.length];
    return policies.map((policy) => {
      if (simulated.includes(policy)) return results[row * simulated.length + simulated.indexOf(policy)];
      const misses = lruMisses[Math.min(k, lruMisses.length - 1)];
      return describe(
        { policy, k, method: 'exact', misses, fraction: String(misses) },
        succeeded(optimum) ? optimum.misses : 0,
      );
    });
  });
  return { sizes, outcomes, anomalies: findAnomalies(outcomes) };
}

/** A spread of sizes, and the k in force. */
export function defaultSizes({ sizeLimits, k }: Setup): number[] {
  return sortedDistinct([...spreadSizes(sizeLimits), Math.min(k, sizeLimits.to)]);
}

/** Every size if there are few, else sizes evenly spread on a log axis. */
export function spreadSizes({ from, to }: Span): number[] {
  if (to - from < MOST_CONSECUTIVE_SIZES) return Array.from({ length: to - from + 1 }, (_, index) => from + index);
  const spread = Array.from({ length: SPREAD_SIZES - 1 }, (_, index) =>
    Math.round(from * (to / from) ** (index / (SPREAD_SIZES - 1))),
  );
  return [...new Set([...spread, to])];
}

/** A rise between sampled results may be chance, and a larger cache starts to load the objects that did not fit. */
export function findAnomalies(outcomes: readonly Outcome<CacheResult>[]): Anomaly[] {
  const previous = new Map<string, Anomaly['smaller']>();
  const anomalies = [];
  for (const outcome of outcomes) {
    if (!succeeded(outcome) || outcome.method !== 'exact' || ('oversized' in outcome && outcome.oversized)) continue;
    const { policy, misses = 0 } = outcome;
    const [smaller, larger] = [previous.get(policy), { k: cacheSizeOf(outcome), misses }];
    if (smaller && misses - smaller.misses > 1e-9 * misses) anomalies.push({ policy, smaller, larger });
    previous.set(policy, larger);
  }
  return anomalies;
}
