// The units of a comparison. They are plain data, so any thread can perform any of them.
import Fraction from 'fraction.js';
import type { Catalog } from '../../base/catalog';
import { fractionToNumber } from '../../base/fractions';
import { partOf, type Progress } from '../../base/progress';
import { Random } from '../../base/seeded-random';
import { PolicyError } from '../../own/policy-error';
import {
  isRandomized,
  isWeighted,
  NotExact,
  type ExpectedCounter,
  type Instance,
  type Policy,
} from '../../paging/policy';
import { initialRequests, startCounter, startExpectation } from '../../paging/start';
import { weightOf } from '../../paging/weight-of';
import type { Order, Plan, Task } from '../plans';
import type { PolicyFailure } from '../results';
import { ExpectedSums } from './expected-sums';
import type { Setup } from './setup';

/** The requests between two reports of progress. */
const CHUNK = 4096;
const MAX_REQUESTS_WITH_FRACTIONS = 200;
/** About a hundredth of a second. */
const WORK_BETWEEN_REPORTS = 1e7;
/** How tasks compare with one run of a simple policy. */
const WORK_OF_A_REQUEST = 10;
const PASSES_OF_A_DRAWN_RUN = 5;
const PASSES_OF_AN_ESTIMATE = 2;
const PASSES_OF_AN_EXPECTATION = 50;

export interface Workload extends Omit<Instance, 'cacheSize'> {
  seed: string;
  warmup: number;
}

interface Subject {
  policy: string;
  k: number;
}

/** Concrete runs, numbered by their stream of the seed. Their misses go to `missBits`, if given. */
export interface RunsTask extends Subject {
  kind: 'runs';
  firstRun: number;
  runCount: number;
  missBits?: Int32Array;
  /** It ends as not exact at the policy's first draw. */
  isDrawless?: boolean;
}

/** The work that the exact expectation would take, without doing it. */
export interface EstimateTask extends Subject {
  kind: 'estimate';
  budget: number;
}

/** The exact expectation of the requests `from` … `to − 1`. Their probabilities go to `steps`, if given. */
export interface ExpectTask extends Subject {
  kind: 'expect';
  from: number;
  to: number;
  budget: number;
  /** As estimated. */
  work?: number;
  steps?: Float64Array;
}

export type PagingTask = RunsTask | EstimateTask | ExpectTask;

export const ORDERS_MODEL = 'policies';

export interface PagingOrder extends Order {
  workload: Workload;
  task: PagingTask;
}

export interface TaskResult {
  /** The misses after the warm-up: one total for each run, or the one expectation. */
  misses: number[];
  /** Likewise, where the instance has sizes or costs. */
  missedBytes?: number[];
  cost?: number[];
  fraction?: string;
  /** After the warm-up, for a policy that counts its own. */
  evictions?: number;
  work?: number;
  peakBookmarks?: number;
  /** Why the exact expectation is out of reach. */
  notExact?: { reason: string; isOverBudget: boolean };
  /** As data, so that it can come from another thread and ends no other task. */
  failure?: PolicyFailure;
}

export const OVER_BUDGET = 'the exact expectation would take too long';

export class OverBudget extends NotExact {
  override message = OVER_BUDGET;
}

/** A mistake in a user's policy is that policy's failure. Any other error is thrown on. */
export function failureOf(error: unknown, k: number, policy: string): PolicyFailure {
  if (!(error instanceof PolicyError)) throw error;
  // A combiner has no lines of its own to point at.
  if (error.policy !== policy) return { policy, k, error: `${error.policy}: ${error.summary}` };
  return { policy, k, error: error.summary, mistake: error.mistake };
}

const NO_PREDICTIONS = { predictions: undefined, initialPredictions: undefined };

