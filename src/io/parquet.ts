import type { AsyncBuffer, Compressors, DecodedArray, FileMetaData, ParquetParsers } from 'hyparquet';
import { InputError } from '../base/diagnostic';
import type { Progress } from '../base/progress';
import { encode } from '../trace/bytes';
import { MAX_REQUESTS, overLimit } from '../trace/limits';
import { startZstd } from './zstd';

/** The library holds a whole group of rows in memory, and trusts the sizes that the file states. */
export const MAX_PARQUET_BYTES = 1 << 30;
const MAX_GROUP_VALUES = 50_000_000;
const CHUNK_LENGTH = 1 << 17;
/** More than a sample's worth. */
const OPENING_LENGTH = 1 << 18;
const CODECS = ['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'ZSTD'];

/** Times become seconds, with no loss to milliseconds on the way. */
const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (time) => Number(time) / 1e3,
  timestampFromMicroseconds: (time) => Number(time) / 1e6,
  timestampFromNanoseconds: (time) => Number(time) / 1e9,
};

export function isParquet(start: Uint8Array): boolean {
  return Buffer.from(start.subarray(0, 5)).toString('latin1') === 'PAR1\x15';
}

/** The rows of a Parquet file as JSON Lines. Once `inUse` names some fields, the other columns are left unread. */
export async function* parquetRows(
  file: AsyncBuffer,
  inUse: () => string[] | undefined,
  progress?: Progress,
): AsyncGenerator<Uint8Array> {
  const { parquetMetadataAsync, parquetRead, parquetSchema } = await import('hyparquet');
  const { metadata, names } = await explained(async () => {
    const found = await parquetMetadataAsync(file, { parsers: PARSERS });
    check(found);
    return { metadata: found, names: parquetSchema(found).children.map(({ element }) => element.name) };
  });
  const compressors = await compressorsFor(metadata);
  const wanted = () => {
    const fields = inUse();
    return names.filter((name) => !fields || fields.some((field) => field === name || field.startsWith(`${name}.`)));
  };
  const total = Number(metadata.num_rows);
  let rowStart = 0;
  let written = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    let columns = wanted();
    const pieces = new Map(columns.map((name) => [name, [] as DecodedArray[]]));
    const onChunk = ({ columnName, columnData }: { columnName: string; columnData: DecodedArray }) =>
      pieces.get(columnName)?.push(columnData);
    // Bytes that are not marked as text stay bytes, so that binary keys stay distinct.
    const options = { file, metadata, compressors, parsers: PARSERS, utf8: false, geoparquet: false };
    await explained(() => parquetRead({ ...options, columns, rowStart, rowEnd, onChunk }));
    const members = new Map([...pieces].map(([name, parts]) => [name, membersOf(name, parts)]));
    for (let row = rowStart; row < rowEnd;) {
      progress?.(row / total);
      if (written > OPENING_LENGTH) columns = wanted();
      const sources = columns.flatMap((name) => members.get(name) ?? []);
      let text = '';
      for (; row < rowEnd && text.length < CHUNK_LENGTH; row++) text += `{${sources.map((next) => next()).join()}}\n`;
      written += text.length;
      yield encode(text);
    }
    rowStart = rowEnd;
  }
}

/** Gives a column's values in turn, each as a member of an object. */
function membersOf(name: string, parts: readonly DecodedArray[]): () => string {
  const label = `${JSON.stringify(name)}:`;
  let part = 0;
  let index = 0;
  return () => {
    for (; index === parts[part]?.length; part++) index = 0;
    if (part === parts.length) throw new InputError('The Parquet file is damaged: a column has too few rows.');
    return label + toJson(parts[part][index++]);
  };
}

function toJson(value: unknown): string {
  if (typeof value === 'bigint') return value.toString();
  if (typeof value !== 'object' || value === null || value instanceof Date) return JSON.stringify(value ?? null);
  if (value instanceof Uint8Array) return JSON.stringify(Buffer.from(value).toString('latin1'));
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return `[${Array.from(value as unknown[], toJson).join()}]`;
  return `{${Object.entries(value)
    .map(([name, member]) => `${JSON.stringify(name)}:${toJson(member)}`)
    .join()}}`;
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

async function compressorsFor({ row_groups }: FileMetaData): Promise<Compressors> {
  const { gunzipSync } = await import('node:zlib');
  const hasZstd = row_groups.some(({ columns }) => columns.some(({ meta_data }) => meta_data?.codec === 'ZSTD'));
  const zstd = hasZstd ? await startZstd() : undefined;
  const within = (length: number) => {
    if (!(length >= 0 && length <= MAX_PARQUET_BYTES)) throw overLimit('rowGroup');
    return Math.max(1, length);
  };
  return {
    GZIP: (page, length) => gunzipSync(page, { maxOutputLength: within(length) }),
    ...(zstd && { ZSTD: (page, length) => zstd.decode(page, within(length)) }),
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
