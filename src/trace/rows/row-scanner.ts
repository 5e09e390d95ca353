import type { Range } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import { decode, excerpt, lineEnd, nextLine, skipBlanks, widthOf } from '../bytes';
import { rangeOn } from '../report';
import { RecordScanner } from './record-scanner';
import { INCOMPLETE, Row } from './row';

/** Adds the requests of a row that is not empty, or else tells the scanner why there are none. */
export type RowReader = (row: Row, scanner: RowScanner) => void;

/** Reads many rows of one line each at once, and leaves any that is not ordinary to the RowReader. */
export interface BulkReader {
  /** How many rows the last `read` took. */
  readonly rows: number;
  load(bytes: Uint8Array): void;
  /** Returns the start of the first row that it left. */
  read(start: number): number;
}

/** A bulk reader that fails twice in a row is not asked again for so many rows. */
const PAUSE_ROWS = 64;
const ROWS_WORTH_A_BULK_READER = 500;

/** What stands above the first row of requests. */
export interface Heading {
  /** In all, blank lines and a header included. */
  lines: number;
  /** Those among them to report as skipped, counted from the start of the sample. */
  titles: readonly number[];
}

export const NO_HEADING: Heading = { lines: 0, titles: [] };

/** The loop of all formats with a record a line. */
export class RowScanner extends RecordScanner {
  private readonly row: Row;
  private readonly firstLine: number;
  private line: number;
  private start = 0;
  private bulk?: BulkReader;

  constructor(
    builder: TraceBuilder,
    separator: number,
    private readonly heading: Heading,
    private readonly read: RowReader,
    /** Called at most once, when the input has proved long. */
    private startBulk?: () => BulkReader | undefined,
  ) {
    super(builder);
    this.row = new Row(separator);
    this.firstLine = this.line = builder.line ?? 0;
  }

  scan(bytes: Uint8Array): number {
    const { builder, row } = this;
    const firstRow = this.firstLine + this.heading.lines;
    let { isWatched, bulk } = this;
    bulk?.load(bytes);
    this.start = 0;
    for (let resumeAt = firstRow; this.start < bytes.length;) {
      builder.line = this.line;
      isWatched &&= this.isWatched;
      if (!isWatched && this.startBulk && this.line >= firstRow + ROWS_WORTH_A_BULK_READER) {
        bulk = this.bulk = this.startBulk();
        this.startBulk = undefined;
        bulk?.load(bytes);
      }
      if (bulk && this.line >= resumeAt) {
        this.start = bulk.read(this.start);
        this.line += bulk.rows;
        if (bulk.rows === 0) resumeAt = this.line + (resumeAt === this.line ? PAUSE_ROWS : 1);
        continue;
      }
      const end = row.read(bytes, this.start);
      if (end === INCOMPLETE) break;
      const { length, withheld } = builder;
      if (this.line < firstRow) {
        if (this.heading.titles.includes(this.line - this.firstLine)) this.skip('a title');
      } else if (row.hasBadQuote) this.reject('has a quote that does not end its cell');
      else if (row.filled > 0) this.read(row, this);
      if (isWatched) this.close(length, withheld);
      this.line += 1 + row.extraLines;
      this.start = nextLine(bytes, end);
    }
    return this.start;
  }

  /** The first line of the current row. */
  get text(): string {
    const { bytes } = this.row;
    return decode(bytes, this.start, lineEnd(bytes, this.start));
  }

  protected rejectRest(): void {
    this.builder.report.error('A quote on this line is never closed.', this.range);
  }

  protected get fields(): string[] {
    return this.row.texts();
  }

  protected get quoted(): string {
    return excerpt(this.text.trim());
  }

  protected get range(): Range {
    const { start } = this;
    const { bytes } = this.row;
    const end = lineEnd(bytes, start);
    return rangeOn(this.line, skipBlanks(bytes, start, end) - start, widthOf(bytes, start, end));
  }
}
