import { zeros } from '../../base/memory';
import { isRandomized, type Policy } from '../../paging/policy';
import { announced, together, type Finding, type Plan } from '../plans';
import { succeeded, type ObjectsResult, type PolicyFailure, type PolicyResult } from '../results';
import { defaultRuns, halfWidth95, INVISIBLE_SHARE, isWorthTrialRuns, mean, TRIAL_RUNS } from '../sampling';
import { refusalOf, type Setup } from './setup';
import { stretchesOf } from './stretches';
import { OVER_BUDGET, performed, wordsPerRun, type RunsTask, type TaskResult } from './tasks';

/** In units of `Expectation.work`, which are about nanoseconds. */
export const AUTO_BUDGET = 1e10;
export const EXACT_BUDGET = 1e13;
const WORK_OF_A_SLICE = 2.5e7;
/** Each slice skips through the requests before it, which must stay a small part of its work. */
const SLICE_WORK_PER_REQUEST = 250;
const MOST_PARTS = 16;

export type Measurement = Omit<
  PolicyResult,
  'missRatio' | 'ratioToOpt' | 'compulsoryMisses' | 'evictions' | 'bound' | 'boundKind'
> &
  Pick<TaskResult, 'evictions'> &
  Pick<ObjectsResult, 'missedBytes' | 'cost' | 'missedBytesCi95' | 'costCi95'>;

export interface Subject {
  setup: Setup;
  policy: Policy;
  k: number;
  keepSteps: boolean;
  keepRecord?: boolean;
  /** Scales what `auto` may spend. */
  effort: number;
  /** It is one point of a plot, so runs that would not visibly move it are left out. */
  isPlotted?: boolean;
}

/** One policy's misses at one size. How the work is split depends on the input alone, so the result does too. */
export function measure(subject: Subject): Plan<Measurement | PolicyFailure> {
  return announced(measureUntilFailure(subject), (measured) =>
    succeeded(measured) ? [findingOf(subject.setup, measured)] : [],
  );
}

export function findingOf({ instance, warmup, counted }: Setup, { policy, k, misses, method }: Measurement): Finding {
  const missRatio = misses / Math.max(1, counted?.requests ?? instance.requests.length - warmup);
  return { policy, size: k, missRatio, isSampled: method === 'sampled' };
}

function* measureUntilFailure(subject: Subject): Plan<Measurement | PolicyFailure> {
  const plan = measureInBatches(subject);
  let step = plan.next();
  while (!step.done) {
    const results = (yield step.value) as TaskResult[];
    const failure = results.find((result) => result.failure)?.failure;
    if (failure) return failure;
    step = plan.next(results);
  }
  const { policy, setup } = subject;
  return policy.readsPredictions && succeeded(step.value) ? { ...step.value, ...setup.forecast.fields } : step.value;
}

function* measureInBatches(subject: Subject): Plan<Measurement | PolicyFailure> {
  const { setup, policy, k } = subject;
  const failure = (error: string) => ({ policy: policy.id, k, error });
  const refusal = refusalOf(setup, policy, k);
  if (refusal) return failure(refusal);
  if (isRandomized(policy) && setup.method === 'sample') return yield* measureBySampling(subject);
  const onlyRun = !isRandomized(policy) || policy.createDrawlessCounter ? yield* measureOnlyRun(subject) : undefined;
  if (onlyRun) return onlyRun;

  const exact = policy.isOnlySampled
    ? { reason: NO_EXPECTATION, isOverBudget: false }
    : yield* measureExpectation(subject);
  if (!('reason' in exact)) return exact;
  if (setup.method === 'exact') return { ...failure(`no exact result: ${exact.reason}`), code: 'not-exact' };
  if (policy.runsSlowly && exact.isOverBudget) return failure(TOO_SLOW_EITHER_WAY);
  return { ...(yield* measureBySampling(subject)), sampledBecause: exact.reason };
}

export const NO_EXPECTATION = 'no way is known to compute its expectation';
export const TOO_SLOW_EITHER_WAY = `${OVER_BUDGET}, and a sampled run longer still; set the method to exact to wait for it`;

/** A policy that draws nothing has just one run. Returns nothing if it does draw. */
function* measureOnlyRun({ setup, policy, k, keepSteps }: Subject): Plan<Measurement | undefined> {
  const requestCount = setup.instance.requests.length;
  const missBits = keepSteps ? zeros<Int32Array>(setup.memory, Int32Array, wordsPerRun(requestCount)) : undefined;
  const task: RunsTask = {
    kind: 'runs',
    policy: policy.id,
    k,
    firstRun: 0,
    runCount: 1,
    missBits,
    isDrawless: isRandomized(policy),
  };
  const stretches = keepSteps ? [setup] : stretchesOf(setup, policy, k);
  const results = (yield* together(stretches.map((stretch) => performed(stretch, [task])))).flat();
  if (results[0].notExact) return undefined;
  const total = (figureOf: (result: TaskResult) => number | undefined) =>
    figureOf(results[0]) === undefined ? undefined : results.reduce((sum, result) => sum + (figureOf(result) ?? 0), 0);
  const misses = total(({ misses }) => misses[0]) ?? 0;
  const Steps = isRandomized(policy) ? Float64Array : Uint8Array;
  const steps = missBits && addRuns(zeros<Uint8Array | Float64Array>(setup.memory, Steps, requestCount), missBits);
  return {
    policy: policy.id,
    k,
    method: 'exact',
    misses,
    fraction: String(misses),
    missedBytes: total(({ missedBytes }) => missedBytes?.[0]),
    cost: total(({ cost }) => cost?.[0]),
    evictions: total(({ evictions }) => evictions),
    peakBookmarks: peakOf(results),
    steps,
  };
}

