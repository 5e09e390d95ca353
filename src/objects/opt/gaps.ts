import { type Accesses, commonSize, DROP, type Goal, isCounted, isRequest } from './accesses';
import { sortByKey } from './radix-sort';

export const NO_GAP = -1;
export const REPORT_EVERY = 2 ** 16;

/**
 * A gap is the requests strictly between two consecutive requests for an object, with no drop, where the second counts.
 * To keep it is to hold the object throughout, and turns the second into a hit. A gap is named by that request, its end.
 *
 * Only reads and writes are numbered here, since no other step needs room. Nothing here depends on the capacity.
 */
export class Gaps {
  /** For each request, its step. */
  readonly steps: Int32Array;
  readonly sizes: Float64Array;
  /** For each request, the start of the gap that it ends, or `NO_GAP`. */
  readonly starts: Int32Array;
  /** For each request, the end of the gap that it starts, or `NO_GAP`. */
  readonly endOf: Int32Array;
  /** All gaps, earliest end first. */
  readonly ends: Int32Array;
  readonly commonSize: number | undefined;
  /** What each goal comes to if every request misses. */
  readonly totals: Record<Goal, number> = { misses: 0, bytes: 0, cost: 0 };
  /** Of all requests, whether they count or not. */
  readonly requestedBytes: number = 0;
  private readonly costs: Float64Array | undefined;
  private readonly orders = new Map<Float64Array | undefined, Int32Array>();

  constructor(accesses: Accesses) {
    const { keys, keyCount, sizes, costs, kinds } = accesses;
    const [steps, starts, ends] = [0, 1, 2].map(() => new Int32Array(keys.length));
    const endOf = new Int32Array(keys.length).fill(NO_GAP);
    const latest = new Int32Array(keyCount).fill(NO_GAP);
    let requestCount = 0;
    let gapCount = 0;
    for (let step = 0; step < keys.length; step++) {
      const key = keys[step];
      const counts = isCounted(accesses, step);
      if (counts) {
        this.totals.misses++;
        this.totals.bytes += sizes[step];
        this.totals.cost += costs ? costs[step] : 1;
      }
      if (kinds?.[step] === DROP) latest[key] = NO_GAP;
      if (!isRequest(accesses, step)) continue;
      const request = requestCount++;
      steps[request] = step;
      starts[request] = counts ? latest[key] : NO_GAP;
      if (starts[request] !== NO_GAP) {
        endOf[starts[request]] = request;
        ends[gapCount++] = request;
      }
      latest[key] = request;
      this.requestedBytes += sizes[step];
    }
    this.steps = steps.subarray(0, requestCount);
    this.starts = starts.subarray(0, requestCount);
    this.endOf = endOf.subarray(0, requestCount);
    this.ends = ends.subarray(0, gapCount);
    this.sizes = atSteps(sizes, this.steps);
    this.costs = costs && atSteps(costs, this.steps);
    this.commonSize = commonSize(accesses);
  }

  /** What keeping a gap saves. */
  value(end: number, goal: Goal): number {
    return this.valuesFor(goal)?.[end] ?? 1;
  }

  /** What keeping a gap takes up: bytes × requests. */
  area(end: number): number {
    return this.sizes[end] * (end - this.starts[end] - 1);
  }

  /** All gaps by rising area per value, and then by end. */
  bestFirst(goal: Goal): Int32Array {
    const values = this.valuesFor(goal);
    let order = this.orders.get(values);
    if (!order) {
      const prices = new Float64Array(this.steps.length);
      this.ends.forEach((end) => {
        const area = this.area(end);
        prices[end] = area === 0 ? 0 : area / this.value(end, goal);
      });
      order = sortByKey(this.ends, prices);
      this.orders.set(values, order);
    }
    return order;
  }

  private valuesFor(goal: Goal): Float64Array | undefined {
    if (goal === 'misses') return undefined;
    return goal === 'bytes' ? this.sizes : this.costs;
  }
}

function atSteps(values: Float64Array, steps: Int32Array): Float64Array {
  if (steps.length === values.length) return values;
  return new Float64Array(steps.length).map((_, request) => values[steps[request]]);
}

/** One question: which gaps should a cache of this capacity keep? */
export interface Packing {
  gaps: Gaps;
  capacity: number;
  goal: Goal;
}

/** Gaps that fit together. */
export interface Schedule {
  /** 1 at the end of each gap kept. */
  kept: Uint8Array;
  saved: number;
}

/** The bytes left for gaps while a request is served. */
export function roomAt({ gaps, capacity }: Packing, request: number): number {
  const size = gaps.sizes[request];
  return size > capacity ? capacity : capacity - size;
}
