import type { AsyncBuffer, ColumnData, Compressors, FileMetaData, ParquetParsers } from 'hyparquet';
import { InputError } from '../base/diagnostic';
import type { Progress } from '../base/progress';
import type { ColumnBatch } from '../trace/json/column-record';
import { MAX_SAMPLED } from '../trace/json/nested-plan';
import { MAX_REQUESTS, overLimit } from '../trace/limits';
import { loadGunzipPage } from './gzip';
import { ZstdDecoder } from './zstd-decoder';

/** The library holds a whole group of rows in memory, and trusts the sizes that the file states. */
export const MAX_PARQUET_BYTES = 1 << 30;
const MAX_GROUP_VALUES = 50_000_000;
const BATCH_ROWS = 1 << 14;
const CODECS = ['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'ZSTD'];

/** Times become seconds, with no loss to milliseconds on the way. */
const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (time) => Number(time) / 1e3,
  timestampFromMicroseconds: (time) => Number(time) / 1e6,
  timestampFromNanoseconds: (time) => Number(time) / 1e9,
};

export function isParquet(start: Uint8Array): boolean {
  return String.fromCharCode(...start.subarray(0, 5)) === 'PAR1\x15';
}

/** The rows of a Parquet file. Once `inUse` names some fields, the other columns are left unread. */
export async function* parquetRows(
  file: AsyncBuffer,
  inUse: () => string[] | undefined,
  progress?: Progress,
): AsyncGenerator<ColumnBatch> {
  const { parquetMetadataAsync, parquetRead, parquetSchema } = await import('hyparquet');
  const { metadata, names } = await explained(async () => {
    const found = await parquetMetadataAsync(file, { parsers: PARSERS });
    check(found);
    return { metadata: found, names: parquetSchema(found).children.map(({ element }) => element.name) };
  });
  const compressors = await loadCompressors();
  const total = Number(metadata.num_rows);
  // Bytes that are not marked as text stay bytes, so that binary keys stay distinct.
  const options = { file, metadata, compressors, parsers: PARSERS, utf8: false, geoparquet: false };
  let rowStart = 0;
  for (const rowEnd of stopsOf(metadata)) {
    const fields = inUse();
    const columns = names.filter((name) => fields?.some((field) => `${field}.`.startsWith(`${name}.`)) ?? true);
    const pieces: ColumnData[] = [];
    await explained(() =>
      parquetRead({ ...options, columns, rowStart, rowEnd, onChunk: (piece) => pieces.push(piece) }),
    );
    while (rowStart < rowEnd) {
      progress?.(rowStart / total);
      const end = Math.min(rowEnd, rowStart + BATCH_ROWS);
      yield {
        rows: end - rowStart,
        columns: columns.map((name) => ({ name, values: cut(pieces, name, rowStart, end) })),
      };
      rowStart = end;
    }
  }
}

/** Where each read ends: after the first rows, which need every column, and after each later group. */
function stopsOf({ row_groups }: FileMetaData): number[] {
  let rows = 0;
  const ends = row_groups.map(({ num_rows }) => (rows += Number(num_rows)));
  const first = Math.min(rows, MAX_SAMPLED);
  return [first, ...ends.filter((end) => end > first)];
}

/** A column's values in a range of rows. */
function cut(pieces: readonly ColumnData[], name: string, start: number, end: number): unknown[] {
  const values: unknown[] = [];
  for (const { columnName, columnData, rowStart } of pieces.toSorted((a, b) => a.rowStart - b.rowStart)) {
    const last = columnName === name ? Math.min(columnData.length, end - rowStart) : 0;
    for (let index = Math.max(0, start - rowStart); index < last; index++) values.push(columnData[index]);
  }
  if (values.length !== end - start) throw new InputError('The Parquet file is damaged: a column has too few rows.');
  return values;
}

function check({ num_rows, row_groups }: FileMetaData): void {
  if (num_rows > MAX_REQUESTS) throw overLimit('requests');
  for (const { columns, total_byte_size, num_rows: rows } of row_groups) {
    const values = columns.reduce((sum, { meta_data }) => sum + Number(meta_data?.num_values), 0);
    if (total_byte_size > MAX_PARQUET_BYTES || Math.max(Number(rows), values) > MAX_GROUP_VALUES)
      throw overLimit('rowGroup');
    const codec = columns.map(({ meta_data }) => meta_data?.codec).find((name) => !CODECS.includes(name ?? ''));
    if (codec)
      throw new InputError(`The Parquet file is compressed with ${codec}; write it with snappy, gzip or zstd.`);
  }
}

async function loadCompressors(): Promise<Compressors> {
  const gunzipPage = await loadGunzipPage();
  let zstd: ZstdDecoder | undefined;
  const within = (length: number) => {
    if (!(length >= 0 && length <= MAX_PARQUET_BYTES)) throw overLimit('rowGroup');
    return Math.max(1, length);
  };
  return {
    GZIP: (page, length) => gunzipPage(page, within(length)),
    ZSTD(page, length) {
      const whole = new Uint8Array(within(length));
      let at = 0;
      for (const piece of (zstd ??= new ZstdDecoder()).push(page)) {
        whole.set(piece, at);
        at += piece.length;
      }
      zstd.end();
      return whole.subarray(0, at);
    },
  };
}

async function explained<Result>(operation: () => Promise<Result>): Promise<Result> {
  try {
    return await operation();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `The Parquet file is truncated or damaged, or uses a feature that is not supported (${(error as Error).message.slice(0, 100)}).`,
    );
  }
}
