import { perform, type Task, type TaskResult, type Workload } from '../analysis/paging/tasks';

/** Tasks that several threads share. The trace is in shared memory, so sending a batch does not copy it. */
export interface Batch {
  workload: Workload;
  tasks: Task[];
  /** The number of tasks that some thread has taken. */
  taken: Int32Array;
  /** How far each task has come, from 0 to 1. */
  done: Float32Array;
}

export type Finished = { index: number; result: TaskResult } | { index: number; failure: string };

/** Takes tasks until none is left. */
export function workOn(
  { workload, tasks, taken, done }: Batch,
  deliver: (finished: Finished) => void,
  onProgress?: () => void,
): void {
  for (let index; (index = Atomics.add(taken, 0, 1)) < tasks.length;) {
    const current = index;
    try {
      const result = perform(workload, tasks[index], (share) => {
        done[current] = share;
        onProgress?.();
      });
      done[index] = 1;
      deliver({ index, result });
    } catch (error) {
      deliver({ index, failure: error instanceof Error ? error.message : String(error) });
    }
  }
}
