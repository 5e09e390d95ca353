import type { FromWorker, ToWorker } from './protocol';

/** The threads of the place where we run: Node's, or a browser's. */
export interface ThreadHost {
  start(listener: ThreadListener, priority: Priority): Thread;
  /** How many may run policies at once. */
  comparing: number;
  /** If not, whatever is sent is copied, and a job can be stopped only by ending its thread. */
  sharesMemory: boolean;
}

export type Priority = 'background' | 'normal';

export interface ThreadListener {
  onMessage: (message: FromWorker) => void;
  onEnd: (cause: string) => void;
}

export interface Thread {
  post(message: ToWorker): void;
  end(): Promise<unknown>;
}

/** One core is left for the editor and for hovers. */
export function comparingThreads(cores: number, most: number): number {
  return Math.max(1, Math.min(cores - 1, most));
}
