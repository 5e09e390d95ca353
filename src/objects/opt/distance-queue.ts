/** Dijkstra's queue: a binary heap of nodes, nearest first. The root is at position 1. */
export class DistanceQueue {
  size = 0;
  private readonly nodes: Int32Array;
  private readonly positionOf: Int32Array;

  constructor(private readonly distances: Float64Array) {
    this.nodes = new Int32Array(distances.length + 1);
    this.positionOf = new Int32Array(distances.length);
  }

  /** Adds the node, or moves it up after its distance fell. */
  offer(node: number): void {
    const { nodes, distances } = this;
    let position = this.positionOf[node] || ++this.size;
    for (; position > 1 && distances[nodes[position >> 1]] > distances[node]; position >>= 1) {
      this.put(position, nodes[position >> 1]);
    }
    this.put(position, node);
  }

  pop(): number {
    const { nodes, distances } = this;
    const nearest = nodes[1];
    const last = nodes[this.size--];
    let position = 1;
    for (let child = 2; child <= this.size; position = child, child *= 2) {
      if (child < this.size && distances[nodes[child + 1]] < distances[nodes[child]]) child++;
      if (distances[nodes[child]] >= distances[last]) break;
      this.put(position, nodes[child]);
    }
    this.put(position, last);
    this.positionOf[nearest] = 0;
    return nearest;
  }

  private put(position: number, node: number): void {
    this.nodes[position] = node;
    this.positionOf[node] = position;
  }
}
