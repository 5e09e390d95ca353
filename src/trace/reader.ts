import { InputError } from '../base/diagnostic';
import { TraceBuilder } from './builder';
import { CR, LF } from './bytes';
import { DirectiveScanner } from './directive-scanner';
import type { Wishes } from './fields/roles';
import { blockFormatBehind, claimant, detectBinary, detectText } from './formats/detect';
import type { Format, Scanner, Settings } from './formats/format';
import { ColumnScanner, parquet } from './formats/parquet-rows';
import { trace as language } from './formats/trace-language';
import type { ColumnBatch } from './json/column-record';
import { warnOfPaste } from './language/paste';
import { MAX_IDLE_BYTES, MAX_LINE_BYTES, overLimit } from './limits';
import type { Helper } from './pages/page-queue';
import { Undecided, type Candidate, type Reading, type ReadOptions } from './reading';
import { appliesTo } from './reading-options';
import { rangeOn } from './report';
import { Sample, SAMPLE_BYTES } from './rows/sample';
import { impliesLanguage, resolveSettings } from './settings';
import { SourceMap, SourceRecorder } from './source-map';
import { Backlog } from './stream/backlog';
import { nameIn, namesOf } from './tables/column';
import { findTable } from './tables/table-layout';

const SLICE_BYTES = 256 << 10;
const SEAM_BYTES = 1024;
const OPENING_LINES = 500;
const STREAM_TOKENS = 1_000_000;
const OPTION_NAMES = {
  pageSize: 'page size',
  column: 'column',
  fields: 'fields option',
  base: 'base',
  readsOnly: 'reads-only option',
} as const;

/** Takes input chunk by chunk: reads the directives, picks the format, and feeds its scanner. Throws InputError. */
export class Reader {
  readonly builder: TraceBuilder;
  private readonly header: DirectiveScanner;
  private readonly backlog = new Backlog();
  private format?: Format;
  private scanner?: Scanner;
  private candidates: Candidate[] = [];
  /** The start of a text that is the language only because no other format claimed it. */
  private paste?: { lines: string[]; firstLine: number };
  private isBinary = false;
  private idleBytes = 0;
  private unfinished = 0;

  constructor(
    private readonly options: ReadOptions,
    source?: SourceRecorder,
    borrowHelper?: () => Helper | undefined,
  ) {
    this.builder = new TraceBuilder(source, options.memory, borrowHelper);
    this.header = new DirectiveScanner(this.builder, options.format);
  }

  /** Without this call, what is pushed must be UTF-8 text. */
  startBinary(start: Uint8Array): void {
    const settings = resolveSettings(this.options, []);
    const sample = new Sample(start);
    this.isBinary = true;
    this.open(settings.format ?? detectBinary(sample, settings), settings, sample);
  }

  /** In place of bytes, the rows of a Parquet file go to the result. */
  startParquet(first: ColumnBatch): ColumnScanner {
    const settings = resolveSettings(this.options, []);
    if (settings.format && settings.format !== parquet) {
      throw new InputError(`This is a Parquet file, which the format ${settings.format.name} does not read.`);
    }
    this.isBinary = true;
    this.format = parquet;
    return (this.scanner = ColumnScanner.open(this.builder, settings, first));
  }

  push(chunk: Uint8Array): void {
    const { builder, backlog } = this;
    for (let start = 0; start < chunk.length; start += SLICE_BYTES) {
      const slice = chunk.subarray(start, start + SLICE_BYTES);
      const before = builder.length + builder.withheld;
      backlog.append(this.isBinary && this.scanner ? this.scanInPlace(slice, this.scanner) : slice);
      if (!this.scanner) this.readHeader();
      if (!this.scanner && this.header.isDone && backlog.length > SAMPLE_BYTES + 4) this.startText();
      // An unfinished row is scanned from its start each time, so small chunks must gather first.
      if (this.scanner && backlog.length >= Math.min(2 * this.unfinished, MAX_LINE_BYTES)) {
        backlog.drop(this.scanner.scan(this.ready()));
        this.unfinished = backlog.length;
      }
      if (backlog.length > MAX_LINE_BYTES) throw overLimit('line');
      this.idleBytes = builder.length + builder.withheld === before ? this.idleBytes + slice.length : 0;
      if (this.idleBytes > MAX_IDLE_BYTES) throw overLimit('idle');
    }
  }

  end(): void {
    const { builder, backlog } = this;
    if (!this.isBinary) this.push(Uint8Array.of(LF));
    const scanner = this.scanner ?? this.startText();
    // A scanner may leave the end of a long chunk for its next turn.
    for (let used; (used = scanner.scan(backlog.bytes)) > 0;) backlog.drop(used);
    builder.settle();
    scanner.finish(backlog.length);
    if (this.paste && builder.report.isEmpty) warnOfPaste(builder, this.paste.lines, this.paste.firstLine);
    // A task system has tasks in place of requests.
    if (builder.length > 0 || builder.report.hasErrors || this.has('task')) return;
    if (builder.withheld > 0) builder.report.fatal('The trace has no reads.');
    else {
      const [reason] = builder.skippedLines === 0 ? builder.preview.skipped.keys() : [];
      const cause = reason ? `: its records are left out as ${reason}` : '';
      builder.report.fatal(`The trace has no requests${cause}.`, undefined, 'no-requests');
    }
  }

