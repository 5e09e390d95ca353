// The entry of the command line's worker threads.
import { parentPort } from 'node:worker_threads';
import { createEngine } from '../analysis/engine';
import { touch } from '../base/touch';
import { workOn, type Batch } from './batch';

const engine = createEngine();

parentPort?.on('message', (work: Batch | Int32Array) => {
  if (work instanceof Int32Array) touch(work);
  else
    workOn(
      work,
      (index, progress) => engine.perform(work.orders[index], progress),
      (delivery) => parentPort?.postMessage(delivery),
    );
});
