import { ACTIONS, type Instance, type Policy } from '../../paging/policy';
import { PROBE_EFFORT, withoutAbsentFields, type CompareOptions } from '../paging/compare';
import { measure } from '../paging/measure';
import type { Setup } from '../paging/setup';
import { alone, together, type Plan } from '../plans';
import {
  boundsOf,
  cacheSizeOf,
  succeeded,
  withOpt,
  withoutSteps,
  type Bounds,
  type Figure,
  type ObjectsResult,
  type Outcome,
  type Total,
} from '../results';
import { findOptimum, isOptQuick, type Optimum } from './objects-opt';
import type { ObjectsSetup } from './objects-setup';

export const OPT_LEFT_OUT = 'its bounds would take a while, so they are left out; add opt to the policies to get them';

type ObjectsOutcome = Outcome<ObjectsResult>;

/** Compares policies by misses, bytes and cost. It remembers OPT by size, so policies run one at a time share that. */
export class ObjectsComparer {
  private readonly optima = new Map<number, ObjectsOutcome>();
  private hasFixedCosts?: boolean;

  constructor(private readonly setup: ObjectsSetup) {}

  adopt(result: ObjectsResult): void {
    if (result.policy === 'opt') this.optima.set(cacheSizeOf(result), result);
  }

  /** Each policy at each size, in that order within each size. */
  *compare(options: CompareOptions, hasRatios = true): Plan<ObjectsOutcome[]> {
    const { setup } = this;
    const { sizes = setup.sizes ?? [setup.k], policies = setup.policies } = options;
    const ids = hasRatios ? withOpt(policies) : policies;
    const optOptions = { ...options, steps: options.steps && policies.includes('opt') };
    const outcomes = yield* together(
      sizes.flatMap((size) => ids.map((id) => this.outcome(id, size, id === 'opt' ? optOptions : options))),
    );
    return sizes.flatMap((_, row) =>
      policies.map((id) => {
        const outcome = outcomes[row * ids.length + ids.indexOf(id)];
        return hasRatios ? withRatios(outcome, outcomes[row * ids.length]) : outcome;
      }),
    );
  }

  /** One policy at several sizes, with no regard to OPT. */
  probe(id: string, sizes: readonly number[]): Plan<ObjectsOutcome[]> {
    return together(sizes.map((size) => this.outcome(id, size, { effort: PROBE_EFFORT })));
  }

  private *outcome(
    id: string,
    size: number,
    { steps = false, record, effort = 1 }: CompareOptions,
  ): Plan<ObjectsOutcome> {
    if (id === 'opt') return yield* this.optimum(size, steps);
    const { setup } = this;
    const policy = setup.catalog.get(id);
    const measured = yield* measure({ setup, policy, k: size, keepSteps: steps, keepRecord: record, effort });
    if (!succeeded(measured)) return atSize(setup, measured);
    const { misses, missedBytes } = measured;
    return atSize(setup, {
      ...measured,
      evictions: undefined,
      fraction: setup.instance.costs ? undefined : measured.fraction,
      missRatio: misses / setup.counted.requests,
      byteMissRatio: missedBytes === undefined ? undefined : missedBytes / setup.counted.bytes,
      ratioToOpt: null,
      bound: this.boundOf(policy, size),
      oversized: oversizedAt(setup, size),
    });
  }

  private *optimum(k: number, keepSteps: boolean): Plan<ObjectsOutcome> {
    const { setup } = this;
    const known = this.optima.get(k);
    if (known && (!keepSteps || !succeeded(known) || known.steps))
      return keepSteps ? known : withoutAbsentFields(withoutSteps(known));
    if (!setup.asksForOpt && !isOptQuick(setup)) return atSize(setup, { policy: 'opt', k, error: OPT_LEFT_OUT });
    const found = yield* alone((progress) => findOptimum(setup, k, keepSteps, progress));
    const outcome =
      'refusal' in found ? atSize(setup, { policy: 'opt', k, error: found.refusal }) : this.describeOptimum(found, k);
    this.optima.set(k, outcome);
    return outcome;
  }

