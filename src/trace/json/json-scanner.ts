import type { Range } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import { COMMA, CR, decode, excerpt, LF, lineEnd, startsFence, widthOf } from '../bytes';
import type { RoleReader } from '../fields/role-reader';
import { positionIn } from '../fields/roles';
import { rangeOn } from '../report';
import { IS_PADDING } from '../rows/punctuation';
import { RecordScanner } from '../rows/record-scanner';
import { INCOMPLETE } from '../rows/row';
import type { Sample } from '../rows/sample';
import { CLOSE_LIST, INVALID, JsonRecord, OPEN_LIST, skipSpace } from './json-record';

const MAX_SAMPLED = 200;

/** Finds the records: the items of an array that is the whole text, or else the values that follow each other. */
class Framing {
  isInArray = false;
  /** Whether an array's items are the records. Lines that are each an array are tuples. */
  private readonly opensArrays: boolean;

  constructor(record: JsonRecord) {
    this.opensArrays = !record.hasTuples;
  }

  /** The start of the next record, or the end of what can be passed so far. */
  next(bytes: Uint8Array, at: number): number {
    for (; (at = skipSpace(bytes, at)) < bytes.length; at++) {
      const byte = bytes[at];
      // Files that were joined keep their byte-order marks.
      if (byte === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 2;
      else if (byte === OPEN_LIST && this.opensArrays && !this.isInArray) this.isInArray = true;
      else if (byte === CLOSE_LIST && this.isInArray) this.isInArray = false;
      else if (startsFence(bytes, at) && lineEnd(bytes, at) < bytes.length) at = lineEnd(bytes, at);
      else if (byte !== COMMA && IS_PADDING[byte] === 0) break;
    }
    return at;
  }
}

/** The first records, and the fields that they have. */
export function sampleJson({ bytes, lines }: Sample) {
  const record = new JsonRecord();
  record.hasTuples = lines.length > 1 && /^\s*\[.*\],?\s*$/.test(lines[0]) && /^\s*\[/.test(lines[1]);
  const framing = new Framing(record);
  const rows: string[][] = [];
  let isValid = true;
  let isFlat = true;
  for (let at = framing.next(bytes, 0); at < bytes.length && rows.length < MAX_SAMPLED;) {
    const end = record.read(bytes, at);
    isFlat &&= bytes[at] !== OPEN_LIST;
    // A first record that is longer than the sample shows the fields that it has so far.
    if (end >= 0 || (end === INCOMPLETE && rows.length === 0)) rows.push(record.texts());
    if (end === INCOMPLETE) break;
    isValid &&= end !== INVALID;
    at = framing.next(bytes, end === INVALID ? lineEnd(bytes, at) : end);
  }
  record.learns = false;
  return { record, rows, names: record.names, width: record.names.length, isValid, isFlat };
}

export class JsonScanner extends RecordScanner {
  private readonly framing: Framing;
  /** The field that names the page, or the last of those that do. */
  private readonly subject: number;
  private number = 0;
  private start = 0;
  private end = 0;
  /** The place of the byte at `counted`. */
  private line: number;
  private column = 0;
  private counted = 0;

  /** Rows that were not text at first have numbers instead of places. */
  constructor(
    builder: TraceBuilder,
    private readonly record: JsonRecord,
    private readonly reader: RoleReader,
    private readonly isText: boolean,
  ) {
    super(builder);
    const { roles } = reader.plan;
    this.framing = new Framing(record);
    this.subject = roles[positionIn(roles) ?? 'key']?.at(-1) ?? 0;
    this.noun = isText ? 'record' : 'row';
    this.line = builder.line ?? 0;
    if (!isText) builder.line = undefined;
  }

  scan(bytes: Uint8Array): number {
    const { builder, record } = this;
    record.bytes = bytes;
    this.counted = 0;
    for (let at = 0; ; at = this.end) {
      this.advance((this.start = this.framing.next(bytes, at)));
      const end = record.read(bytes, this.start);
      this.end = end < 0 ? lineEnd(bytes, this.start) : end;
      if (end === INCOMPLETE || (end === INVALID && this.end === bytes.length)) return this.start;
      const { length, withheld } = builder;
      this.number++;
      if (end === INVALID) this.reject('is not valid JSON');
      else this.readItems();
      this.close(length, withheld);
    }
  }

  override finish(unused: number): void {
    if (unused === 0 && this.framing.isInArray) {
      this.builder.report.error('The JSON is truncated: its array is not closed.', rangeOn(this.line - 1, 0, 0));
    }
    super.finish(unused);
  }

  private readItems(): void {
    const { record, subject } = this;
    const items = record.lengths[subject] ?? 0;
    if (items === 0 && record.hasEmptyList) return this.pass('having an empty list');
    for (let item = 0; item < Math.max(1, items); item++) {
      if (item > 0) record.select(item);
      if (items === 0 || record.starts[subject] === record.ends[subject]) this.skip('having no key');
      else {
        const fault = this.reader.read(record, this);
        if (fault !== undefined) return this.reject(fault);
      }
    }
  }

  /** Counts lines and columns up to an index. */
  private advance(to: number): void {
    if (!this.isText) return;
    const { bytes } = this.record;
    let lineStart = this.counted;
    for (let at = lineStart; at < to; at++) {
      if (bytes[at] > CR || (bytes[at] !== LF && (bytes[at] !== CR || bytes[at + 1] === LF))) continue;
      this.line++;
      this.column = 0;
      lineStart = at + 1;
    }
    this.column += widthOf(bytes, lineStart, to);
    this.counted = to;
    this.builder.line = this.line;
  }

  protected rejectRest(): void {
    this.builder.report.error(
      'The JSON is truncated: this record does not end.',
      this.isText ? rangeOn(this.line, this.column, this.column + 1) : undefined,
    );
  }

  protected get fields(): string[] {
    return this.record.summary();
  }

  protected get quoted(): string {
    return this.isText ? excerpt(decode(this.record.bytes, this.start, this.firstLineEnd)) : String(this.number);
  }

  protected get range(): Range | undefined {
    if (!this.isText) return undefined;
    return rangeOn(this.line, this.column, this.column + widthOf(this.record.bytes, this.start, this.firstLineEnd));
  }

  private get firstLineEnd(): number {
    return lineEnd(this.record.bytes.subarray(0, this.end), this.start);
  }
}
