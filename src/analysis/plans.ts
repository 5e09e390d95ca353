import { ignoreProgress, partOf, type Progress } from '../base/progress';

/** A computation that asks for its tasks in batches, and does not care which threads perform them. */
export type Plan<Result> = Generator<Task[], Result, unknown[]>;

export interface Task {
  perform(progress: Progress): unknown;
  /** The same task as plain data, if another thread can do it. */
  order?: Order;
  /** It only sizes up longer work, which follows. */
  isEstimate?: boolean;
  /** Whoever performs it may hand over its result ahead of the batch's, to learn what that settles. */
  deliver?(result: unknown): Finding[];
}

/** A figure that is known while others are still being worked out. */
export interface Finding {
  policy: string;
  /** In pages, or in bytes. */
  size: number;
  missRatio: number;
  isSampled: boolean;
}

export interface Order {
  /** The key of the model that knows what to do with it. */
  model: string;
  /** About as long as serving this many requests. */
  weight: number;
}

export interface Threads {
  performAll(tasks: readonly Task[], progress: Progress): Promise<unknown[]>;
}

/** A plan of one task, for this thread. */
export function* alone<Result>(perform: (progress: Progress) => Result): Plan<Result> {
  return (yield [{ perform }])[0] as Result;
}

/**
 * Runs plans side by side, so that each batch holds the next tasks of all of them. With `estimatesFirst` the others
 * wait for those, and can then fill the gaps between the long tasks that follow.
 */
export function* together<Result>(plans: Plan<Result>[], { estimatesFirst = false } = {}): Plan<Result[]> {
  let steps = plans.map((plan) => plan.next());
  for (;;) {
    const estimating = steps.filter((step) => !step.done && step.value.some(({ isEstimate }) => isEstimate));
    const going = new Set(estimatesFirst && estimating.length > 0 ? estimating : steps);
    const tasks = [...going].flatMap((step) => (step.done ? [] : step.value));
    if (tasks.length === 0) return steps.flatMap((step) => (step.done ? [step.value] : []));
    const results = yield tasks;
    let taken = 0;
    steps = steps.map((step, index) =>
      step.done || !going.has(step) ? step : plans[index].next(results.slice(taken, (taken += step.value.length))),
    );
  }
}

/** The same plan, whose last task to be delivered tells of its findings, whatever else shares the batch. */
export function* announced<Result>(plan: Plan<Result>, findingsIn: (result: Result) => Finding[]): Plan<Result> {
  let step = plan.next();
  while (!step.done) {
    const tasks = step.value;
    const delivered: unknown[] = [];
    let left = tasks.length;
    const deliver = (index: number, result: unknown) => {
      delivered[index] = result;
      if (--left > 0) return [];
      step = plan.next(delivered);
      return step.done ? findingsIn(step.value) : [];
    };
    const results = yield tasks.map((task, index) => ({ ...task, deliver: (result) => deliver(index, result) }));
    if (left > 0 || tasks.length === 0) step = plan.next(results);
  }
  return step.value;
}

/** Performs a plan's tasks one after another on this thread. */
export function carryOut<Result>(plan: Plan<Result>, progress: Progress = ignoreProgress): Result {
  const progressOf = byBatch(progress);
  let step = plan.next();
  while (!step.done) step = plan.next(performInTurn(step.value, progressOf(step.value)));
  return step.value;
}

export async function carryOutOn<Result>(threads: Threads, plan: Plan<Result>, progress: Progress): Promise<Result> {
  const progressOf = byBatch(progress);
  let step = plan.next();
  while (!step.done) step = plan.next(await threads.performAll(step.value, progressOf(step.value)));
  return step.value;
}

export function performInTurn(tasks: readonly Task[], progress: Progress): unknown[] {
  return tasks.map((task, index) => task.perform(partOf(progress, index, tasks.length)));
}

/** What follows a batch is not known yet, so each takes all that is left, but for an estimate. */
function byBatch(progress: Progress): (tasks: readonly Task[]) => Progress {
  let reached = 0;
  return (tasks) => {
    const start = reached;
    const share = (1 - start) * (tasks.some(({ isEstimate }) => isEstimate) ? 0.1 : 1);
    return (done) => progress((reached = start + share * done));
  };
}
