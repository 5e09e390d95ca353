import { nextLine, SPACE } from '../bytes';
import { INCOMPLETE, Row } from './row';

export const SAMPLE_BYTES = 64 << 10;
const MAX_LINES = 2000;
const MAX_ROWS = 200;
const MAX_CELLS = 3000;

export interface SampleRow {
  /** Counted from the start of the sample. */
  line: number;
  cells: string[];
  /** With tabs between them. */
  joined: string;
}

/** The start of the input, after any directives. Its size does not depend on how the input arrived. */
export class Sample {
  readonly bytes: Uint8Array;
  private splitLines?: string[];
  private readonly splitRows = new Map<number | 'absent', SampleRow[]>();

  /** `comment` is the one just above the first line, and `fieldsLine` the one that starts with `#Fields:`. */
  constructor(
    bytes: Uint8Array,
    readonly comment?: string,
    readonly fieldsLine?: string,
  ) {
    this.bytes = bytes.subarray(0, SAMPLE_BYTES);
  }

  /** Without a last line that is cut short, unless it is the only one. */
  get lines(): readonly string[] {
    if (this.splitLines) return this.splitLines;
    const lines = new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.bytes).split(/\r\n?|\n/, MAX_LINES);
    if (lines.length > 1) lines.pop();
    return (this.splitLines = lines);
  }

  /** The first rows that are neither empty nor comments. */
  rows(separator: number): readonly SampleRow[] {
    // Those that never occur all give the same rows.
    const key = separator > 0 && separator !== SPACE && !this.bytes.includes(separator) ? 'absent' : separator;
    let rows = this.splitRows.get(key);
    if (!rows) this.splitRows.set(key, (rows = splitRows(this.bytes, separator)));
    return rows;
  }
}

export function splitRows(bytes: Uint8Array, separator: number): SampleRow[] {
  const row = new Row(separator);
  const rows: SampleRow[] = [];
  for (let start = 0, line = 0, cellCount = 0; start < bytes.length && rows.length < MAX_ROWS;) {
    const end = row.read(bytes, start);
    if (end === INCOMPLETE || (cellCount > MAX_CELLS && rows.length >= 30)) break;
    const cells = row.texts();
    if (row.filled > 0 && !/^#(?:\s|$)/.test(cells[0])) rows.push({ line, cells, joined: cells.join('\t').trimEnd() });
    cellCount += cells.length;
    line += 1 + row.extraLines;
    start = nextLine(bytes, end);
  }
  return rows;
}

/** The part of a list that passes a test, from 0 to 1. */
export function shareOf<Item>(items: readonly Item[], test: (item: Item, index: number) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}
