// The entry of the command line's worker threads.
import { parentPort } from 'node:worker_threads';
import { createEngine, type Engine } from '../analysis/engine';
import { touch } from '../base/touch';
import { workOn, type Batch } from './batch';

/** By their policy files. */
const engines = new Map<string, Promise<Engine>>();

parentPort?.on('message', (work: Batch | Int32Array) => {
  if (work instanceof Int32Array) touch(work);
  else void join(work);
});

async function join(batch: Batch): Promise<void> {
  const key = JSON.stringify(batch.policyFiles);
  const loading = engines.get(key) ?? createEngine().withPolicyFiles(batch.policyFiles);
  engines.set(key, loading);
  const engine = await loading;
  await workOn(
    batch,
    (index, progress) => engine.perform(batch.orders[index], progress),
    (delivery) => parentPort?.postMessage(delivery),
  );
}
