import { RankedPages } from '../paging/structures/ranked-pages';

/** When objects expire, by their times to live. Time never runs backwards. */
export class Lifetimes {
  readonly expired: number[] = [];
  readonly expiredBefore: number[] = [];
  private readonly deadlines: RankedPages;
  /** 0 is for ever. */
  private readonly lastTtl: Float64Array;
  private now: number;

  constructor(
    keyCount: number,
    private readonly ttls: Float64Array,
    private readonly times?: Float64Array,
  ) {
    this.deadlines = new RankedPages(keyCount, keyCount);
    this.lastTtl = new Float64Array(keyCount);
    this.now = times?.find(Number.isFinite) ?? 0;
  }

  /** Moves on to a row's time. Each object whose deadline that reaches gets a live size of 0. */
  expireBefore(row: number, liveSize: Float64Array): void {
    const { deadlines, times } = this;
    if (times && times[row] > this.now) this.now = times[row];
    while (deadlines.size > 0 && deadlines.rankOf(deadlines.lowest()) <= this.now) {
      const key = deadlines.lowest();
      deadlines.delete(key);
      liveSize[key] = 0;
      this.expired.push(key);
      this.expiredBefore.push(row);
    }
  }

  store(key: number, row: number): void {
    this.lastTtl[key] = this.ttls[row];
    this.revive(key);
  }

  revive(key: number): void {
    if (this.lastTtl[key] > 0) this.deadlines.set(key, this.now + this.lastTtl[key]);
    else this.end(key);
  }

  end(key: number): void {
    if (this.deadlines.has(key)) this.deadlines.delete(key);
  }
}
