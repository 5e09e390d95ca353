/** Sampling serves about this many requests in all, unless the number of runs is given. */
const REQUEST_BUDGET = 2e7;
const FEWEST_RUNS = 5;
const MOST_RUNS = 200;

/** `effort` scales the budget. */
export function defaultRuns(requestCount: number, effort = 1): number {
  return Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, Math.floor((effort * REQUEST_BUDGET) / requestCount)));
}

/** A point of a plot stops after so many runs, if they put its miss ratio within this share of the requests. */
export const TRIAL_RUNS = 2;
export const INVISIBLE_SHARE = 0.001;

/** Only where even the trial is over the budget. */
export function isWorthTrialRuns(requestCount: number, effort: number): boolean {
  return TRIAL_RUNS * requestCount > effort * REQUEST_BUDGET;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/**
 * Half the width of the 95% interval for the mean of whole-number totals, by Student's t; `null` for one run.
 * Totals that happen to agree would give a width of 0, so it is at least 3/n: an outcome that n runs never saw may
 * still be that likely.
 */
export function halfWidth95(totals: readonly number[]): number | null {
  const count = totals.length;
  if (count < 2) return null;
  const centre = mean(totals);
  const variance = totals.reduce((sum, total) => sum + (total - centre) ** 2, 0) / (count - 1);
  return Math.max(studentT975(count - 1) * Math.sqrt(variance / count), 3 / count);
}

const T_975 = [12.7062, 4.3027, 3.1824, 2.7764, 2.5706, 2.4469, 2.3646, 2.306, 2.2622, 2.2281];
const Z_975 = 1.959964;

/** The 97.5th percentile of Student's t: a table, then the Cornish–Fisher series, to within 1e-4. */
export function studentT975(degreesOfFreedom: number): number {
  if (degreesOfFreedom <= T_975.length) return T_975[degreesOfFreedom - 1];
  const z = Z_975;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160,
  ];
  return terms.reduce((sum, term, index) => sum + term / degreesOfFreedom ** (index + 1), z);
}
