import { InputError } from '../base/diagnostic';
import { sharedMemory, zeros } from '../base/memory';
import type { Progress } from '../base/progress';
import { Belongings } from './belongings';
import { Cancelled, MistakeInPolicy, type FromWorker, type Job } from './protocol';
import type { Priority, Thread, ThreadHost, ThreadListener } from './thread-host';

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: Progress;
  /** The job takes its shared memory from these, and adds what more it needs. */
  buffers?: SharedArrayBuffer[];
}

interface LaneOptions {
  priority?: Priority;
  /** Told when the thread ends unasked, and with it all that it remembered. */
  onLost?: (error: Error) => void;
}

interface Call extends CallOptions {
  job: Job;
  stop?: Int32Array;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** A job that has not noticed its cancellation by then loses its thread. */
const PATIENCE_MILLISECONDS = 2000;
/** Without shared memory it never will, and this is only a chance to finish. */
const UNSHARED_PATIENCE_MILLISECONDS = 300;

/** A worker thread, started on first use, and the jobs that wait for it. */
export class Lane {
  private worker?: Thread;
  private belongings = new Belongings();
  private running?: Call;
  private waiting: Call[] = [];
  private watchdog?: ReturnType<typeof setTimeout>;
  /** Resolves once no cancelled job can touch its memory any more. */
  quiet: Promise<unknown> = Promise.resolve();
  private becomeQuiet?: (ended?: Promise<unknown>) => void;

  constructor(
    private readonly threads: ThreadHost,
    private readonly options: LaneOptions = {},
  ) {}

  /** An aborted call rejects with `Cancelled` at once, whether or not its job has stopped yet. */
  run<Result>(job: Job, options: CallOptions = {}): Promise<Result> {
    const { signal } = options;
    if (signal?.aborted) return Promise.reject(new Cancelled());
    let abort = () => {};
    return new Promise<Result>((resolve, reject) => {
      const stop = this.threads.sharesMemory ? zeros<Int32Array>(sharedMemory, Int32Array, 1) : undefined;
      const call: Call = { ...options, job, stop, resolve, reject };
      abort = () => this.abort(call);
      signal?.addEventListener('abort', abort);
      this.waiting.push(call);
      this.next();
    }).finally(() => signal?.removeEventListener('abort', abort));
  }

  /** Ends the thread, which frees its memory, and cancels every job. The lane can be used again. */
  stop(): void {
    for (const call of [this.running, ...this.waiting.splice(0)]) call?.reject(new Cancelled());
    this.endThread();
  }

  private abort(call: Call): void {
    call.reject(new Cancelled());
    this.waiting = this.waiting.filter((other) => other !== call);
    if (call !== this.running) return;
    if (call.stop) {
      Atomics.store(call.stop, 0, 1);
      this.quiet = Promise.all([this.quiet, new Promise((resolve) => (this.becomeQuiet = resolve))]).then(() => {});
    }
    // A lane whose memory matters to its owner is worth waiting for, unless it was about to replace that memory.
    if (this.options.onLost && call.job.kind !== 'read') return;
    this.watchdog = setTimeout(
      () => {
        this.endThread();
        this.next();
      },
      call.stop ? PATIENCE_MILLISECONDS : UNSHARED_PATIENCE_MILLISECONDS,
    );
  }

  private next(): void {
    if (this.running) return;
    this.running = this.waiting.shift();
    if (!this.running) return;
    const { job, stop, buffers: spare = [] } = this.running;
    this.worker ??= this.startThread();
    this.worker.post({
      job: job.kind === 'query' ? this.belongings.abridge(job) : job,
      shared: stop && { stop, spare },
    });
  }

  private startThread(): Thread {
    const listener: ThreadListener = {
      onMessage: (message) => worker === this.worker && this.receive(message),
      onEnd: (cause) => worker === this.worker && this.lose(new Error(`The worker thread stopped. ${cause}`)),
    };
    const worker = this.threads.start(listener, this.options.priority ?? 'normal');
    return worker;
  }

  private receive(message: FromWorker): void {
    const call = this.running;
    if (!call) return;
    if (message.type === 'progress')
      return call.signal?.aborted ? undefined : call.onProgress?.(message.done, message.soFar);
    clearTimeout(this.watchdog);
    this.running = undefined;
    call.buffers?.push(...message.added);
    this.becomeQuiet?.();
    if (message.type === 'answer') call.resolve(message.result);
    else if (message.type === 'refusal') call.reject(new InputError(message.message, message.range));
    else if (message.type === 'mistake') call.reject(new MistakeInPolicy(message.message, message.failure));
    else call.reject(message.type === 'failure' ? new Error(message.message) : new Cancelled());
    this.next();
  }

  private lose(error: Error): void {
    this.running?.reject(error);
    this.endThread();
    this.options.onLost?.(error);
    this.next();
  }

  private endThread(): void {
    clearTimeout(this.watchdog);
    const ended = this.worker?.end();
    this.becomeQuiet?.(ended);
    this.worker = this.running = undefined;
    this.belongings = new Belongings();
  }
}
