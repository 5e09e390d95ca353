import type { Range } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import type { Scanner } from '../formats/format';

/** The first record of a kind, and how many there were. */
interface Tally {
  count: number;
  range?: Range;
  quoted: string;
  remark: string;
}

/** What all formats with records share: the preview, the source map, and bad, doubtful and skipped records. */
export abstract class RecordScanner implements Scanner {
  /** What a message calls a record. */
  protected noun = 'line';
  private readonly skipped = new Map<string, Tally>();
  private readonly doubts = new Map<string, Tally>();
  /** Why the current record made no request. */
  private note?: string;

  constructor(protected readonly builder: TraceBuilder) {}

  abstract scan(bytes: Uint8Array): number;
  /** The place of the current record, in a text. */
  protected abstract get range(): Range | undefined;
  /** How a message points to the current record: its text in quotes, or its number. */
  protected abstract get quoted(): string;
  protected abstract get fields(): string[];
  /** Says what is wrong with the bytes that were left at the end. */
  protected abstract rejectRest(unused: number): void;

  finish(unused: number): void {
    const { noun } = this;
    const { report } = this.builder;
    if (unused > 0) this.rejectRest(unused);
    for (const { count, range, quoted, remark } of this.doubts.values()) {
      report.warn(`The ${noun} ${quoted} ${remark}${count > 1 ? `; there are ${count} such ${noun}s` : ''}.`, range);
    }
    for (const { count, range, quoted, remark } of this.skipped.values()) {
      const subject = count === 1 ? `The ${noun} ${quoted} is` : `${count} ${noun}s, the first of them ${quoted}, are`;
      report.warn(`${subject} skipped as ${remark}.`, range);
    }
  }

  /** The current record is an error. `fault` continues a sentence about it. */
  reject(fault: string): void {
    this.note = fault;
    this.builder.report.error(`The ${this.noun} ${this.quoted} ${fault}.`, this.range);
  }

  /** The current record counts, but may not mean what it seems to. There is one warning for each kind. */
  warn(doubt: string, kind = doubt): void {
    this.tally(this.doubts, kind, doubt);
  }

  /** The current record holds no request. There is one warning for each reason. */
  skip(reason: string): void {
    this.builder.skippedLines++;
    this.tally(this.skipped, reason, reason);
    this.pass(reason);
  }

  /** The same with no warning, for records that the format is known to hold among its requests. */
  pass(reason: string): void {
    const { skipped } = this.builder.preview;
    const earlier = skipped.get(reason);
    if (earlier) earlier.count++;
    else skipped.set(reason, { count: 1 });
    this.note = reason;
  }

  /** Whether `close` still has anything to do. */
  protected get isWatched(): boolean {
    return this.builder.source !== undefined || !this.builder.preview.isFull;
  }

  /** Ends the current record, which made the requests from `first` on. */
  protected close(first: number, withheld: number): void {
    const { builder } = this;
    const count = builder.length - first;
    const range = builder.source && count > 0 ? this.range : undefined;
    if (range) builder.source?.addToken(range, first, count);
    if (builder.preview.isFull) return;
    const note = builder.withheld > withheld ? 'a write' : this.note;
    const line = this.range?.start.line;
    this.note = undefined;
    if (count === 0 && note === undefined) return;
    const place = line === undefined ? {} : { line: line + 1 };
    builder.preview.addRow({ ...place, fields: this.fields, first, count, ...(count === 0 && { note }) });
  }

  private tally(tallies: Map<string, Tally>, kind: string, remark: string): void {
    const earlier = tallies.get(kind);
    if (earlier) earlier.count++;
    else tallies.set(kind, { count: 1, range: this.range, quoted: this.quoted, remark });
  }
}