  /** Records the fault that ended the reading. Anything but bad input, such as a cancellation, is thrown on. */
  fail(error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    try {
      this.builder.settle();
    } catch (earlier) {
      return this.fail(earlier);
    }
    const { line, report } = this.builder;
    if (error instanceof Undecided) this.candidates = error.candidates;
    const place = this.scanner && line !== undefined ? rangeOn(line, 0, 0) : undefined;
    report.fatal(error.message, error.range ?? place, error.code);
  }

  result(): Reading {
    const { pages, requests, length, report, skippedLines, source, columns, preview } = this.builder;
    pages.close();
    const trace = {
      format: this.format?.name ?? 'trace',
      requests: requests.subarray(0, length),
      distinct: pages.table.count,
      names: pages,
      directives: this.header.directives,
      columns: columns.toColumns(length),
      availableColumns: columns.available,
    };
    return {
      trace,
      diagnostics: report.toArray(),
      skippedLines,
      candidates: this.candidates,
      preview: preview.toPreview(trace),
      sourceMap: source && new SourceMap(source),
    };
  }

  /** Only the start of a slice is copied, to complete the last record. Returns what is left of it. */
  private scanInPlace(slice: Uint8Array, scanner: Scanner): Uint8Array {
    const { backlog } = this;
    if (slice.length < 2 * SEAM_BYTES) return slice;
    backlog.append(slice.subarray(0, SEAM_BYTES));
    backlog.drop(scanner.scan(backlog.bytes));
    if (backlog.length > SEAM_BYTES) return slice.subarray(SEAM_BYTES);
    const rest = slice.subarray(SEAM_BYTES - backlog.length);
    backlog.drop(backlog.length);
    return rest.subarray(scanner.scan(rest));
  }

  private readHeader(): void {
    this.builder.line ??= 0;
    if (!this.header.isDone) this.backlog.drop(this.header.scan(this.ready()));
  }

  private startText(): Scanner {
    const sample = new Sample(this.backlog.bytes, this.header.lastComment, this.header.fieldsLine);
    try {
      return this.openText(sample);
    } catch (error) {
      const { preview } = this.builder;
      if (error instanceof InputError && preview.rows.length === 0) {
        const table = findTable(sample);
        preview.showUnread(preview.names.length > 0 ? preview.names : namesOf(table), table.rows);
      }
      throw error;
    }
  }

  private openText(sample: Sample): Scanner {
    const { directives } = this.header;
    const settings = resolveSettings(this.options, directives);
    if (settings.format?.isBinary)
      throw new InputError(`The format ${settings.format.name} is binary, and this is text.`);
    this.builder.pages.hasDecimals = this.has('metric');
    // An unknown point is found only later, and its message needs a place.
    if (this.has('metric')) this.builder.source ??= new SourceRecorder(STREAM_TOKENS);
    if (settings.format) return this.open(settings.format, settings, sample);
    const declaration = directives.find(impliesLanguage);
    if (!declaration || this.has('column') || this.has('fields')) {
      const format = detectText(sample, settings);
      if (format === language)
        this.paste = { lines: sample.lines.slice(0, OPENING_LINES), firstLine: this.builder.line ?? 0 };
      const blocks = blockFormatBehind(format, sample, settings);
      if (blocks) {
        const message = `One column is divided as if it held bytes, though the lines look like the format ${blocks.name}, with lengths and volumes; give --format ${blocks.name} in place of the column, or --format csv.`;
        this.builder.report.warn(message);
      }
      return this.open(format, settings, sample);
    }
    const other = this.has('metric') || sample.lines.length < 3 ? undefined : claimant(sample, settings);
    // Bare addresses with a page size are a list of addresses in either format.
    if (other && !sample.lines.every((line) => /^\s*\w*\s*$/.test(line) && settings.pageSize)) {
      const range = rangeOn(declaration.range.start.line, 0, 0);
      const fix = { title: `Add @format ${other.name}`, range, newText: `@format ${other.name}\n` };
      const message = `Every word is read as a request, though the lines look like the format ${other.name}; add @format ${other.name} or @format trace.`;
      this.builder.report.warn(message, declaration.range, fix);
    }
    return this.open(language, settings, sample);
  }

  private open(format: Format, settings: Settings, sample: Sample): Scanner {
    this.format = format;
    const used = { ...settings };
    for (const option of ['pageSize', 'column', 'fields', 'base', 'readsOnly'] as const) {
      if (!used[option] || appliesTo(format, option)) continue;
      if (option === 'column' && format.hasFields && nameIn(used.column) !== undefined) continue;
      this.builder.report.warn(`The ${OPTION_NAMES[option]} has no effect on the format ${format.name}.`);
      if (option === 'readsOnly') used.readsOnly = false;
      else used[option] = undefined;
      if (option === 'column') used.fields = withoutKey(used.fields);
    }
    return (this.scanner = format.open(this.builder, used, sample));
  }

  private has(directive: string): boolean {
    return this.header.directives.some(({ name }) => name === directive);
  }

  /** The backlog, short of a final CR or multi-byte character, which the next chunk may continue. */
  private ready(): Uint8Array {
    const { bytes } = this.backlog;
    if (this.isBinary) return bytes;
    let end = bytes.length;
    while (end > bytes.length - 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
    if (bytes[end - 1] >= 0xc0 || bytes[end - 1] === CR) end--;
    return bytes.subarray(0, end);
  }
}

function withoutKey(wishes: Wishes = {}): Wishes | undefined {
  const rest = Object.entries(wishes).filter(([role]) => role !== 'key');
  return rest.length > 0 ? Object.fromEntries(rest) : undefined;
}