/** A plan of one batch. */
export function* performed(setup: Setup, tasks: PagingTask[]): Plan<TaskResult[]> {
  const { instance, seed, warmup, catalog } = setup;
  const results = yield tasks.map((task): Task => {
    const predictions = catalog.get(task.policy).readsPredictions ? setup.forecast.values : NO_PREDICTIONS;
    const workload = { ...instance, ...predictions, seed, warmup };
    const weight = weightOfTask(task, catalog.get(task.policy), instance.requests.length);
    const order: PagingOrder = { model: ORDERS_MODEL, weight, workload, task };
    return { order, isEstimate: task.kind === 'estimate', perform: (progress) => perform(order, catalog, progress) };
  });
  return results as TaskResult[];
}

function weightOfTask(task: PagingTask, policy: Policy, requestCount: number): number {
  if (task.kind === 'runs') return task.runCount * requestCount * (isRandomized(policy) ? PASSES_OF_A_DRAWN_RUN : 1);
  if (task.kind === 'estimate') return PASSES_OF_AN_ESTIMATE * requestCount;
  const estimated = (task.work || Infinity) / WORK_OF_A_REQUEST;
  // Only a long expectation is split. The estimate of a short one is too high, and would start threads for nothing.
  return task.to - task.from < requestCount && task.work
    ? estimated
    : Math.min(estimated, PASSES_OF_AN_EXPECTATION * requestCount);
}

export function perform({ workload, task }: PagingOrder, catalog: Catalog<Policy>, progress: Progress): TaskResult {
  const policy = catalog.get(task.policy);
  const job = { policy, workload, progress, instance: { ...workload, cacheSize: task.k } };
  try {
    if (task.kind === 'runs') return performRuns(job, task);
    return task.kind === 'estimate' ? estimate(job, task) : expect(job, task);
  } catch (error) {
    if (error instanceof NotExact)
      return { misses: [], notExact: { reason: error.message, isOverBudget: error instanceof OverBudget } };
    return { misses: [], failure: failureOf(error, task.k, policy.id) };
  }
}

export function wordsPerRun(requestCount: number): number {
  return Math.ceil(requestCount / 32);
}

interface Job {
  policy: Policy;
  instance: Instance;
  workload: Workload;
  progress: Progress;
}

function performRuns({ policy, instance, workload, progress }: Job, task: RunsTask): TaskResult {
  const { requests, warmup, seed } = workload;
  const { sizes, costs } = instance;
  const missed = task.missBits || isWeighted(instance) ? new Uint8Array(CHUNK) : undefined;
  const result: TaskResult = { misses: [], missedBytes: sizes && [], cost: costs && [] };
  const runnable = task.isDrawless ? { ...policy, createCounter: policy.createDrawlessCounter } : policy;
  for (let index = 0; index < task.runCount; index++) {
    const run = task.firstRun + index;
    const report = partOf(progress, index, task.runCount);
    const counter = startCounter(runnable, instance, new Random(seed, run));
    let [misses, missedBytes, cost] = [0, 0, 0];
    // No result with sizes has evictions, and a counter may take long to tell them.
    const evictionsSoFar = () => (sizes ? undefined : counter.evictions);
    let evictionsInWarmup = 0;
    for (let start = 0; start < requests.length; start += CHUNK) {
      report(start / requests.length);
      const pages = requests.subarray(start, start + CHUNK);
      const uncounted = Math.min(pages.length, Math.max(0, warmup - start));
      if (uncounted > 0) {
        counter.count(pages.subarray(0, uncounted), missed);
        evictionsInWarmup = evictionsSoFar() ?? 0;
      }
      misses += counter.count(pages.subarray(uncounted), missed?.subarray(uncounted));
      const counted = missed?.subarray(uncounted);
      if (counted && sizes)
        missedBytes +=
          counter.missedBytes ?? weightOf(sizes.subarray(start + uncounted, start + pages.length), counted);
      if (counted && costs) cost += weightOf(costs.subarray(start + uncounted, start + pages.length), counted);
      if (task.missBits && missed)
        markMisses(missed, pages.length, task.missBits.subarray(run * wordsPerRun(requests.length) + start / 32));
    }
    result.misses.push(misses);
    result.missedBytes?.push(missedBytes);
    result.cost?.push(cost);
    const evictions = evictionsSoFar();
    if (evictions !== undefined) result.evictions = evictions - evictionsInWarmup;
    if (counter.peakBookmarks !== undefined)
      result.peakBookmarks = Math.max(result.peakBookmarks ?? 0, counter.peakBookmarks);
    counter.finish?.();
  }
  return result;
}

