import { ignoreProgress, partOf, type Progress } from '../base/progress';
import type { Plan } from './paging/measure';
import type { Setup } from './paging/setup';
import { perform, type Task, type TaskResult, type Workload } from './paging/tasks';

export function workloadOf({ instance: { pageCount, initial, requests }, seed, warmup }: Setup): Workload {
  return { pageCount, initial, requests, seed, warmup };
}

/** Runs plans side by side, so that each batch holds the next tasks of all of them. */
export function* together<Result>(plans: Plan<Result>[]): Plan<Result[]> {
  let steps = plans.map((plan) => plan.next());
  for (;;) {
    const tasks = steps.flatMap((step) => (step.done ? [] : step.value));
    if (tasks.length === 0) return steps.flatMap((step) => (step.done ? [step.value] : []));
    const results = yield tasks;
    let taken = 0;
    steps = steps.map((step, index) =>
      step.done ? step : plans[index].next(results.slice(taken, (taken += step.value.length))),
    );
  }
}

/** Performs a plan's tasks one after another on this thread. */
export function carryOut<Result>(setup: Setup, plan: Plan<Result>, progress: Progress = ignoreProgress): Result {
  const workload = workloadOf(setup);
  let reached = 0;
  for (let step = plan.next(); ;) {
    if (step.done) return step.value;
    const tasks = step.value;
    const start = reached;
    const share = (1 - start) * shareOfWhatIsLeft(tasks);
    const report: Progress = (done) => progress((reached = start + share * done));
    const results: TaskResult[] = tasks.map((task, index) =>
      perform(workload, task, partOf(report, index, tasks.length)),
    );
    step = plan.next(results);
  }
}

/** What follows a batch is not known yet, but an estimate is always followed by the longer work that it sized up. */
export function shareOfWhatIsLeft(tasks: readonly Task[]): number {
  return tasks.some(({ kind }) => kind === 'estimate') ? 0.1 : 1;
}
