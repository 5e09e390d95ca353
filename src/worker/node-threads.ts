import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { comparingThreads, type ThreadHost } from './thread-host';

/** `script` is the path of the bundle of lane-thread.ts. */
export function nodeThreads(script: string): ThreadHost {
  return {
    comparing: comparingThreads(availableParallelism(), 4),
    sharesMemory: true,
    start({ onMessage, onEnd }, priority) {
      const worker = new Worker(script, { workerData: priority });
      let cause = 'It was ended from outside.';
      worker.on('message', onMessage);
      worker.on('error', (error) => (cause = error.message));
      worker.on('exit', () => onEnd(cause));
      return { post: (message) => worker.postMessage(message), end: () => worker.terminate() };
    },
  };
}
