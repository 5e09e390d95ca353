import { sortedDistinct } from '../base/sorted-distinct';
import { ratioInterval } from './curve-table';
import { collect } from './intervals';
import {
  boundsOf,
  cacheSizeOf,
  succeeded,
  type CacheResult,
  type Curve,
  type Outcome,
  type RatioFigure,
} from './results';

/** One policy's part of a curve. */
export function curveSeries(curve: Curve<Outcome<CacheResult>>, policy: string, figure: RatioFigure) {
  const outcomes = curve.outcomes.filter((outcome) => outcome.policy === policy);
  const results = outcomes.filter((outcome) => succeeded(outcome));
  const sampled = results.filter(({ method }) => method === 'sampled');
  const counts = sortedDistinct(sampled.flatMap((result) => result.runs ?? []));
  const runs = counts.at(0);
  const estimate = (result: CacheResult) => {
    const [value, half] = [boundsOf(result, figure)?.[1] ?? 0, ratioInterval(result, figure)];
    return { value, low: Math.max(0, value - half), high: Math.min(1, value + half) };
  };
  return {
    policy,
    ...collect(results.map(estimate), runs ?? 0),
    sizes: results.map(cacheSizeOf),
    sampledSizes: sampled.map(cacheSizeOf),
    runs,
    ...(counts.length > 1 && { mostRuns: counts.at(-1) }),
    anomalies: figure === 'missRatio' ? curve.anomalies.filter((rise) => rise.policy === policy) : [],
    ...(results.some(({ method }) => method === 'bounds') && {
      lowerBounds: results.map((result) => boundsOf(result, figure)?.[0] ?? 0),
    }),
    error: outcomes.flatMap((outcome) => (succeeded(outcome) ? [] : [outcome.error])).at(0),
  };
}
