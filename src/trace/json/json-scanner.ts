import { InputError, type Range } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import { CR, decode, excerpt, LF, lineEnd, widthOf } from '../bytes';
import type { RoleReader } from '../fields/role-reader';
import { rangeOn } from '../report';
import { INCOMPLETE } from '../rows/row';
import { SAMPLE_BYTES } from '../rows/sample';
import { Framing, type JsonLayout } from './json-framing';
import { INVALID, type JsonRecord } from './json-record';
import { NestedScanner } from './nested-scanner';

export class JsonScanner extends NestedScanner {
  private readonly framing: Framing;
  private start = 0;
  private end = 0;
  /** The place of the byte at `counted`. */
  private line: number;
  private column = 0;
  private counted = 0;

  constructor(
    builder: TraceBuilder,
    protected override readonly record: JsonRecord,
    reader: RoleReader,
    layout: JsonLayout,
  ) {
    super(builder, record, reader);
    this.framing = new Framing(layout);
    this.noun = 'record';
    this.line = builder.line ?? 0;
  }

  scan(bytes: Uint8Array): number {
    const { builder, record } = this;
    record.bytes = bytes;
    this.counted = 0;
    for (let at = 0; ; at = this.end) {
      this.advance((this.start = this.framing.next(bytes, at)));
      const end = this.framing.read(record, bytes, this.start);
      this.end = end < 0 ? lineEnd(bytes, this.start) : end;
      // Reading goes on at the next line, but one endless line has none.
      if (end === INVALID && this.end - this.start > SAMPLE_BYTES) {
        this.end = this.start + 100;
        throw new InputError(`The ${this.noun} ${this.quoted} is not valid JSON.`, this.range);
      }
      if (end === INCOMPLETE || (end === INVALID && this.end === bytes.length)) return this.start;
      const { length, withheld } = builder;
      this.number++;
      if (end === INVALID) this.reject('is not valid JSON');
      else this.readItems();
      this.close(length, withheld);
    }
  }

  override finish(unused: number): void {
    const { report } = this.builder;
    if (unused === 0 && this.framing.isOpen) {
      report.error('The JSON is truncated: an object or array is not closed.', rangeOn(this.line - 1, 0, 0));
    }
    for (const [name, { items }] of this.framing.otherLists) {
      if (items < 2 || 2 * items < this.number) continue;
      report.warn(`The list ${excerpt(name)} is left out; give --column ${name} if it holds the requests.`);
    }
    super.finish(unused);
  }

  /** Counts lines and columns up to an index. */
  private advance(to: number): void {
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
      rangeOn(this.line, this.column, this.column + 1),
    );
  }

  protected get quoted(): string {
    return excerpt(decode(this.record.bytes, this.start, this.firstLineEnd));
  }

  protected get range(): Range {
    return rangeOn(this.line, this.column, this.column + widthOf(this.record.bytes, this.start, this.firstLineEnd));
  }

  private get firstLineEnd(): number {
    return lineEnd(this.record.bytes.subarray(0, this.end), this.start);
  }
}
