// The entry of the extension's worker threads. Each does one job at a time.
import { constants, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { describeFault, InputError } from '../base/diagnostic';
import type { Progress } from '../base/progress';
import { PolicyError } from '../own/policy-error';
import { Cancelled, type Ending, type FromWorker, type ToWorker } from './protocol';
import { RecycledMemory } from './recycled-memory';
import { Workspace } from './workspace';

const PROGRESS_MILLISECONDS = 100;
const workspace = new Workspace();

// Only on Linux is a priority the thread's own. Elsewhere this would slow the whole extension host.
if (workerData === 'background' && process.platform === 'linux') {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower already.
  }
}

parentPort?.on('message', ({ job, stop, spare }: ToWorker) => {
  const memory = new RecycledMemory(spare);
  const end = (ending: Ending) => send({ ...ending, added: memory.added });
  workspace
    .perform(job, progressUntil(stop), memory)
    .then((result) => end({ type: 'answer', result }))
    .catch((error: unknown) => end(describeFailure(error)));
});

function send(message: FromWorker): void {
  parentPort?.postMessage(message);
}

function progressUntil(stop: Int32Array): Progress {
  let nextReport = Date.now() + PROGRESS_MILLISECONDS;
  return (done) => {
    if (Atomics.load(stop, 0) !== 0) throw new Cancelled();
    if (Date.now() < nextReport) return;
    nextReport = Date.now() + PROGRESS_MILLISECONDS;
    send({ type: 'progress', done });
  };
}

function describeFailure(error: unknown): Ending {
  if (error instanceof Cancelled) return { type: 'cancelled' };
  if (error instanceof PolicyError)
    return { type: 'mistake', message: error.message, failure: { policy: error.policy, mistake: error.mistake } };
  if (error instanceof InputError) return { type: 'refusal', message: error.message, range: error.range };
  return { type: 'failure', message: describeFault(error) };
}
