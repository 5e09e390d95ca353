// The library for Node. Whatever it exports must keep working in every later release.
import { createEngine } from './analysis/engine';
import { checked, engine, type Trace } from './library/library-traces';
import type { ReadOptions } from './trace/reading';

export * from './library/portable';

/** Streams a file in any format, compression and encoding. Rejects with an `InputError` at the first error. */
export async function readTraceFile(path: string, options: ReadOptions = {}): Promise<Trace> {
  // Loaded only now, so that all else runs where there is no `node:fs`.
  const { readTraceFile: readFile } = await import('./io/read-file');
  return checked(await createEngine({ host: { memory: engine.memory, readFile } }).read(path, options));
}
