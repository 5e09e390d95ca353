/** Pages by a key, largest first, with keys that can change. The root is at position 1. */
export class PageHeap {
  size = 0;
  private readonly pages: Int32Array;
  private readonly keys: Float64Array;
  private readonly positionOf: Int32Array;

  /** Among equal keys, the page with the least entry in `ties` is first. Change an entry only to `set` or `delete` it. */
  constructor(
    pageCount: number,
    capacity: number,
    private readonly ties?: Int32Array,
  ) {
    this.pages = new Int32Array(capacity + 1);
    this.keys = new Float64Array(capacity + 1);
    this.positionOf = new Int32Array(pageCount);
  }

  has(page: number): boolean {
    return this.positionOf[page] !== 0;
  }

  /** Positions count from 0, in no useful order. */
  at(position: number): number {
    return this.pages[position + 1];
  }

  largestKey(): number {
    return this.keys[1];
  }

  /** Adds the page, or changes its key. */
  set(page: number, key: number): void {
    this.settle(this.positionOf[page] || ++this.size, page, key);
  }

  delete(page: number): void {
    const last = this.size--;
    const position = this.positionOf[page];
    if (position !== last) this.settle(position, this.pages[last], this.keys[last]);
    this.positionOf[page] = 0;
  }

  /** Removes and returns the page with the largest key. */
  pop(): number {
    const page = this.pages[1];
    this.delete(page);
    return page;
  }

  clear(): void {
    while (this.size > 0) this.positionOf[this.pages[this.size--]] = 0;
  }

  toArray(): number[] {
    return Array.from(this.pages.subarray(1, this.size + 1));
  }

  smallestFirst(): number[] {
    return this.toArray().sort((a, b) => this.keys[this.positionOf[a]] - this.keys[this.positionOf[b]]);
  }

  private settle(position: number, page: number, key: number): void {
    const { keys, pages, size } = this;
    for (let parent = position >> 1; parent > 0 && this.precedes(page, key, parent); parent >>= 1) {
      this.put(position, pages[parent], keys[parent]);
      position = parent;
    }
    for (let child = 2 * position; child <= size; child *= 2) {
      // Which child is larger cannot be guessed, so this adds a number rather than branch.
      if (child < size) {
        const left = keys[child];
        const right = keys[child + 1];
        child += left === right ? +this.winsTie(pages[child + 1], pages[child]) : +(right > left);
      }
      if (keys[child] === key ? !this.winsTie(pages[child], page) : keys[child] < key) break;
      this.put(position, pages[child], keys[child]);
      position = child;
    }
    this.put(position, page, key);
  }

  private precedes(page: number, key: number, position: number): boolean {
    const other = this.keys[position];
    return key === other ? this.winsTie(page, this.pages[position]) : key > other;
  }

  private winsTie(page: number, other: number): boolean {
    return this.ties !== undefined && this.ties[page] < this.ties[other];
  }

  private put(position: number, page: number, key: number): void {
    this.pages[position] = page;
    this.keys[position] = key;
    this.positionOf[page] = position;
  }
}
