// The entry of the command line's worker threads.
import { parentPort } from 'node:worker_threads';
import { BUILT_IN_ORDERS } from '../analysis/built-in-orders';
import { touch } from '../base/touch';
import { workOn, type Batch } from './batch';

parentPort?.on('message', (work: Batch | Int32Array) => {
  if (work instanceof Int32Array) touch(work);
  else void join(work);
});

async function join(batch: Batch): Promise<void> {
  const isBuiltIn = batch.policyFiles.length === 0 && batch.orders.every(BUILT_IN_ORDERS.takes);
  const engine = isBuiltIn ? BUILT_IN_ORDERS : await (await import('./thread-engine.js')).engineWith(batch.policyFiles);
  await workOn(
    batch,
    (index, progress) => engine.perform(batch.orders[index], progress),
    (delivery) => parentPort?.postMessage(delivery),
  );
}