  private describeOptimum({ bounds, steps }: Optimum, k: number): ObjectsOutcome {
    const { setup } = this;
    const isExact = Object.values(bounds).every(([lower, upper]) => lower === upper);
    const over = (total: number, given?: Bounds): Bounds | undefined => given && [given[0] / total, given[1] / total];
    const figures = {
      misses: bounds.misses,
      missRatio: over(setup.counted.requests, bounds.misses),
      missedBytes: bounds.bytes,
      byteMissRatio: over(setup.counted.bytes, bounds.bytes),
      cost: bounds.cost,
    };
    const method: Total['method'] = isExact ? 'exact' : 'bounds';
    return atSize(setup, {
      policy: 'opt',
      k,
      method,
      ...asFields(figures, isExact),
      ratioToOpt: null,
      oversized: oversizedAt(setup, k),
      steps,
    });
  }

  /** Landlord's theorem is for objects that keep one size and one cost, and are only ever read. */
  private boundOf({ boundsCost, bound }: Policy, size: number): number | undefined {
    const { instance, tally } = this.setup;
    if (!boundsCost || instance.events) return undefined;
    this.hasFixedCosts ??= isFixedPerPage(instance, instance.costs);
    return this.hasFixedCosts ? bound?.(Math.max(1, size / (tally?.smallest ?? 1))) : undefined;
  }
}

/** Names the cache size as the run has it: a capacity, or k. */
export function atSize<Fields extends { policy: string; k: number }>(
  { instance }: Setup,
  { policy, k, ...rest }: Fields,
): Omit<Fields, 'policy' | 'k'> & { policy: string } & ({ k: number } | { capacity: number }) {
  return withoutAbsentFields({ policy, ...(instance.sizes ? { capacity: k } : { k }), ...rest });
}

/** Each figure under its own name if all are exact, else its bounds under theirs. */
function asFields(figures: Partial<Record<Figure, Bounds>>, isExact: boolean): Partial<ObjectsResult> {
  const given = Object.entries(figures).filter(([, bounds]) => bounds);
  return Object.fromEntries(
    given.map(([name, bounds]) => (isExact ? [name, bounds[0]] : [`${name}Bounds`, bounds])),
  ) as Partial<ObjectsResult>;
}

function withRatios(outcome: ObjectsOutcome, opt: ObjectsOutcome): ObjectsOutcome {
  if (!succeeded(outcome) || !succeeded(opt)) return outcome;
  const ratioOf = (figure: Figure): Bounds | undefined => {
    const [own, [lower, upper] = [0, 0]] = [outcome[figure], boundsOf(opt, figure)];
    // No policy beats OPT, though one may beat its upper bound.
    return typeof own === 'number' && lower > 0 ? [Math.max(1, own / upper), own / lower] : undefined;
  };
  const ratios = {
    ratioToOpt: ratioOf(boundsOf(opt, 'cost') ? 'cost' : 'misses'),
    byteRatioToOpt: ratioOf('missedBytes'),
  };
  return { ...outcome, ...asFields(ratios, opt.method === 'exact') };
}

function oversizedAt(
  { instance: { sizes, events }, tally, warmup }: ObjectsSetup,
  capacity: number,
): number | undefined {
  if (!sizes || !tally) return undefined;
  let count = 0;
  for (let index = warmup; tally.largest > capacity && index < sizes.length; index++) {
    if (sizes[index] > capacity && (!events || events.actions[index] === ACTIONS.read)) count++;
  }
  return count;
}

function isFixedPerPage({ requests, pageCount }: Instance, values?: Float64Array): boolean {
  const firstOf = new Float64Array(pageCount).fill(-1);
  return !values?.some((value, index) => {
    if (firstOf[requests[index]] < 0) firstOf[requests[index]] = value;
    return firstOf[requests[index]] !== value;
  });
}
