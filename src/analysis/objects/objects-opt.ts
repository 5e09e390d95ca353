import { zeros } from '../../base/memory';
import { partOf, type Progress } from '../../base/progress';
import { accessesOf, type TraceAccesses } from '../../objects/accesses-of';
import type { Goal } from '../../objects/opt/accesses';
import { optBounds, optWork, type OptRefusal } from '../../objects/opt/opt-bounds';
import type { Instance } from '../../paging/policy';
import type { Setup } from '../paging/setup';
import type { Bounds } from '../results';

/** About a second for each goal and size. */
const QUICK_WORK = 1e9;
/** `optWork` is above that beyond this many requests, so their steps need not be laid out to ask it. */
const MOST_QUICK_REQUESTS = 2e6;

const knownAccesses = new WeakMap<Instance, TraceAccesses>();

function accessesFor({ instance, warmup }: Setup): TraceAccesses {
  const known = knownAccesses.get(instance) ?? accessesOf(instance, warmup);
  knownAccesses.set(instance, known);
  return known;
}

export function isOptQuick(setup: Setup): boolean {
  return setup.instance.requests.length <= MOST_QUICK_REQUESTS && optWork(accessesFor(setup).accesses) <= QUICK_WORK;
}

export interface Optimum {
  bounds: Partial<Record<Goal, Bounds>>;
  /** The misses of the schedule that gives the upper bound on misses. */
  steps?: Uint8Array;
}

export function findOptimum(setup: Setup, size: number, keepSteps: boolean, progress: Progress): Optimum | OptRefusal {
  const { sizes, costs, requests } = setup.instance;
  const { accesses, requestOfStep } = accessesFor(setup);
  const goals: Goal[] = ['misses', ...(sizes ? (['bytes'] as const) : []), ...(costs ? (['cost'] as const) : [])];
  const steps = keepSteps ? zeros<Uint8Array>(setup.memory, Uint8Array, requests.length) : undefined;
  const missed = steps && requestOfStep ? new Uint8Array(requestOfStep.length) : steps;
  const bounds: Optimum['bounds'] = {};
  for (const [index, goal] of goals.entries()) {
    const options = { progress: partOf(progress, index, goals.length), missed: goal === 'misses' ? missed : undefined };
    const found = optBounds(accesses, size, goal, options);
    if ('refusal' in found) return found;
    bounds[goal] = [found.lower, found.upper];
  }
  if (steps && missed) requestOfStep?.forEach((request, step) => (steps[request] |= missed[step]));
  return { bounds, steps };
}
