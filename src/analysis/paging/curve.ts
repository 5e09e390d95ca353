import { ignoreProgress, type Progress } from '../../base/progress';
import { lruMissesBySize } from '../../paging/stack-distances';
import type { Plan } from '../plans';
import { succeeded, type Anomaly, type Curve, type PolicyOutcome, type PolicyResult } from '../results';
import { comparison, describer } from './compare';
import type { Setup } from './setup';

const MOST_CONSECUTIVE_SIZES = 40;
const SPREAD_SIZES = 20;
/** A curve may spend what this many single results would. */
const RESULTS_OF_EFFORT = 3;

export interface CurveOptions {
  sizes?: readonly number[];
  policies?: readonly string[];
}

/** LRU's misses at every size from 0 up to the number of pages, past which they do not change. */
export function lruCurve({ instance, warmup }: Setup, progress: Progress = ignoreProgress): Int32Array {
  return lruMissesBySize(instance, warmup, progress);
}

export function* curvePlan(setup: Setup, options: CurveOptions = {}): Plan<Curve> {
  const sizes = [...new Set(options.sizes ?? setup.sizes ?? defaultSizes(setup))].sort((a, b) => a - b);
  const { policies = setup.policies } = options;
  const simulated = ['opt', ...policies.filter((id) => id !== 'lru' && id !== 'opt')];
  const effort = Math.min(1, RESULTS_OF_EFFORT / sizes.length);
  const results = yield* comparison(setup, { sizes, policies: simulated, effort });

  const lruMisses = policies.includes('lru') ? lruCurve(setup) : [];
  const describe = describer(setup);
  const outcomes = sizes.flatMap((k, row) => {
    const optimum = results[row * simulated.length];
    return policies.map((policy) => {
      if (policy !== 'lru') return results[row * simulated.length + simulated.indexOf(policy)];
      const misses = lruMisses[Math.min(k, lruMisses.length - 1)];
      return describe(
        { policy, k, method: 'exact', misses, fraction: String(misses) },
        succeeded(optimum) ? optimum.misses : 0,
      );
    });
  });
  return { sizes, outcomes, anomalies: findAnomalies(outcomes) };
}

/** Every size for a small trace, else sizes evenly spread on a log axis, and the k in force. */
export function defaultSizes({ instance, k }: Setup): number[] {
  const least = Math.max(1, instance.initial.length);
  const most = Math.max(least, instance.pageCount);
  if (most - least < MOST_CONSECUTIVE_SIZES)
    return Array.from({ length: most - least + 1 }, (_, index) => least + index);
  const spread = Array.from({ length: SPREAD_SIZES }, (_, index) =>
    Math.round(least * (most / least) ** (index / (SPREAD_SIZES - 1))),
  );
  return [...new Set([...spread, Math.min(k, most)])].sort((a, b) => a - b);
}

/** Only exact results count: a rise between sampled ones may be chance. */
function findAnomalies(outcomes: readonly PolicyOutcome[]): Anomaly[] {
  const previous = new Map<string, PolicyResult>();
  const anomalies = [];
  for (const larger of outcomes) {
    if (!succeeded(larger) || larger.method !== 'exact') continue;
    const smaller = previous.get(larger.policy);
    if (smaller && larger.misses - smaller.misses > 1e-9 * larger.misses) {
      anomalies.push({
        policy: larger.policy,
        smaller: { k: smaller.k, misses: smaller.misses },
        larger: { k: larger.k, misses: larger.misses },
      });
    }
    previous.set(larger.policy, larger);
  }
  return anomalies;
}