function markMisses(missed: Uint8Array, count: number, bits: Int32Array): void {
  for (let i = 0; i < count; i++) bits[i >> 5] |= missed[i] << i;
}

function estimate({ policy, instance, progress }: Job, { budget }: EstimateTask): TaskResult {
  const { requests, initial } = instance;
  if (policy.workPerRequest) {
    const work = policy.workPerRequest * (initial.length + requests.length);
    if (work > budget) throw new OverBudget();
    return { misses: [], work };
  }
  const expectation = startExpectation(policy, instance);
  for (let i = 0; i < requests.length; i++) {
    if (i % CHUNK === 0) progress(i / requests.length);
    expectation.skip(requests[i]);
    if (expectation.work > budget) throw new OverBudget();
  }
  return { misses: [], work: expectation.work };
}

function expect(job: Job, task: ExpectTask): TaskResult {
  const { policy, instance, workload } = job;
  const sums = new ExpectedSums(workload.warmup, instance.costs, task.steps);
  const counter = task.from === 0 ? policy.createExpectedCounter?.(instance) : undefined;
  const { exact, peakBookmarks } = counter
    ? countExpected(counter, job, task, sums)
    : followExpectation(job, task, sums);
  return {
    misses: [exact ? fractionToNumber(exact) : sums.misses],
    cost: instance.costs && [sums.cost],
    fraction: exact?.toFraction(),
    peakBookmarks,
  };
}

interface Followed {
  exact?: Fraction;
  peakBookmarks?: number;
}

function countExpected(
  counter: ExpectedCounter,
  { instance, progress }: Job,
  { to }: ExpectTask,
  sums: ExpectedSums,
): Followed {
  const chances = new Float64Array(CHUNK);
  counter.expect(initialRequests(instance), new Float64Array(instance.initial.length));
  for (let start = 0; start < to; start += CHUNK) {
    progress(start / to);
    const pages = instance.requests.subarray(start, Math.min(to, start + CHUNK));
    counter.expect(pages, chances);
    sums.add(start, chances.subarray(0, pages.length));
  }
  counter.finish?.();
  return {};
}

function followExpectation(
  { policy, instance, workload, progress }: Job,
  { from, to, budget, steps }: ExpectTask,
  sums: ExpectedSums,
): Followed {
  const { requests, warmup } = workload;
  const expectation = startExpectation(policy, instance);
  const first = steps ? from : Math.max(from, Math.min(warmup, to));
  const chances = new Float64Array(Math.min(CHUNK, to - first));
  let exact =
    requests.length <= MAX_REQUESTS_WITH_FRACTIONS && to - from === requests.length ? new Fraction(0) : undefined;
  let nextReport = 0;
  for (let i = 0, filled = 0; i < to; i++) {
    if (expectation.work >= nextReport) {
      // Giving up once the pace is too slow wastes a quarter of the budget rather than all of it.
      if (expectation.work > budget * Math.max(0.25, i / requests.length)) throw new OverBudget();
      progress(Math.max(0, i - from) / (to - from));
      nextReport = expectation.work + WORK_BETWEEN_REPORTS;
    }
    if (i < first) {
      expectation.skip(requests[i]);
      continue;
    }
    const missFraction = exact && expectation.cachedFraction(requests[i])?.neg().add(1);
    const computed = expectation.request(requests[i]);
    chances[filled++] = missFraction ? fractionToNumber(missFraction) : computed;
    if (i >= warmup) exact = missFraction && exact?.add(missFraction);
    if (filled < CHUNK && i < to - 1) continue;
    sums.add(i + 1 - filled, chances.subarray(0, filled));
    filled = 0;
  }
  return { exact, peakBookmarks: expectation.peakBookmarks };
}
