import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../base/diagnostic';
import type { Reading } from '../trace/reading';
import { CHUNK_BYTES, readSource, type ByteSource, type FileOptions } from './read-bytes';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a trace.',
  EACCES: 'There is no permission to read this file.',
  EPERM: 'There is no permission to read this file.',
};

/** Reads a file, or standard input for `-`. A file that cannot be read gives an error diagnostic, like bad content. */
export async function readTraceFile(path: string, options: FileOptions = {}): Promise<Reading> {
  const source: ByteSource = { size: 0 };
  return readSource(path === '-' ? standardInput() : chunksOf(path, source), source, options);
}

async function* standardInput(): AsyncGenerator<Uint8Array> {
  try {
    yield* process.stdin as AsyncIterable<Uint8Array>;
  } catch (error) {
    throw explain(error);
  }
}

/** Blocking reads, because the scanner has nothing else to do and they save a trip through the thread pool. */
function* chunksOf(path: string, source: ByteSource): Generator<Uint8Array> {
  const file = explained(() => openSync(path, 'r'));
  try {
    source.size = fstatSync(file).size;
    source.slice = (start, end = source.size) => {
      const part = new Uint8Array(Math.min(end, source.size) - start);
      const length = explained(() => readSync(file, part, 0, part.length, start));
      return length === part.length ? part.buffer : part.buffer.slice(0, length);
    };
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (let length; (length = explained(() => readSync(file, buffer))) > 0;) yield buffer.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

function explained<Result>(operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw explain(error);
  }
}

function explain(error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(CAUSES[code] ?? `The file cannot be read: ${message}.`);
}
