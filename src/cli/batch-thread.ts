// The entry of the command line's worker threads.
import { MessagePort, parentPort } from 'node:worker_threads';
import { BUILT_IN_ORDERS } from '../analysis/engine-orders';
import { touch } from '../base/touch';
import { unpackFor } from '../io/zstd-thread';
import { helpLookUp, type SharedQueue } from '../trace/pages/page-queue';
import { workOn, type Batch } from './batch';

parentPort?.on('message', (work: Batch | SharedQueue | ArrayBufferView | MessagePort) => {
  if (ArrayBuffer.isView(work)) touch(work);
  else if (work instanceof MessagePort) unpackFor(work);
  else if ('memory' in work) void helpLookUp(work, pause);
  else void join(work);
});

function pause(isIdle: boolean): Promise<unknown> {
  return new Promise((resume) => (isIdle ? setTimeout(resume, 1) : setImmediate(resume)));
}

async function join(batch: Batch): Promise<void> {
  const isBuiltIn = batch.policyFiles.length === 0 && batch.orders.every(BUILT_IN_ORDERS.takes);
  const engine = isBuiltIn ? BUILT_IN_ORDERS : await (await import('./thread-engine.js')).engineWith(batch.policyFiles);
  await workOn(
    batch,
    (index, progress) => engine.perform(batch.orders[index], progress),
    (delivery) => parentPort?.postMessage(delivery),
  );
}
