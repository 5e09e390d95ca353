import { type Packing, roomAt } from './gaps';

/**
 * The room left at each request, with the least over a gap in O(log n). Each node holds the least room under it minus
 * the least under its parent, so one subtraction at a node takes room from all the requests under it.
 */
export class RoomTree {
  private readonly firstLeaf: number;
  private readonly nodes: Float64Array;

  constructor(private readonly packing: Packing) {
    const { length } = packing.gaps.steps;
    this.firstLeaf = 1 << (32 - Math.clz32(length));
    this.nodes = new Float64Array(this.firstLeaf + length + 1);
  }

  /** Starts with no gap kept. Call it before each use. */
  reset(): void {
    const { nodes, firstLeaf, packing } = this;
    const { length } = packing.gaps.steps;
    nodes.fill(0);
    for (let request = 0; request < length; request++) nodes[firstLeaf + request] = roomAt(packing, request);
    for (let parent = (firstLeaf + length - 1) >> 1; parent > 0; parent--) this.lift(2 * parent);
  }

  /** Over the requests strictly between these two. Infinite if there are none. */
  least(start: number, end: number): number {
    if (end - start < 2) return Infinity;
    const { nodes, firstLeaf } = this;
    let left = firstLeaf + start;
    let right = firstLeaf + end;
    let leftLeast = Infinity;
    let rightLeast = Infinity;
    while ((left ^ right) !== 1) {
      if ((left & 1) === 0) leftLeast = Math.min(leftLeast, nodes[left + 1]);
      if ((right & 1) === 1) rightLeast = Math.min(rightLeast, nodes[right - 1]);
      leftLeast += nodes[(left >>= 1)];
      rightLeast += nodes[(right >>= 1)];
    }
    let least = Math.min(leftLeast, rightLeast);
    for (let node = left >> 1; node > 0; node >>= 1) least += nodes[node];
    return least;
  }

  /** From each request strictly between these two. */
  take(start: number, end: number, bytes: number): void {
    const { nodes, firstLeaf } = this;
    let left = firstLeaf + start;
    let right = firstLeaf + end;
    for (; (left ^ right) !== 1; left >>= 1, right >>= 1) {
      nodes[left | 1] -= bytes * (~left & 1);
      nodes[right & ~1] -= bytes * (right & 1);
      this.lift(left);
      this.lift(right);
    }
    while (left > 1 && this.lift(left) !== 0) left >>= 1;
  }

  /** Moves what a node and its sibling have in common to their parent, and returns it. */
  private lift(node: number): number {
    const { nodes } = this;
    const common = Math.min(nodes[node], nodes[node ^ 1]);
    nodes[node] -= common;
    nodes[node ^ 1] -= common;
    nodes[node >> 1] += common;
    return common;
  }
}
