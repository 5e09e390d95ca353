/** Pages by a rank that can change, lowest first; of equals, the one ranked longest ago. The root is at position 1. */
export class RankedPages {
  size = 0;
  private readonly pages: Int32Array;
  private readonly ranks: Float64Array;
  private readonly turns: Float64Array;
  private readonly positionOf: Int32Array;
  private turn = 0;

  constructor(pageCount: number, capacity: number) {
    this.pages = new Int32Array(capacity + 1);
    this.ranks = new Float64Array(capacity + 1);
    this.turns = new Float64Array(capacity + 1);
    this.positionOf = new Int32Array(pageCount);
  }

  has(page: number): boolean {
    return this.positionOf[page] !== 0;
  }

  rankOf(page: number): number {
    return this.ranks[this.positionOf[page]];
  }

  lowest(): number {
    return this.pages[1];
  }

  /** Adds the page, or changes its rank. */
  set(page: number, rank: number): void {
    this.settle(this.positionOf[page] || ++this.size, page, rank, ++this.turn);
  }

  delete(page: number): void {
    const last = this.size--;
    const position = this.positionOf[page];
    if (position !== last) this.settle(position, this.pages[last], this.ranks[last], this.turns[last]);
    this.positionOf[page] = 0;
  }

  highestFirst(): number[] {
    const { ranks, turns } = this;
    const positions = Array.from({ length: this.size }, (_, index) => index + 1);
    return positions.sort((a, b) => ranks[b] - ranks[a] || turns[b] - turns[a]).map((at) => this.pages[at]);
  }

  private isBelow(position: number, rank: number, turn: number): boolean {
    return this.ranks[position] < rank || (this.ranks[position] === rank && this.turns[position] < turn);
  }

  private settle(position: number, page: number, rank: number, turn: number): void {
    const { pages, ranks, turns, size } = this;
    for (let parent = position >> 1; parent > 0 && !this.isBelow(parent, rank, turn); parent >>= 1) {
      this.put(position, pages[parent], ranks[parent], turns[parent]);
      position = parent;
    }
    for (let child = 2 * position; child <= size; child *= 2) {
      if (child < size && this.isBelow(child + 1, ranks[child], turns[child])) child++;
      if (!this.isBelow(child, rank, turn)) break;
      this.put(position, pages[child], ranks[child], turns[child]);
      position = child;
    }
    this.put(position, page, rank, turn);
  }

  private put(position: number, page: number, rank: number, turn: number): void {
    this.pages[position] = page;
    this.ranks[position] = rank;
    this.turns[position] = turn;
    this.positionOf[page] = position;
  }
}
