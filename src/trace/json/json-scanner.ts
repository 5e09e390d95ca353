import { InputError, type Range } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import { CR, decode, excerpt, LF, lineEnd, widthOf } from '../bytes';
import type { RoleReader } from '../fields/role-reader';
import { subjectOf } from '../fields/roles';
import { rangeOn } from '../report';
import { RecordScanner } from '../rows/record-scanner';
import { INCOMPLETE } from '../rows/row';
import { SAMPLE_BYTES } from '../rows/sample';
import { mayChangeResult } from '../tables/header-roles';
import { Framing } from './json-framing';
import { INVALID, type JsonRecord } from './json-record';
import type { JsonSample } from './json-sample';

export class JsonScanner extends RecordScanner {
  private readonly record: JsonRecord;
  private readonly framing: Framing;
  /** The field that names the page, or the last of those that do. */
  private readonly subject: number;
  private readonly inUse: number[];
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
    { record, layout }: JsonSample,
    private readonly reader: RoleReader,
    private readonly isText: boolean,
  ) {
    super(builder);
    const { roles } = reader.plan;
    this.record = record;
    this.framing = new Framing(layout);
    this.inUse = reader.fieldsInUse;
    this.subject = subjectOf(roles);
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
    for (const name of this.record.awaited) report.error(`No ${this.noun} has a field named ${excerpt(name)}.`);
    for (const [name, { items }] of this.framing.otherLists) {
      if (items < 2 || 2 * items < this.number) continue;
      report.warn(`The list ${excerpt(name)} is left out; give --column ${name} if it holds the requests.`);
    }
    super.finish(unused);
  }

  private readItems(): void {
    const { record, subject } = this;
    const items = record.lengths[subject] ?? 0;
    if (record.late.length > 0) this.warnOfLateFields();
    if (items === 0 && record.hasEmptyList) return this.pass('having an empty list');
    for (const field of this.inUse) {
      if (items > 0 && !record.linesUp(field, items)) {
        const name = excerpt(record.names[field]);
        return this.reject(`does not have one ${name} for each request; give that field the role ignore`);
      }
    }
    for (let item = 0; item < Math.max(1, items); item++) {
      if (item > 0) record.select(item);
      if (items === 0 || record.starts[subject] === record.ends[subject]) this.skip('having no key');
      else {
        const fault = this.reader.read(record, this);
        if (fault !== undefined) return this.reject(fault);
      }
    }
  }

  private warnOfLateFields(): void {
    for (const name of this.record.late.splice(0).filter(mayChangeResult)) {
      this.warn(
        `is the first with the field ${excerpt(name)}, which comes too late to be used unless --fields gives it a role`,
      );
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
