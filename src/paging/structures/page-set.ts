/** A set of pages packed into an array, so that one can be drawn by position. */
export class PageSet {
  size = 0;
  private readonly pages: Int32Array;
  /** One more than the page's position, and 0 for a page outside the set. */
  private readonly places: Int32Array;

  constructor(pageCount: number, capacity: number) {
    this.pages = new Int32Array(capacity);
    this.places = new Int32Array(pageCount);
  }

  has(page: number): boolean {
    return this.places[page] !== 0;
  }

  /** −1 for a page outside the set. */
  positionOf(page: number): number {
    return this.places[page] - 1;
  }

  at(position: number): number {
    return this.pages[position];
  }

  add(page: number): void {
    this.put(this.size++, page);
  }

  delete(page: number): void {
    this.put(this.positionOf(page), this.pages[--this.size]);
    this.places[page] = 0;
  }

  /** Puts a page from outside the set at a position, and returns the page that was there. */
  replace(position: number, page: number): number {
    const replaced = this.pages[position];
    this.places[replaced] = 0;
    this.put(position, page);
    return replaced;
  }

  swap(first: number, second: number): void {
    const page = this.pages[first];
    this.put(first, this.pages[second]);
    this.put(second, page);
  }

  clear(): void {
    while (this.size > 0) this.places[this.pages[--this.size]] = 0;
  }

  replaceAll(pages: Iterable<number>): void {
    this.clear();
    for (const page of pages) this.add(page);
  }

  toArray(): number[] {
    const pages = [];
    for (let i = 0; i < this.size; i++) pages.push(this.pages[i]);
    return pages;
  }

  private put(position: number, page: number): void {
    this.pages[position] = page;
    this.places[page] = position + 1;
  }
}
