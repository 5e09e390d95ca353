export const IN_NO_LIST = 0;

/** Doubly linked lists of pages, numbered from 1. A page is in at most one of them. */
export class PageLists {
  /** A node's older neighbour is at 2·node and its newer one at 2·node + 1. Each list is a ring through one end node. */
  private readonly links: Int32Array;
  private readonly listOfPage: Uint8Array;
  private readonly sizes: Int32Array;
  private readonly weights: Float64Array;
  private readonly pageCount: number;

  /** A page's entry in `pageSizes` must not change while it is in a list. */
  constructor(
    pageCount: number,
    listCount: number,
    private readonly pageSizes?: Float64Array,
  ) {
    this.weights = new Float64Array(listCount + 1);
    this.pageCount = pageCount;
    this.links = new Int32Array(2 * (pageCount + listCount + 1));
    this.listOfPage = new Uint8Array(pageCount);
    this.sizes = new Int32Array(listCount + 1);
    for (let end = pageCount + 1; end <= pageCount + listCount; end++) this.links.fill(end, 2 * end, 2 * end + 2);
  }

  listOf(page: number): number {
    return this.listOfPage[page];
  }

  size(list: number): number {
    return this.sizes[list];
  }

  /** The sum of its pages' sizes. */
  weight(list: number): number {
    return this.pageSizes ? this.weights[list] : this.sizes[list];
  }

  /** The node before the oldest page and after the newest. */
  end(list: number): number {
    return this.pageCount + list;
  }

  oldest(list: number): number {
    return this.newer(this.pageCount + list);
  }

  newer(node: number): number {
    return this.links[2 * node + 1];
  }

  older(node: number): number {
    return this.links[2 * node];
  }

  /** Adds a page that is in no list as the newest. */
  push(list: number, page: number): void {
    this.insertAfter(list, this.older(this.pageCount + list), page);
  }

  insertAfter(list: number, node: number, page: number): void {
    this.link(node, page);
    this.listOfPage[page] = list;
    this.sizes[list]++;
    if (this.pageSizes) this.weights[list] += this.pageSizes[page];
  }

  remove(page: number): void {
    this.unlink(page);
    this.sizes[this.listOfPage[page]]--;
    if (this.pageSizes) this.weights[this.listOfPage[page]] -= this.pageSizes[page];
    this.listOfPage[page] = IN_NO_LIST;
  }

  /** Removes and returns the oldest page. */
  shift(list: number): number {
    const page = this.oldest(list);
    this.remove(page);
    return page;
  }

  /** Removes and returns the newest page. */
  pop(list: number): number {
    const page = this.older(this.end(list));
    this.remove(page);
    return page;
  }

  /** Makes a page the newest of another list, or of its own. */
  move(page: number, list: number): void {
    this.remove(page);
    this.push(list, page);
  }

  /** Adds a page, and removes the oldest until the list is within a weight. A page above that weight is left out. */
  pushWithin(list: number, page: number, limit: number): void {
    if ((this.pageSizes?.[page] ?? 1) > limit) return;
    this.push(list, page);
    while (this.weight(list) > limit) this.shift(list);
  }

  /** Makes a page the newest of the list that it is in. */
  renew(list: number, page: number): void {
    this.unlink(page);
    this.link(this.older(this.pageCount + list), page);
  }

  newestFirst(list: number): number[] {
    const pages = [];
    for (let node = this.older(this.end(list)); node < this.pageCount; node = this.older(node)) pages.push(node);
    return pages;
  }

  private link(older: number, page: number): void {
    const { links } = this;
    const newer = links[2 * older + 1];
    links[2 * page] = older;
    links[2 * page + 1] = newer;
    links[2 * older + 1] = page;
    links[2 * newer] = page;
  }

  private unlink(page: number): void {
    const { links } = this;
    const older = links[2 * page];
    const newer = links[2 * page + 1];
    links[2 * older + 1] = newer;
    links[2 * newer] = older;
  }
}
