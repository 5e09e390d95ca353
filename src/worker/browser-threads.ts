import type { FileContent, FileGiven, FileWanted, FromWorker, ToWorker } from './protocol';
import { comparingThreads, type ThreadHost } from './thread-host';

declare const navigator: { hardwareConcurrency?: number };
declare class Worker {
  constructor(address: string);
  onmessage: (event: { data: FromWorker | FileWanted }) => void;
  onerror: (event: { message?: string }) => void;
  postMessage(message: ToWorker | FileGiven): void;
  terminate(): void;
}

export const BROWSER_WORKER = 'browser-worker.js';

/**
 * Workers start from a Blob, which is all that a page on disk or an extension may do.
 * `load` gives a file of dist/ by its name, or nothing if this host lacks it.
 */
export function browserThreads(load: (file: string) => Promise<FileContent | undefined>): ThreadHost {
  let address: string | undefined;

  async function startWorker(): Promise<Worker> {
    if (!address) {
      const script = await load(BROWSER_WORKER);
      if (!script) throw new Error(`${BROWSER_WORKER} is missing.`);
      address ??= URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    }
    return new Worker(address);
  }

  return {
    // Each holds a copy of the trace.
    comparing: comparingThreads(navigator.hardwareConcurrency ?? 1, 2),
    sharesMemory: false,
    start({ onMessage, onEnd }) {
      const fail = ({ message = 'The browser gave no reason.' }: { message?: string }) => onEnd(message);
      const started = startWorker();
      const post = (message: ToWorker | FileGiven) =>
        void started.then((worker) => worker.postMessage(message)).catch(fail);
      started.then((worker) => {
        worker.onerror = fail;
        worker.onmessage = ({ data }) => {
          if ('wanted' in data) load(data.wanted).then((content) => post({ given: data.wanted, content }), fail);
          else onMessage(data);
        };
      }, fail);
      return { post, end: () => started.then((worker) => worker.terminate(), fail) };
    },
  };
}
