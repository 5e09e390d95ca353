import { halfWidth95, mean } from './sampling';

/** A series of figures. If they are means of several sampled runs, each has its own 95% interval. */
export interface Estimates {
  values: number[];
  interval?: { low: number[]; high: number[] };
}

export interface Estimate {
  value: number;
  low: number;
  high: number;
}

const Z_975 = 1.959964;

/** Wilson's 95% interval for a probability, which unlike the usual one holds up near 0 and 1. */
export function wilsonInterval(share: number, runs: number): Estimate {
  const pull = Z_975 ** 2 / runs;
  const centre = (share + pull / 2) / (1 + pull);
  const half = (Z_975 * Math.sqrt((share * (1 - share) + pull / 4) / runs)) / (1 + pull);
  return { value: share, low: share === 0 ? 0 : centre - half, high: share === 1 ? 1 : centre + half };
}

/** The share of `requests` at which something happened, from how often it did in each run. */
export function estimateShare(counts: readonly number[], requests: number): Estimate {
  const value = mean(counts) / requests;
  if (requests === 1) return wilsonInterval(value, counts.length);
  const half = (halfWidth95(counts) ?? Infinity) / requests;
  return { value, low: Math.max(0, value - half), high: Math.min(1, value + half) };
}

export function collect(estimates: readonly Estimate[], runs: number): Estimates {
  const values = estimates.map(({ value }) => value);
  if (runs < 2) return { values };
  return { values, interval: { low: estimates.map(({ low }) => low), high: estimates.map(({ high }) => high) } };
}
