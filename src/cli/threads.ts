import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { Finding, Task, Threads } from '../analysis/plans';
import { sharedMemory, zeros } from '../base/memory';
import { partOf, type Progress } from '../base/progress';
import type { FileOptions } from '../io/read-bytes';
import type { PolicyFile } from '../own/policy-files';
import { COLUMN_NAMES, type Columns } from '../trace/trace';
import { workOn, type Delivery } from './batch';
import { statOf } from './whole-files';

/** Below these, the work is done before a thread could start. */
const REQUESTS_WORTH_A_THREAD = 2e6;
const BYTES_WORTH_A_THREAD = 4e6;
const REQUESTS_READIED_AHEAD = 1 << 20;
const PROGRESS_MILLISECONDS = 100;

/** Performs tasks on this thread and on as many more as the tasks can keep busy. */
export class WorkerThreads implements Threads {
  /** Those of the engine whose tasks come next. */
  policyFiles: readonly PolicyFile[] = [];
  /** If someone waits for findings, the cheapest tasks go first. */
  onFinding?: (finding: Finding) => void;
  private workers: Worker[] = [];
  private receive?: (delivery: Delivery) => void;
  private fail?: (error: Error) => void;

  constructor(private readonly limit = availableParallelism()) {}

  /** While a large file is read, other threads unpack it if it is in zstd, look its keys up, and ready the memory ahead. */
  prepareFor(file: string): Pick<FileOptions, 'onRequests' | 'lendThread' | 'borrowHelper'> {
    if (this.limit === 1 || (statOf(file)?.size ?? 0) <= BYTES_WORTH_A_THREAD) return {};
    // It starts up while the format is detected.
    this.grow(2);
    let helper = this.workers.at(0);
    let readied = 0;
    const lendThread = () => {
      const { port1, port2 } = new MessageChannel();
      if (!helper) return undefined;
      helper.postMessage(port2, [port2]);
      this.grow(3);
      helper = this.workers.at(1);
      return port1;
    };
    const onRequests = (requests: Int32Array, length: number, columns: Columns) => {
      const end = Math.min(requests.length, length + REQUESTS_READIED_AHEAD);
      if (end - readied < REQUESTS_READIED_AHEAD / 4) return;
      for (const array of [requests, ...COLUMN_NAMES.flatMap((name) => columns[name] ?? [])])
        helper?.postMessage(array.subarray(Math.max(readied, length), end));
      readied = end;
    };
    return { onRequests, lendThread, borrowHelper: () => helper && ((queue) => helper?.postMessage(queue)) };
  }

  private grow(threads: number): void {
    while (this.workers.length + 1 < Math.min(threads, this.limit)) {
      const worker = new Worker(join(__dirname, 'cli-thread.js'), { stdout: true, stderr: true });
      worker.on('message', (delivery: Delivery) => this.receive?.(delivery));
      worker.on('error', (error) => {
        this.workers = this.workers.filter((other) => other !== worker);
        this.fail?.(error);
      });
      worker.unref();
      this.workers.push(worker);
    }
  }

  async performAll(tasks: readonly Task[], progress: Progress): Promise<unknown[]> {
    const weightOf = (task: Task) => task.order?.weight ?? 0;
    // With the longest first, the threads end at about the same time.
    const queue = tasks.toSorted((a, b) => (weightOf(a) - weightOf(b)) * (this.onFinding ? 1 : -1));
    const isShared = queue.filter(({ order }) => order).length > 1;
    const shared = queue.filter(({ order }) => isShared && order);
    const own = queue.filter(({ order }) => !(isShared && order));
    const weight = shared.reduce((sum, task) => sum + weightOf(task), 0);
    const results = new Map<Task, unknown>();
    const keep = (task: Task, result: unknown) => {
      results.set(task, result);
      if (this.onFinding) task.deliver?.(result).forEach(this.onFinding);
    };
    if (weight > REQUESTS_WORTH_A_THREAD) this.grow(shared.length);
    if (isShared) await this.share(shared, (done) => progress((done * shared.length) / queue.length), keep);
    for (const [index, task] of own.entries())
      keep(task, task.perform(partOf(progress, shared.length + index, queue.length)));
    return tasks.map((task) => results.get(task));
  }

  private async share(tasks: Task[], progress: Progress, keep: (task: Task, result: unknown) => void): Promise<void> {
    const orders = tasks.flatMap(({ order }) => order ?? []);
    const batch = {
      orders,
      policyFiles: this.policyFiles,
      taken: zeros<Int32Array>(sharedMemory, Int32Array, 1),
      done: zeros<Float32Array>(sharedMemory, Float32Array, tasks.length),
    };
    const weight = orders.reduce((sum, order) => sum + order.weight, 0) || 1;
    let nextReport = 0;
    const report = () => {
      if (Date.now() < nextReport) return;
      nextReport = Date.now() + PROGRESS_MILLISECONDS / 2;
      progress(orders.reduce((sum, order, index) => sum + order.weight * batch.done[index], 0) / weight);
    };
    let left = tasks.length;
    // The workers do not keep the process alive, so this timer must.
    const timer = setInterval(report, PROGRESS_MILLISECONDS);
    try {
      await new Promise<void>((resolve, reject) => {
        this.fail = reject;
        this.receive = (delivery) => {
          if ('failure' in delivery) return reject(new Error(delivery.failure));
          keep(tasks[delivery.index], delivery.result);
          if (--left === 0) resolve();
        };
        for (const worker of this.workers) worker.postMessage(batch);
        const perform = (index: number, advance: Progress) => tasks[index].perform((done) => (advance(done), report()));
        void workOn(batch, perform, this.receive);
      });
    } catch (error) {
      // A late result of this batch must not pass for one of the next file's.
      Atomics.store(batch.taken, 0, tasks.length);
      for (const worker of this.workers.splice(0)) void worker.removeAllListeners('message').terminate();
      throw error;
    } finally {
      clearInterval(timer);
    }
  }
}
