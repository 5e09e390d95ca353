// The library for Node. Whatever it exports must keep working in every later release.
import { createEngine } from './analysis/engine';
import { forReader, type ReadOptions } from './library/library-options';
import { checked, engine, inspected, type Inspection, type Trace } from './library/library-traces';
import type { Reading } from './trace/reading';

export * from './library/portable';

/** Streams a file in any format, compression and encoding. Rejects with an `InputError` at the first error. */
export async function readTraceFile(path: string, options: ReadOptions = {}): Promise<Trace> {
  return checked(await read(path, options));
}

/** As `inspect`, for a file. One that is refused gives its `error`, and as much as could be told. */
export async function inspectFile(path: string, options: ReadOptions = {}): Promise<Inspection> {
  return inspected(await read(path, options));
}

async function read(path: string, options: ReadOptions): Promise<Reading> {
  // Loaded only now, so that all else runs where there is no `node:fs`.
  const { readTraceFile: readFile } = await import('./io/read-file');
  return createEngine({ host: { memory: engine.memory, readFile } }).read(path, forReader(options));
}
