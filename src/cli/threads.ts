import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Plan } from '../analysis/paging/measure';
import { shareOfWhatIsLeft, workloadOf } from '../analysis/plans';
import type { Setup } from '../analysis/paging/setup';
import type { Task, TaskResult } from '../analysis/paging/tasks';
import { ignoreProgress, type Progress } from '../base/progress';
import type { StreamOptions } from '../trace/read';
import { workOn, type Batch, type Finished } from './batch';

/** Below these, the work is done before a thread could start. */
const REQUESTS_WORTH_A_THREAD = 2e6;
const BYTES_WORTH_A_THREAD = 4e6;
/** An estimate counts as much, since its expectation follows. */
const PASSES_OF_AN_EXPECTATION = 50;
const REQUESTS_READIED_AHEAD = 1 << 21;
const PROGRESS_MILLISECONDS = 100;

/** Carries out plans on this thread and on as many more as the tasks can keep busy. */
export class Threads {
  private workers: Worker[] = [];
  private receive?: (finished: Finished) => void;
  private fail?: (error: Error) => void;

  constructor(private readonly limit = availableParallelism()) {}

  /** While a large file is read, one thread starts up and readies the memory ahead of the reader, who calls the result. */
  prepareFor(file: string): StreamOptions['onRequests'] {
    if (sizeOf(file) > BYTES_WORTH_A_THREAD) this.grow(2);
    let readied = 0;
    return (requests, length) => {
      const end = Math.min(requests.length, length + REQUESTS_READIED_AHEAD);
      if (end - readied < REQUESTS_READIED_AHEAD / 8) return;
      this.workers.at(0)?.postMessage(requests.subarray(Math.max(readied, length), end));
      readied = end;
    };
  }

  async carryOut<Result>(setup: Setup, plan: Plan<Result>, progress: Progress): Promise<Result> {
    let reached = 0;
    for (let step = plan.next(); ;) {
      if (step.done) return step.value;
      const tasks = step.value;
      if (isWorthThreads(tasks, setup.instance.requests.length)) this.grow(tasks.length);
      const taken = new Int32Array(new SharedArrayBuffer(4));
      const done = new Float32Array(new SharedArrayBuffer(4 * tasks.length));
      const start = reached;
      const share = (1 - start) * shareOfWhatIsLeft(tasks);
      const report = () => progress(start + (share * done.reduce((sum, part) => sum + part)) / tasks.length);
      const batch = { workload: workloadOf(setup), tasks, taken, done };
      step = plan.next(await this.performAll(batch, progress === ignoreProgress ? undefined : report));
      reached = start + share;
    }
  }

  private grow(threads: number): void {
    while (this.workers.length + 1 < Math.min(threads, this.limit)) {
      const worker = new Worker(join(__dirname, 'cli-thread.js'), { stdout: true, stderr: true });
      worker.on('message', (finished: Finished) => this.receive?.(finished));
      worker.on('error', (error) => {
        this.workers = this.workers.filter((other) => other !== worker);
        this.fail?.(error);
      });
      worker.unref();
      this.workers.push(worker);
    }
  }

  private async performAll(batch: Batch, report?: () => void): Promise<TaskResult[]> {
    const results: TaskResult[] = [];
    let left = batch.tasks.length;
    // The workers do not keep the process alive, so this timer must.
    const timer = setInterval(() => report?.(), PROGRESS_MILLISECONDS);
    try {
      return await new Promise((resolve, reject) => {
        this.fail = reject;
        this.receive = (finished) => {
          if ('failure' in finished) return reject(new Error(finished.failure));
          results[finished.index] = finished.result;
          if (--left === 0) resolve(results);
        };
        if (left > 1) for (const worker of this.workers) worker.postMessage(batch);
        workOn(batch, this.receive, report);
      });
    } catch (error) {
      // A late result of this batch must not pass for one of the next file's.
      for (const worker of this.workers.splice(0)) void worker.removeAllListeners('message').terminate();
      throw error;
    } finally {
      clearInterval(timer);
    }
  }
}

function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    // The reader reports a file that cannot be opened.
    return 0;
  }
}

function isWorthThreads(tasks: readonly Task[], requestCount: number): boolean {
  // An expectation is only ever split when it is long.
  if (tasks.some((task) => task.kind === 'expect' && task.from > 0)) return true;
  const passes = tasks.reduce(
    (sum, task) => sum + (task.kind === 'runs' ? task.runCount : PASSES_OF_AN_EXPECTATION),
    0,
  );
  return passes * requestCount > REQUESTS_WORTH_A_THREAD;
}
