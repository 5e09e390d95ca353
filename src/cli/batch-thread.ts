// The entry of the command line's worker threads.
import { MessagePort, parentPort } from 'node:worker_threads';
import { BUILT_IN_ORDERS } from '../analysis/engine-orders';
import { touch } from '../base/touch';
import { unpackFor } from '../io/zstd-thread';
import { helpLookUp, type SharedQueue } from '../trace/pages/page-queue';
import { workOn, type Batch } from './batch';

const PIECE_BYTES = 1 << 17;

let readying = Promise.resolve();

parentPort?.on('message', (work: Batch | SharedQueue | ArrayBufferView | MessagePort) => {
  if (ArrayBuffer.isView(work)) readying = readying.then(() => ready(work));
  else if (work instanceof MessagePort) unpackFor(work);
  else if ('memory' in work) void helpLookUp(work, pause);
  else void join(work);
});

/** In pieces, so that the keys that come meanwhile do not wait. */
async function ready({ buffer, byteOffset, byteLength }: ArrayBufferView): Promise<void> {
  for (let at = 0; at < byteLength; at += PIECE_BYTES) {
    touch(new Uint8Array(buffer, byteOffset + at, Math.min(PIECE_BYTES, byteLength - at)));
    await pause(false);
  }
}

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
