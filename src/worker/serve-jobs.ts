import { describeFault, InputError } from '../base/diagnostic';
import { plainMemory } from '../base/memory';
import type { Progress } from '../base/progress';
import { PolicyError } from '../own/policy-error';
import { Cancelled, type Ending, type FromWorker, type ToWorker } from './protocol';
import { RecycledMemory } from './recycled-memory';
import type { Workspace } from './workspace';

const PROGRESS_MILLISECONDS = 100;

type Send = (message: FromWorker) => void;

/** What a thread does with each message from its lane, which sends one job at a time. */
export function serveJobs(workspace: Workspace, send: Send): (message: ToWorker) => void {
  return ({ job, shared }) => {
    const memory = shared && new RecycledMemory(shared.spare);
    const end = (ending: Ending) => send({ ...ending, added: memory?.added ?? [] });
    workspace
      .perform(job, progressUntil(shared?.stop, send), memory ?? plainMemory)
      .then((result) => end({ type: 'answer', result }))
      .catch((error: unknown) => end(describeFailure(error)));
  };
}

function progressUntil(stop: Int32Array | undefined, send: Send): Progress {
  let nextReport = Date.now() + PROGRESS_MILLISECONDS;
  return (done, soFar) => {
    if (stop && Atomics.load(stop, 0) !== 0) throw new Cancelled();
    if (Date.now() < nextReport) return;
    nextReport = Date.now() + PROGRESS_MILLISECONDS;
    send({ type: 'progress', done, soFar });
  };
}

function describeFailure(error: unknown): Ending {
  if (error instanceof Cancelled) return { type: 'cancelled' };
  if (error instanceof PolicyError)
    return { type: 'mistake', message: error.message, failure: { policy: error.policy, mistake: error.mistake } };
  if (error instanceof InputError) return { type: 'refusal', message: error.message, range: error.range };
  return { type: 'failure', message: describeFault(error) };
}
