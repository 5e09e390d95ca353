import { plainMemory, type Memory } from '../base/memory';
import { MAX_REQUESTS, overLimit } from './limits';
import { allocateInts, enlarged } from './allocation';
import { ColumnStore } from './fields/column-store';
import type { Helper } from './pages/page-queue';
import { Pages } from './pages/pages';
import { PreviewRecorder } from './preview';
import { Report } from './report';
import type { SourceRecorder } from './source-map';

const BATCH = 2048;

/** What a format's scanner writes to. */
export class TraceBuilder {
  /** Filled up to `length`, though some ids are there only after `settle`. */
  room: Int32Array;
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
  /** The pages of the last so many requests, which `settle` has yet to look up. */
  private pending = 0;
  private readonly highs = new Int32Array(BATCH);
  private readonly lows = new Int32Array(BATCH);
  private readonly volumes = new Int32Array(BATCH);

  constructor(
    public source?: SourceRecorder,
    readonly memory: Memory = plainMemory,
    borrowHelper?: () => Helper | undefined,
  ) {
    this.room = allocateInts(memory, 1024);
    this.pages = new Pages(memory, borrowHelper);
    this.columns = new ColumnStore(memory);
  }

  /** With every id up to `length`. */
  get requests(): Int32Array {
    this.settle();
    return this.room;
  }

  startAgain(room: Int32Array): void {
    Object.assign(this, { room, length: 0, withheld: 0 });
  }

  /** The place for the ids of a batch. Whoever has the page table fill it then adds `count` to the length. */
  next(count: number): Int32Array {
    this.reserve(count);
    return this.room.subarray(this.length, this.length + count);
  }

  add(page: number): void {
    if (this.length === this.room.length) this.reserve(1);
    this.room[this.length++] = page;
  }

  /** The same for a 64-bit number on a volume. Lookups are faster together, so its id is there only after `settle`. */
  addLater(high: number, low: number, volume: number): void {
    this.add(0);
    this.highs[this.pending] = high;
    this.lows[this.pending] = low;
    this.volumes[this.pending] = volume;
    if (++this.pending === BATCH) this.lookUpPending();
  }

  settle(): void {
    if (this.pending > 0) this.lookUpPending();
    this.pages.table.settle();
  }

  private lookUpPending(): void {
    const ids = this.room.subarray(this.length - this.pending, this.length);
    // If the table refuses a page, the trace ends before these requests.
    this.length -= ids.length;
    this.pending = 0;
    this.pages.table.ofManyHalves(this.highs, this.lows, ids, this.volumes);
    this.length += ids.length;
  }

  /** Grows in few, large steps: memory that is never written costs nothing, whereas each copy costs its size. */
  reserve(count: number): void {
    const needed = this.length + count;
    if (needed <= this.room.length) return;
    if (needed > MAX_REQUESTS) throw overLimit('requests');
    this.pages.table.settle();
    this.room = enlarged(this.memory, this.room, needed, Math.min(MAX_REQUESTS, 25 * this.room.length));
  }
}
