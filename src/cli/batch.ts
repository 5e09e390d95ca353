import type { Order } from '../analysis/plans';
import type { Progress } from '../base/progress';
import type { PolicyFile } from '../own/policy-files';

/** Tasks that several threads share. The trace is in shared memory, so sending a batch does not copy it. */
export interface Batch {
  orders: Order[];
  /** Each thread loads its own copy of these. */
  policyFiles: readonly PolicyFile[];
  /** The number of tasks that some thread has taken. */
  taken: Int32Array;
  /** How far each task has come, from 0 to 1. */
  done: Float32Array;
}

export type Delivery = { index: number; result: unknown } | { index: number; failure: string };

/** Takes tasks until none is left. Between two, the thread reads its messages. */
export async function workOn(
  { orders, taken, done }: Batch,
  perform: (index: number, progress: Progress) => unknown,
  deliver: (delivery: Delivery) => void,
): Promise<void> {
  for (let next; (next = Atomics.add(taken, 0, 1)) < orders.length;) {
    const index = next;
    try {
      const result = perform(index, (share) => (done[index] = share));
      done[index] = 1;
      deliver({ index, result });
    } catch (error) {
      deliver({ index, failure: error instanceof Error ? error.message : String(error) });
    }
    await new Promise((resume) => setImmediate(resume));
  }
}
