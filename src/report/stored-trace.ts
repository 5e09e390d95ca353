// A trace as a report holds it: what was read from a file, and nothing else of that file.
import { plainMemory, zeros, type Memory } from '../base/memory';
import { Pages } from '../trace/pages/pages';
import { PreviewRecorder } from '../trace/preview';
import type { Reading } from '../trace/reading';
import { COLUMN_NAMES, type ColumnName, type Columns, type Trace } from '../trace/trace';

/** A line of JSON. The requests follow it as they are in memory, and then each column. */
interface Heading extends Pick<Trace, 'format' | 'directives' | 'availableColumns'> {
  length: number;
  names: string[];
  columns: ColumnName[];
  hasDecimals: boolean;
  isHex: boolean;
  skippedLines: number;
}

const NEWLINE = 10;

/** Compressed with gzip. */
export async function storeTrace(trace: Trace, skippedLines: number): Promise<Uint8Array> {
  const { format, directives, availableColumns, requests, names, columns = {} } = trace;
  const heading: Heading = {
    ...{ format, directives, availableColumns, skippedLines },
    length: requests.length,
    names: Array.from({ length: trace.distinct }, (_, page) => names.nameOf(page)),
    columns: COLUMN_NAMES.filter((name) => columns[name]),
    hasDecimals: names instanceof Pages && names.hasDecimals,
    isHex: names instanceof Pages && names.isHex && !names.volumes,
  };
  // A blob takes no shared memory, so these are copies.
  const arrays = [requests.slice(), ...heading.columns.map((name) => columns[name]?.slice() ?? '')];
  const stream = new Blob([`${JSON.stringify(heading)}\n`, ...arrays]).stream();
  return new Uint8Array(await new Response(stream.pipeThrough(new CompressionStream('gzip'))).arrayBuffer());
}

export async function restoreTrace(stored: Uint8Array, memory: Memory = plainMemory): Promise<Reading> {
  const stream = new Blob([stored.slice()]).stream();
  const bytes = new Uint8Array(await new Response(stream.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer());
  let at = bytes.indexOf(NEWLINE) + 1;
  const heading = JSON.parse(new TextDecoder().decode(bytes.subarray(0, at))) as Heading;
  const { format, directives, availableColumns, length, skippedLines } = heading;
  const filled = <View extends ArrayBufferView>(array: View) => {
    new Uint8Array(array.buffer, array.byteOffset, array.byteLength).set(bytes.subarray(at, (at += array.byteLength)));
    return array;
  };
  const requests = filled(zeros<Int32Array>(memory, Int32Array, length));
  const columns: Columns = {};
  for (const name of heading.columns) {
    if (name === 'op') columns.op = filled(zeros<Uint8Array>(memory, Uint8Array, length));
    else columns[name] = filled(zeros<Float64Array>(memory, Float64Array, length));
  }
  const names = pagesOf(heading, memory);
  const trace = { format, directives, availableColumns, requests, columns, names, distinct: heading.names.length };
  const recorder = new PreviewRecorder();
  for (let first = 0; first < length && !recorder.isFull; first++) recorder.addRow({ fields: [], first, count: 1 });
  return { trace, diagnostics: [], skippedLines, candidates: [], preview: recorder.toPreview(trace) };
}

function pagesOf({ names, hasDecimals, isHex }: Heading, memory: Memory): Pages {
  const pages = Object.assign(new Pages(memory), { hasDecimals });
  names.forEach((name, page) => {
    if ((isHex ? pages.ofSpelling(name) : pages.ofName(name)) !== page)
      throw new Error(`Two pages are named ${JSON.stringify(name)}.`);
  });
  pages.close();
  return pages;
}
