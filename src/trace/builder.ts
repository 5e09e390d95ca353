import { plainMemory, type Memory } from '../base/memory';
import { MAX_REQUESTS, overLimit } from './limits';
import { allocateInts, enlarged } from './allocation';
import { ColumnStore } from './fields/column-store';
import { Pages } from './pages/pages';
import { PreviewRecorder } from './preview';
import { Report } from './report';
import type { SourceRecorder } from './source-map';

/** What a format's scanner writes to. */
export class TraceBuilder {
  /** Filled up to `length`. Hot loops write here directly, after `reserve`. */
  requests: Int32Array;
  length = 0;
  /** The zero-based line being read. Binary formats leave it undefined. */
  line?: number;
  skippedLines = 0;
  /** Requests that were read but are not in `requests`: dropped writes, and repeats that wait to be expanded. */
  withheld = 0;
  readonly pages: Pages;
  readonly columns: ColumnStore;
  readonly report = new Report();
  readonly preview = new PreviewRecorder();

  constructor(
    public source?: SourceRecorder,
    readonly memory: Memory = plainMemory,
  ) {
    this.requests = allocateInts(memory, 1024);
    this.pages = new Pages(memory);
    this.columns = new ColumnStore(memory);
  }

  add(page: number): void {
    if (this.length === this.requests.length) this.reserve(1);
    this.requests[this.length++] = page;
  }

  /** Grows in few, large steps: memory that is never written costs nothing, whereas each copy costs its size. */
  reserve(count: number): void {
    const needed = this.length + count;
    if (needed <= this.requests.length) return;
    if (needed > MAX_REQUESTS) throw overLimit('requests');
    this.requests = enlarged(this.memory, this.requests, needed, Math.min(MAX_REQUESTS, 25 * this.requests.length));
  }
}
