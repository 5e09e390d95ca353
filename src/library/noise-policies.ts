import type { Analysis } from '../analysis/model';

const DEFAULTS = ['blind-oracle', 'predictive-marker', 'guard', 'lru'];

/** What the plot of noise shows where nothing was chosen, and none of the trace's policies reads predictions. */
export function noisePolicies({ summary }: Analysis, chosen: { policies?: unknown }): string[] | undefined {
  return chosen.policies || summary.predictor ? undefined : DEFAULTS;
}
