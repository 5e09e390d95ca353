import { count } from '../../base/figures';
import { ignoreProgress, partOf, type Progress } from '../../base/progress';
import { type Accesses, commonSize, type Goal, isCounted } from './accesses';
import { FLOW_LIMITS, flowGaps } from './gap-flow';
import { SEARCH_LIMITS, searchGaps } from './gap-search';
import { Gaps, type Packing, type Schedule } from './gaps';
import { bracket } from './opt-bracket';

export const MOST_STEPS = 30_000_000;

/** No policy does better than `lower`, and some schedule reaches `upper`. */
export interface OptBounds {
  lower: number;
  upper: number;
  /** Whether the two are equal. */
  isExact: boolean;
}

export interface OptRefusal {
  refusal: string;
}

export interface OptOptions {
  progress?: Progress;
  /** Gets 1 at each counted step that the schedule of `upper` misses, and 0 at every other step. */
  missed?: Uint8Array;
}

const knownGaps = new WeakMap<Accesses, Gaps>();

/** Brackets the least that any schedule pays. Calls with the same `accesses` object share their gaps. */
export function optBounds(
  accesses: Accesses,
  capacity: number,
  goal: Goal,
  { progress = ignoreProgress, missed }: OptOptions = {},
): OptBounds | OptRefusal {
  const { length } = accesses.keys;
  if (length > MOST_STEPS) {
    return { refusal: `its bounds take at most ${count(MOST_STEPS)} steps, and this trace has ${count(length)}` };
  }
  const gaps = knownGaps.get(accesses) ?? new Gaps(accesses);
  knownGaps.set(accesses, gaps);
  const total = gaps.totals[goal];
  if (gaps.requestedBytes > Number.MAX_SAFE_INTEGER) return tooLarge('sizes');
  if (total > Number.MAX_SAFE_INTEGER) return tooLarge(goal === 'cost' ? 'costs' : 'sizes');

  // A larger cache would hold no more, and this keeps every room a safe integer.
  const packing = { gaps, goal, capacity: Math.min(Math.floor(capacity), gaps.requestedBytes) };
  const parts = goal === 'cost' && gaps.commonSize !== undefined ? 2 : 1;
  let { schedule, mostSaved } = bracket(packing, partOf(progress, 0, parts));
  const best = schedule.saved < mostSaved && bestSchedule(packing, partOf(progress, 1, 2));
  if (best) [schedule, mostSaved] = [best, best.saved];
  if (missed) markMisses(accesses, gaps, schedule, missed);
  return { lower: total - mostSaved, upper: total - schedule.saved, isExact: mostSaved === schedule.saved };
}

/** About how many nanoseconds the bounds take for one goal at one capacity. */
export function optWork(accesses: Accesses): number {
  const { length } = accesses.keys;
  const bracketWork = 30 * length * Math.log2(length + 1);
  if (accesses.costs && commonSize(accesses) !== undefined) {
    return bracketWork + 200 * Math.min(length * accesses.keyCount, FLOW_LIMITS.work);
  }
  if (length > SEARCH_LIMITS.requests) return bracketWork;
  return bracketWork + 200 * Math.min(length * 2 ** Math.min(accesses.keyCount, 30), SEARCH_LIMITS.states);
}

function tooLarge(what: string): OptRefusal {
  return { refusal: `the ${what} add up to 2^53 or more, which cannot be counted exactly` };
}

function bestSchedule(packing: Packing, progress: Progress): Schedule | undefined {
  const size = packing.gaps.commonSize;
  return (size !== undefined && flowGaps(packing, size, progress)) || searchGaps(packing);
}

function markMisses(accesses: Accesses, { ends, steps }: Gaps, { kept }: Schedule, missed: Uint8Array): void {
  for (let step = 0; step < accesses.keys.length; step++) missed[step] = Number(isCounted(accesses, step));
  ends.forEach((end) => (missed[steps[end]] = 1 - kept[end]));
}
