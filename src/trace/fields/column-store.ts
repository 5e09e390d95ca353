import type { Memory } from '../../base/memory';
import { allocateBytes, allocateFloats } from '../allocation';
import { MAX_REQUESTS } from '../limits';
import type { ColumnName, Columns } from '../trace';

const MOST_EXPECTED = 1 << 24;

export type Facts = Record<ColumnName, number>;

/** The optional columns beside the requests. */
export class ColumnStore {
  /** Those that the format could give. */
  available: readonly ColumnName[] = [];
  private kept: readonly ColumnName[] = [];
  private arrays: Columns = {};
  private capacity = 0;

  constructor(private readonly memory: Memory) {}

  get isEmpty(): boolean {
    return this.kept.length === 0;
  }

  open(available: readonly ColumnName[], wanted: readonly ColumnName[]): void {
    this.available = available;
    // A time to live means nothing without the times.
    const needsTime = wanted.includes('ttl') && available.includes('ttl');
    this.kept = available.filter((name) => wanted.includes(name) || (name === 'time' && needsTime));
    this.grow(1024);
  }

  keeps(name: ColumnName): boolean {
    return this.kept.includes(name);
  }

  /** The arrays, for a hot loop to write to. Room for the `expected` requests saves copies, and costs nothing unused. */
  withRoom(needed: number, expected = 0): Columns {
    if (needed > this.capacity)
      this.grow(Math.min(MAX_REQUESTS, Math.max(4 * needed, Math.min(expected, MOST_EXPECTED))));
    return this.arrays;
  }

  /** Gives the same facts to the requests from `start` up to `end`. */
  fill(start: number, end: number, facts: Facts): void {
    const { size, cost, time, ttl, op, prediction } = this.withRoom(end);
    for (let at = start; at < end; at++) {
      if (size) size[at] = facts.size;
      if (cost) cost[at] = facts.cost;
      if (time) time[at] = facts.time;
      if (ttl) ttl[at] = facts.ttl;
      if (op) op[at] = facts.op;
      if (prediction) prediction[at] = facts.prediction;
    }
  }

  toColumns(length: number): Columns {
    return Object.fromEntries(this.kept.map((name) => [name, this.arrays[name]?.subarray(0, length)]));
  }

  private grow(capacity: number): void {
    const larger = this.kept.map((name) => {
      const array = (name === 'op' ? allocateBytes : allocateFloats)(this.memory, capacity);
      array.set(this.arrays[name] ?? []);
      return [name, array] as const;
    });
    this.arrays = Object.fromEntries(larger);
    this.capacity = capacity;
  }
}
