import { InputError } from '../../base/diagnostic';
import { boundKind } from '../../paging/policy';
import type { Comparison } from '../model';
import { together, type Plan } from '../plans';
import { succeeded, type PolicyOutcome, type PolicyResult } from '../results';
import { measure, type Measurement } from './measure';
import type { Setup } from './setup';

export interface CompareOptions extends Comparison {
  /** The setup's by default. */
  sizes?: readonly number[];
  /** Scales what `auto` may spend on each result. */
  effort?: number;
  isPlotted?: boolean;
}

/** A search for a size takes about thirty results. */
export const PROBE_EFFORT = 0.1;

/** OPT's misses by size, so that policies evaluated one at a time share them. */
const knownOptima = new WeakMap<Setup, Map<number, number>>();

/** Each policy at each size, in that order within each size. */
export function* comparison(setup: Setup, options: CompareOptions = {}): Plan<PolicyOutcome[]> {
  const { sizes = setup.sizes ?? [setup.k], policies = setup.policies, steps = false, effort = 1, record } = options;
  const { length } = setup.instance.initial;
  for (const k of sizes) if (length > k) throw new InputError(`The initial cache lists ${length} pages, but k is ${k}`);
  const optima = knownOptima.get(setup) ?? new Map<number, number>();
  knownOptima.set(setup, optima);

  const unasked = policies.includes('opt') ? [] : sizes.filter((k) => !optima.has(k));
  const plans = [
    ...unasked.map((k) => measure({ setup, policy: setup.catalog.get('opt'), k, keepSteps: false, effort })),
    ...sizes.flatMap((k) =>
      policies.map((id) =>
        measure({
          setup,
          policy: setup.catalog.get(id),
          k,
          keepSteps: steps,
          keepRecord: record,
          effort,
          isPlotted: options.isPlotted,
        }),
      ),
    ),
  ];
  // The estimates of many sizes would hold up a sweep's first results.
  const measurements = yield* together(plans, { estimatesFirst: sizes.length === 1 });
  for (const measured of measurements) {
    if (measured.policy === 'opt' && succeeded(measured)) optima.set(measured.k, measured.misses);
  }
  const describe = describer(setup);
  return measurements
    .slice(unasked.length)
    .map((measured) => (succeeded(measured) ? describe(measured, optima.get(measured.k) ?? 0) : measured));
}

/** One policy at several sizes, with no regard to OPT. */
export function* probe(setup: Setup, id: string, sizes: readonly number[]): Plan<PolicyOutcome[]> {
  const [policy, describe] = [setup.catalog.get(id), describer(setup)];
  const measurements = yield* together(
    sizes.map((k) => measure({ setup, policy, k, keepSteps: false, effort: PROBE_EFFORT })),
  );
  return measurements.map((measured) => (succeeded(measured) ? describe(measured, 0) : measured));
}

/** Completes measurements with the figures that follow from them. */
export function describer(setup: Setup): (measured: Measurement, optMisses: number) => PolicyResult {
  const { trace, warmup, instance } = setup;
  // Pages are numbered in order of first request.
  let seenInWarmup = 0;
  for (let i = 0; i < warmup; i++) seenInWarmup = Math.max(seenInWarmup, trace.requests[i] + 1);
  const knownAfterWarmup = seenInWarmup + instance.initial.filter((page) => page >= seenInWarmup).length;
  const compulsoryMisses = instance.pageCount - knownAfterWarmup;

  return ({ policy, k, method, misses, fraction, evictions, ...rest }, optMisses) => {
    const fills = Math.min(compulsoryMisses, Math.max(0, k - knownAfterWarmup));
    const result: PolicyResult = {
      policy,
      k,
      method,
      misses,
      fraction,
      missRatio: misses / Math.max(1, trace.requests.length - warmup),
      ratioToOpt: optMisses === 0 ? null : misses / optMisses,
      compulsoryMisses,
      evictions: evictions ?? misses - fills,
      bound: setup.catalog.get(policy).bound?.(k),
      boundKind: boundKind(setup.catalog.get(policy), k),
      ...rest,
    };
    if (rest.predictionError !== undefined)
      result.errorToOpt = optMisses === 0 ? null : rest.predictionError / optMisses;
    // With nothing ever evicted, chance has no part in the result.
    if (result.ci95 && instance.pageCount <= k) result.ci95 = 0;
    return withoutAbsentFields(result);
  };
}

export function withoutAbsentFields<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}
