/** A first-in, first-out ring of pages with their sizes, which grows as needed. Places count from 1, and never repeat. */
export class SizedQueue {
  /** The sum of the sizes. */
  weight = 0;
  /** The place of the oldest entry. */
  head = 1;
  /** Of the page that `shift` last returned. */
  shiftedSize = 0;
  private tail = 1;
  private pages = new Int32Array(1024);
  private sizes = new Float64Array(1024);

  /** Returns its place. */
  push(page: number, size: number): number {
    if (this.tail - this.head === this.pages.length) this.grow();
    const index = this.tail & (this.pages.length - 1);
    this.pages[index] = page;
    this.sizes[index] = size;
    this.weight += size;
    return this.tail++;
  }

  shift(): number {
    const index = this.head++ & (this.pages.length - 1);
    this.weight -= this.shiftedSize = this.sizes[index];
    return this.pages[index];
  }

  /** Leaves an entry of size 0 there. */
  vacate(place: number): void {
    const index = place & (this.pages.length - 1);
    this.weight -= this.sizes[index];
    this.sizes[index] = 0;
  }

  /** With the old ring in both halves, every place finds its entry under the longer mask. */
  private grow(): void {
    const { pages, sizes } = this;
    this.pages = new Int32Array(2 * pages.length);
    this.sizes = new Float64Array(2 * pages.length);
    for (const start of [0, pages.length]) {
      this.pages.set(pages, start);
      this.sizes.set(sizes, start);
    }
  }
}
