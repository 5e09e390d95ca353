import type { ColumnScanner } from './formats/parquet-rows';
import type { ColumnBatch } from './json/column-record';
import type { Helper } from './pages/page-queue';
import { Reader } from './reader';
import type { Reading, ReadOptions } from './reading';
import { SAMPLE_BYTES } from './rows/sample';
import { formatNamed } from './settings';
import { Backlog } from './stream/backlog';
import { refuseContainer } from './stream/containers';
import { fromBytes, transcoderFor, type Transcoder } from './stream/encoding';
import { repetitionsLast } from './stream/repetition';
import type { Columns } from './trace';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface StreamOptions extends ReadOptions {
  /** The number of bytes to come, without which `progress` is always told 0. */
  size?: number;
  /** Told after each chunk where the requests and their columns are being written, and how many there are so far. */
  onRequests?: (requests: Int32Array, length: number, columns: Columns) => void;
  /** @internal A thread that will look keys up while this one reads on, if the host has a core to spare. */
  borrowHelper?: () => Helper | undefined;
}

const MOST_RESERVED_AT_ONCE = 1 << 24;

/**
 * Reads uncompressed bytes in any format and encoding. Faults in them come back as diagnostics, and so does an
 * InputError that `chunks` throws. A chunk may be overwritten once the next is asked for.
 */
export async function readTrace(chunks: Chunks, options: StreamOptions = {}): Promise<Reading> {
  const reader = new Reader(options, undefined, options.borrowHelper);
  const start = new Backlog();
  let transcode: Transcoder | undefined;
  let done = 0;
  try {
    for await (const chunk of repetitionsLast(chunks, reader.builder)) {
      options.progress?.(options.size ? Math.min(1, done / options.size) : 0);
      done += chunk.length;
      if (transcode) reader.push(transcode(chunk));
      else {
        start.append(chunk);
        if (start.length < SAMPLE_BYTES) continue;
        // Room for the densest text of this size saves the copies of growing step by step.
        reader.builder.reserve(Math.min(Math.ceil((options.size ?? 0) / 2), MOST_RESERVED_AT_ONCE));
        transcode = begin(reader, start.bytes, options);
      }
      tellOfRequests(reader, options);
    }
    transcode ??= begin(reader, start.bytes, options);
    reader.push(transcode());
    reader.end();
  } catch (error) {
    reader.fail(error);
  }
  return reader.result();
}

function tellOfRequests({ builder }: Reader, { onRequests }: StreamOptions): void {
  onRequests?.(builder.room, builder.length, builder.columns.withRoom(0));
}

/** Tells text from binary by the first bytes, and reads those. */
function begin(reader: Reader, start: Uint8Array, { format }: ReadOptions): Transcoder {
  refuseContainer(start);
  const forced = format === undefined ? undefined : formatNamed(format);
  let transcode = forced?.isBinary ? undefined : transcoderFor(start);
  if (forced && !forced.isBinary) transcode ??= fromBytes(start);
  if (!transcode) reader.startBinary(start);
  transcode ??= (chunk = new Uint8Array(0)) => chunk;
  reader.push(transcode(start));
  return transcode;
}

/** Reads the rows of a Parquet file. From the second batch on, `inUse` names the only fields that they need to have. */
export async function readParquetRows(
  batches: (inUse: () => string[] | undefined) => AsyncIterable<ColumnBatch>,
  options: StreamOptions,
): Promise<Reading> {
  const reader = new Reader(options, undefined, options.borrowHelper);
  let scanner: ColumnScanner | undefined;
  try {
    for await (const batch of batches(() => scanner?.inUse)) {
      (scanner ??= reader.startParquet(batch)).read(batch);
      tellOfRequests(reader, options);
    }
    scanner ??= reader.startParquet({ rows: 0, columns: [] });
    reader.end();
  } catch (error) {
    reader.fail(error);
  }
  return reader.result();
}
