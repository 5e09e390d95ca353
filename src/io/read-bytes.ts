import type { AsyncBuffer } from 'hyparquet';
import { joinBytes } from '../base/byte-strings';
import { overLimit } from '../trace/limits';
import { readParquetRows, readTrace, type Chunks, type StreamOptions } from '../trace/read';
import type { Reading, ReadOptions } from '../trace/reading';
import { decompressed, prepend, withMagicFirst } from './decompress';
import { isParquet, MAX_PARQUET_BYTES, parquetRows } from './parquet';
import type { ThreadLender } from './zstd';

export const CHUNK_BYTES = 256 << 10;

export interface FileOptions extends Omit<StreamOptions, 'size'> {
  lendThread?: ThreadLender;
}

export interface ByteSource {
  /** 0 until a file has been opened, and for a pipe. */
  size: number;
  /** Reads anywhere in it, while its chunks are being read. */
  slice?: (start: number, end?: number) => ArrayBuffer;
}

/** Reads a file that is already in memory, as those of virtual file systems are. */
export async function readTraceBytes(bytes: Uint8Array, options: ReadOptions = {}): Promise<Reading> {
  function* slices() {
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
  }
  return readSource(slices(), { size: bytes.length, slice: sliceOf(bytes) }, options);
}

/** Progress counts the bytes before decompression, since only their number is known. */
export async function readSource(chunks: Chunks, source: ByteSource, options: FileOptions): Promise<Reading> {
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
async function seekable({ size, slice }: ByteSource, content: Chunks): Promise<AsyncBuffer> {
  if (slice && size > 0 && isParquet(new Uint8Array(slice(0, 5)))) return { byteLength: size, slice };
  const chunks: Uint8Array[] = [];
  let byteLength = 0;
  for await (const chunk of content) {
    if ((byteLength += chunk.length) > MAX_PARQUET_BYTES) throw overLimit('pipedParquet');
    chunks.push(new Uint8Array(chunk));
  }
  return { byteLength, slice: sliceOf(joinBytes(chunks)) };
}

function sliceOf(bytes: Uint8Array): (start: number, end?: number) => ArrayBuffer {
  return (start, end) => new Uint8Array(bytes.subarray(start, end)).buffer;
}