/** Returns the reason if there is no exact result. */
function* measureExpectation({
  setup,
  policy,
  k,
  keepSteps,
  effort,
}: Subject): Plan<Measurement | NonNullable<TaskResult['notExact']>> {
  const requestCount = setup.instance.requests.length;
  let budget = setup.method === 'exact' ? EXACT_BUDGET : AUTO_BUDGET * effort;
  let slices = 1;
  let estimate = 0;
  if (policy.skipsCheaply) {
    const [{ work = 0, notExact }] = yield* performed(setup, [{ kind: 'estimate', policy: policy.id, k, budget }]);
    if (notExact) return notExact;
    budget = Infinity;
    estimate = work;
    if (requestCount > 1000)
      slices = Math.floor(work / Math.max(WORK_OF_A_SLICE, SLICE_WORK_PER_REQUEST * requestCount));
  }
  const steps = keepSteps ? zeros<Float64Array>(setup.memory, Float64Array, requestCount) : undefined;
  const results = yield* performed(
    setup,
    split(requestCount, slices).map(([from, to]) => ({
      kind: 'expect',
      policy: policy.id,
      k,
      from,
      to,
      budget,
      work: (estimate * (to - from)) / requestCount,
      steps,
    })),
  );
  const notExact = results.find((result) => result.notExact)?.notExact;
  if (notExact) return notExact;
  const [{ fraction }] = results;
  const misses = results.reduce((sum, result) => sum + result.misses[0], 0);
  const cost = setup.instance.costs && results.reduce((sum, result) => sum + (result.cost?.[0] ?? 0), 0);
  return { policy: policy.id, k, method: 'exact', misses, fraction, cost, peakBookmarks: peakOf(results), steps };
}

function* measureBySampling(subject: Subject): Plan<Measurement> {
  const { setup, policy, k, keepSteps, keepRecord, effort } = subject;
  const requestCount = setup.instance.requests.length;
  const mostRuns = setup.runs ?? defaultRuns(requestCount, effort / (policy.slowness ?? 1));
  const missBits = keepSteps
    ? zeros<Int32Array>(setup.memory, Int32Array, mostRuns * wordsPerRun(requestCount))
    : undefined;
  const sample = (first: number, count: number) =>
    performed(
      setup,
      split(count, count).map(([from, to]) => ({
        kind: 'runs',
        policy: policy.id,
        k,
        firstRun: first + from,
        runCount: to - from,
        missBits,
      })),
    );
  const hasTrial = subject.isPlotted && !setup.runs && isWorthTrialRuns(requestCount, effort);
  const results = yield* sample(0, hasTrial ? TRIAL_RUNS : mostRuns);
  // A trial can be narrow by luck, so one that passes claims no more than the width that it was held to.
  const invisible = INVISIBLE_SHARE * (requestCount - setup.warmup);
  if (hasTrial && (halfWidth95(results.flatMap(({ misses }) => misses)) ?? Infinity) > invisible)
    results.push(...(yield* sample(TRIAL_RUNS, mostRuns - TRIAL_RUNS)));
  const totals = results.flatMap(({ misses }) => misses);
  const runs = totals.length;
  const [bytes, costs] = [
    results.flatMap(({ missedBytes = [] }) => missedBytes),
    results.flatMap(({ cost = [] }) => cost),
  ];
  const steps = missBits && addRuns(zeros<Float64Array>(setup.memory, Float64Array, requestCount), missBits);
  for (let i = 0; steps && i < requestCount; i++) steps[i] /= runs;
  return {
    policy: policy.id,
    k,
    method: 'sampled',
    misses: mean(totals),
    runs,
    seed: setup.seed,
    ci95: runs < mostRuns ? invisible : halfWidth95(totals),
    ...(bytes.length > 0 && { missedBytes: mean(bytes), missedBytesCi95: halfWidth95(bytes) }),
    ...(costs.length > 0 && { cost: mean(costs), costCi95: halfWidth95(costs) }),
    peakBookmarks: peakOf(results),
    steps,
    record: keepRecord ? missBits : undefined,
  };
}

function split(total: number, wanted: number): [number, number][] {
  const parts = Math.max(1, Math.min(MOST_PARTS, wanted));
  return Array.from({ length: parts }, (_, part) => [
    Math.floor((total * part) / parts),
    Math.floor((total * (part + 1)) / parts),
  ]);
}

function peakOf(results: TaskResult[]): number | undefined {
  return results[0].peakBookmarks === undefined
    ? undefined
    : Math.max(...results.map(({ peakBookmarks = 0 }) => peakBookmarks));
}

/** Adds each run's misses to the counts by request. */
function addRuns<Counts extends Uint8Array | Float64Array>(counts: Counts, missBits: Int32Array): Counts {
  for (let start = 0; start < missBits.length; start += wordsPerRun(counts.length)) {
    for (let i = 0; i < counts.length; i++) counts[i] += (missBits[start + (i >> 5)] >>> i) & 1;
  }
  return counts;
}
