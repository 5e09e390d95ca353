import type { AsyncBuffer } from 'hyparquet';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../base/diagnostic';
import { overLimit } from '../trace/limits';
import { readParquetRows, readTrace, type Chunks, type StreamOptions } from '../trace/read';
import type { Reading, ReadOptions } from '../trace/reading';
import { decompressed, prepend, withMagicFirst } from './decompress';
import { isParquet, MAX_PARQUET_BYTES, parquetRows } from './parquet';
import type { ThreadLender } from './zstd';

const CHUNK_BYTES = 256 << 10;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a trace.',
  EACCES: 'There is no permission to read this file.',
  EPERM: 'There is no permission to read this file.',
};

export interface FileOptions extends Omit<StreamOptions, 'size'> {
  lendThread?: ThreadLender;
}

interface Source {
  /** 0 until a file has been opened, and for a pipe. */
  size: number;
  /** Reads anywhere in it, while its chunks are being read. */
  slice?: (start: number, end?: number) => ArrayBuffer;
}

/** Reads a file, or standard input for `-`. A file that cannot be read gives an error diagnostic, like bad content. */
export async function readTraceFile(path: string, options: FileOptions = {}): Promise<Reading> {
  const source: Source = { size: 0 };
  return readSource(path === '-' ? standardInput() : chunksOf(path, source), source, options);
}

/** The same for a file that is already in memory, as those of virtual file systems are. */
export async function readTraceBytes(bytes: Uint8Array, options: ReadOptions = {}): Promise<Reading> {
  function* slices() {
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
  }
  return readSource(slices(), { size: bytes.length, slice: sliceOf(bytes) }, options);
}

/** Progress counts the bytes before decompression, since only their number is known. */
async function readSource(chunks: Chunks, source: Source, options: FileOptions): Promise<Reading> {
  let done = 0;
  async function* counted() {
    for await (const chunk of chunks) {
      yield chunk;
      done += chunk.length;
    }
  }
  const progress = () => options.progress?.(source.size > 0 ? Math.min(1, done / source.size) : 0);
  const content = withMagicFirst(decompressed(counted(), options.lendThread));
  // A fault is thrown again where the reader can report it.
  const first = await content.next().catch((error: unknown) => ({ error }));
  async function* whole() {
    if ('error' in first) throw first.error;
    try {
      if (!first.done) yield* prepend(first.value, content);
    } finally {
      await content.return(undefined);
    }
  }
  if ('value' in first && !first.done && isParquet(first.value)) {
    return readParquetRows(async function* (inUse) {
      try {
        yield* parquetRows(await seekable(source, whole()), inUse, options.progress);
      } finally {
        await content.return(undefined);
      }
    }, options);
  }
  return readTrace(whole(), {
    ...options,
    progress,
    // A file's size is known only once it has been opened.
    get size() {
      return source.size;
    },
  });
}

/** Parquet is read from its end, so what is not a plain file is gathered in memory first. */
async function seekable({ size, slice }: Source, content: Chunks): Promise<AsyncBuffer> {
  if (slice && size > 0 && isParquet(new Uint8Array(slice(0, 5)))) return { byteLength: size, slice };
  const chunks: Uint8Array[] = [];
  let byteLength = 0;
  for await (const chunk of content) {
    if ((byteLength += chunk.length) > MAX_PARQUET_BYTES) throw overLimit('pipedParquet');
    chunks.push(new Uint8Array(chunk));
  }
  return { byteLength, slice: sliceOf(Buffer.concat(chunks)) };
}

function sliceOf(bytes: Uint8Array): (start: number, end?: number) => ArrayBuffer {
  return (start, end) => new Uint8Array(bytes.subarray(start, end)).buffer;
}

async function* standardInput(): AsyncGenerator<Uint8Array> {
  try {
    yield* process.stdin as AsyncIterable<Uint8Array>;
  } catch (error) {
    throw explain(error);
  }
}

/** Blocking reads, because the scanner has nothing else to do and they save a trip through the thread pool. */
function* chunksOf(path: string, source: Source): Generator<Uint8Array> {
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
