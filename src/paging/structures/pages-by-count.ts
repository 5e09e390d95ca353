import { PageLists } from './page-lists';

const ORDER = 1;
const NO_BUCKET = 0;

/** Pages in one list, by count and then by recency. A bucket is the run of pages that share a count. */
export class PagesByCount {
  private readonly lists: PageLists;
  private readonly bucketOf: Int32Array;
  private readonly counts: Int32Array;
  private readonly oldestOf: Int32Array;
  private readonly newestOf: Int32Array;
  private readonly freeBuckets: Int32Array;
  private freeCount: number;

  constructor(pageCount: number, capacity: number) {
    this.lists = new PageLists(pageCount, 1);
    this.bucketOf = new Int32Array(this.lists.end(ORDER) + 1);
    this.counts = new Int32Array(capacity + 1);
    this.oldestOf = new Int32Array(capacity + 1);
    this.newestOf = new Int32Array(capacity + 1);
    this.freeBuckets = new Int32Array(capacity).map((_, index) => index + 1);
    this.freeCount = capacity;
  }

  get size(): number {
    return this.lists.size(ORDER);
  }

  has(page: number): boolean {
    return this.bucketOf[page] !== NO_BUCKET;
  }

  countOf(page: number): number {
    return this.counts[this.bucketOf[page]];
  }

  /** The least recent page with the lowest count. */
  lowest(): number {
    return this.lists.oldest(ORDER);
  }

  /** The least recent page with the highest count. */
  highest(): number {
    return this.oldestOf[this.bucketOf[this.lists.older(this.lists.end(ORDER))]];
  }

  highestFirst(): number[] {
    return this.lists.newestFirst(ORDER);
  }

  /** Adds a page with a count of 1. */
  add(page: number): void {
    this.insert(page, 1, this.lists.end(ORDER));
  }

  increment(page: number): void {
    const newest = this.newestOf[this.bucketOf[page]];
    const lastBelow = newest === page ? this.lists.older(page) : newest;
    const count = this.countOf(page) + 1;
    this.remove(page);
    this.insert(page, count, lastBelow);
  }

  remove(page: number): void {
    const bucket = this.bucketOf[page];
    if (this.oldestOf[bucket] === this.newestOf[bucket]) this.freeBuckets[this.freeCount++] = bucket;
    else if (this.oldestOf[bucket] === page) this.oldestOf[bucket] = this.lists.newer(page);
    else if (this.newestOf[bucket] === page) this.newestOf[bucket] = this.lists.older(page);
    this.lists.remove(page);
    this.bucketOf[page] = NO_BUCKET;
  }

  /** `lastBelow` is the last node of the list with a lower count. */
  private insert(page: number, count: number, lastBelow: number): void {
    let bucket = this.bucketOf[this.lists.newer(lastBelow)];
    if (this.counts[bucket] === count) {
      this.lists.insertAfter(ORDER, this.newestOf[bucket], page);
    } else {
      bucket = this.freeBuckets[--this.freeCount];
      this.counts[bucket] = count;
      this.oldestOf[bucket] = page;
      this.lists.insertAfter(ORDER, lastBelow, page);
    }
    this.newestOf[bucket] = page;
    this.bucketOf[page] = bucket;
  }
}
