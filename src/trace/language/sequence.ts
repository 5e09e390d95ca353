import type { Range } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import { MAX_DISTINCT, MAX_REQUESTS, overLimit } from '../limits';
import { allocateInts } from '../allocation';
import { PageTable } from '../pages/page-table';

/** Expansions up to this size are made on the spot, which bounds the number that wait. */
const SMALL = 64;

/** It goes before the builder's request number `at`. */
type Expansion = { at: number; count: number } & ({ period: number } | { from: bigint; step: bigint });

/**
 * The requests of the language. Large repeats and ranges wait until the whole text has been read, so that a trace over
 * a limit is refused before any memory is spent on it.
 */
export class Sequence {
  private readonly waiting: Expansion[] = [];
  /** Requests from this number on are all in the builder. */
  private plainFrom = 0;

  constructor(private readonly builder: TraceBuilder) {}

  /** After expansion. */
  get length(): number {
    return this.builder.length + this.builder.withheld;
  }

  addRange(from: bigint, to: bigint, range: Range): void {
    const { builder } = this;
    const step = to < from ? -1n : 1n;
    const count = Number((to - from) * step) + 1;
    if (this.length + count > MAX_REQUESTS) throw overLimit('requests', range);
    if (count > MAX_DISTINCT) throw overLimit('distinct', range);
    builder.source?.addToken(range, this.length, count);
    if (count > SMALL) this.defer({ at: builder.length, count, from, step });
    else for (let index = 0; index < count; index++) builder.add(this.pageOf(from + BigInt(index) * step));
  }

  /** Repeats everything from request number `start` on, so that it occurs `times` times in all. */
  repeat(start: number, times: number, range: Range): void {
    const { builder } = this;
    const period = this.length - start;
    if (period === 0 || times === 1) return;
    const count = period * (times - 1);
    if (this.length + count > MAX_REQUESTS) throw overLimit('requests', range);
    builder.source?.addRepeat(start, period, times);
    if (count > SMALL || start < this.plainFrom) this.defer({ at: builder.length, count, period });
    else for (let index = 0; index < count; index++) builder.add(builder.requests[builder.length - period]);
  }

  expand(): void {
    const { builder, waiting } = this;
    if (waiting.length === 0) return;
    if (this.length > MAX_REQUESTS) throw overLimit('requests');
    if (this.pagesInRanges() > MAX_DISTINCT) throw overLimit('distinct');
    const written = builder.requests;
    const writtenPages = builder.pages.table;
    const writtenCount = builder.length;
    const requests = allocateInts(builder.memory, this.length);
    // The pages of a range take their ids before those written after it, so all are numbered afresh.
    writtenPages.close();
    const table = (builder.pages.table = new PageTable(builder.memory));
    builder.startAgain(requests);
    let next = 0;
    for (const expansion of [...waiting, { at: writtenCount, count: 0, period: 0 }]) {
      while (next < expansion.at) builder.add(table.adopt(writtenPages, written[next++]));
      if ('period' in expansion) this.expandRepeat(expansion.period, expansion.count);
      else this.expandRange(expansion.from, expansion.step, expansion.count);
    }
  }

  private defer(expansion: Expansion): void {
    this.waiting.push(expansion);
    this.builder.withheld += expansion.count;
    this.plainFrom = this.length;
  }

  private expandRepeat(period: number, count: number): void {
    const { builder } = this;
    const start = builder.length - period;
    const end = builder.length + count;
    for (let at = builder.length; at < end; at += at - start) {
      builder.requests.copyWithin(at, start, start + Math.min(at - start, end - at));
    }
    builder.length = end;
  }

  private expandRange(from: bigint, step: bigint, count: number): void {
    const { builder } = this;
    const [first, direction] = [Number(from), Number(step)];
    const isPlain = Math.min(first, first + direction * (count - 1)) >= 0 && Number.isSafeInteger(first + count);
    const { table } = builder.pages;
    for (let index = 0; index < count; index++) {
      builder.add(isPlain ? table.ofInteger(first + direction * index) : this.pageOf(from + BigInt(index) * step));
    }
  }

  private pageOf(value: bigint): number {
    return this.builder.pages.ofName(value.toString());
  }

  private pagesInRanges(): number {
    const intervals = this.waiting
      .filter((expansion) => 'from' in expansion)
      .map(({ from, step, count }) => ({ low: step > 0n ? from : from - BigInt(count - 1), count: BigInt(count) }))
      .sort((a, b) => Number(a.low - b.low));
    let pages = 0n;
    let covered = intervals[0]?.low;
    for (const { low, count } of intervals) {
      if (low + count <= covered) continue;
      pages += low + count - (low > covered ? low : covered);
      covered = low + count;
    }
    return Number(pages);
  }
}
