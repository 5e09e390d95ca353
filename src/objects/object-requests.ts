// Turns a trace's columns into what a cache is asked to do, so that no policy needs a timer.
import { zeros, type Memory } from '../base/memory';
import { ACTIONS, type Events } from '../paging/policy';
import { OPERATIONS } from '../trace/fields/operations';
import type { Columns } from '../trace/trace';
import { fixedSizes } from './fixed-sizes';
import { Lifetimes } from './lifetimes';

export const SIZE_CHANGES = ['miss', 'first'] as const;
/** A new size is a new version, which misses; or each object keeps its first size. */
export type SizeChange = (typeof SIZE_CHANGES)[number];

export interface ObjectRequests {
  /** The column itself, unless a size had to be filled in. */
  sizes: Float64Array;
  events?: Events;
  tally: ObjectTally;
  /** The sum of the sizes, where every row counts and it is known already. */
  bytes?: number;
}

export interface ObjectTally {
  /** Each object at its largest, so a cache of this size never evicts. */
  distinctBytes: number;
  smallest: number;
  largest: number;
  sizeChanges: number;
  /** Rows of size 0 or of no known size, and updates of objects that do not exist. */
  skippedRows: number;
  /** Those that are not counted. */
  writes: number;
  deletes: number;
  expiries: number;
}

export interface ObjectRows extends Pick<Columns, 'op' | 'time' | 'ttl'> {
  requests: Int32Array;
  distinct: number;
  size: Float64Array;
}

export function objectRequests(rows: ObjectRows, sizeChange: SizeChange, memory: Memory): ObjectRequests {
  const fixed = rows.op || rows.ttl ? undefined : fixedSizes(rows.requests, rows.distinct, rows.size);
  if (fixed) return { sizes: rows.size, tally: tallyOf(fixed.sizeOf), bytes: fixed.bytes };
  return new RowInterpreter(rows, sizeChange, memory).interpret();
}

const CHUNK = 4096;

function tallyOf(sizeOf: Uint32Array): ObjectTally {
  let [distinctBytes, smallest, largest] = [0, Infinity, 0];
  for (let key = 0; key < sizeOf.length; key++) {
    distinctBytes += sizeOf[key];
    if (sizeOf[key] < smallest) smallest = sizeOf[key];
    if (sizeOf[key] > largest) largest = sizeOf[key];
  }
  return { distinctBytes, smallest, largest, sizeChanges: 0, skippedRows: 0, writes: 0, deletes: 0, expiries: 0 };
}

class RowInterpreter {
  private readonly tally = tallyOf(new Uint32Array(0));
  /** The size that each object was last said to have; 0 while it does not exist. */
  private readonly liveSize: Float64Array;
  private readonly largestSize: Float64Array;
  private readonly lifetimes?: Lifetimes;
  private sizes: Float64Array;
  private actions?: Uint8Array;

  constructor(
    private readonly rows: ObjectRows,
    private readonly sizeChange: SizeChange,
    private readonly memory: Memory,
  ) {
    this.sizes = rows.size;
    this.liveSize = new Float64Array(rows.distinct).fill(0);
    this.largestSize = new Float64Array(rows.distinct).fill(0);
    this.lifetimes = rows.ttl && new Lifetimes(rows.distinct, rows.ttl, rows.time);
  }

  interpret(): ObjectRequests {
    const { lifetimes, tally, rows } = this;
    for (let start = 0; start < rows.size.length; start += CHUNK) {
      const end = Math.min(rows.size.length, start + CHUNK);
      if (rows.op || lifetimes) for (let row = start; row < end; row++) this.interpretRow(row);
      else this.interpretReads(start, end);
    }
    tally.expiries = lifetimes?.expired.length ?? 0;
    const hasEvents = this.actions || tally.expiries > 0 || (tally.sizeChanges > 0 && this.sizeChange === 'miss');
    const events = hasEvents && {
      actions: this.ownActions(),
      expired: Int32Array.from(lifetimes?.expired ?? []),
      expiredBefore: Int32Array.from(lifetimes?.expiredBefore ?? []),
    };
    return { sizes: this.sizes, events: events || undefined, tally };
  }

  /** Most reads find their object at the size that it had, and change nothing. */
  private interpretReads(start: number, end: number): void {
    const { requests, size } = this.rows;
    const { liveSize, tally, sizeChange } = this;
    for (let row = start; row < end; row++) {
      const isUnchanged = size[row] > 0 && liveSize[requests[row]] === size[row];
      if (!isUnchanged || (sizeChange === 'first' && tally.sizeChanges > 0)) this.interpretRow(row);
    }
  }

  private interpretRow(row: number): void {
    this.lifetimes?.expireBefore(row, this.liveSize);
    const action = this.actionOf(row, this.rows.requests[row]);
    if (action !== ACTIONS.read) this.ownActions()[row] = action;
  }

  private actionOf(row: number, key: number): number {
    const { tally, liveSize, lifetimes } = this;
    const op = this.rows.op?.[row] ?? OPERATIONS.read;
    const stated = this.rows.size[row];
    if (op === OPERATIONS.delete) {
      tally.deletes++;
      liveSize[key] = 0;
      lifetimes?.end(key);
      return ACTIONS.delete;
    }
    // Only a key-value store has lifetimes. Elsewhere, as on a disk, a write is a request like any other.
    const isStore = lifetimes !== undefined && (op === OPERATIONS.write || op === OPERATIONS.update);
    const keepsSize = Number.isNaN(stated) || op === OPERATIONS.missedRead || (isStore && op === OPERATIONS.update);
    const size = keepsSize ? liveSize[key] : stated;
    if (size === 0) {
      if (op === OPERATIONS.missedRead && stated > 0) return ACTIONS.absent;
      tally.skippedRows++;
      return ACTIONS.skip;
    }
    if (isStore && op === OPERATIONS.write) lifetimes.store(key, row);
    else if (liveSize[key] === 0) lifetimes?.revive(key);
    this.setSize(row, key, size);
    if (isStore) tally.writes++;
    return isStore ? ACTIONS.write : ACTIONS.read;
  }

  private setSize(row: number, key: number, stated: number): void {
    const { tally, liveSize, largestSize } = this;
    if (liveSize[key] > 0 && liveSize[key] !== stated) tally.sizeChanges++;
    liveSize[key] = stated;
    const size = (this.sizeChange === 'first' && largestSize[key]) || stated;
    if (size > largestSize[key]) {
      tally.distinctBytes += size - largestSize[key];
      largestSize[key] = size;
    }
    if (size < tally.smallest) tally.smallest = size;
    if (size > tally.largest) tally.largest = size;
    if (size === this.sizes[row]) return;
    if (this.sizes === this.rows.size) {
      this.sizes = zeros<Float64Array>(this.memory, Float64Array, this.sizes.length);
      this.sizes.set(this.rows.size);
    }
    this.sizes[row] = size;
  }

  private ownActions(): Uint8Array {
    return (this.actions ??= zeros<Uint8Array>(this.memory, Uint8Array, this.sizes.length));
  }
}
