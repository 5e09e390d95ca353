import type { Progress } from '../../base/progress';
import { DistanceQueue } from './distance-queue';
import { type Gaps, NO_GAP, type Packing, type Schedule } from './gaps';

/** `work` is requests × (slots − 1). `cost` keeps every sum of lengths and potentials below 2^53. */
export const FLOW_LIMITS = { work: 20_000_000, cost: 2 ** 51 };

/** The cheapest schedule for objects of one size, by minimum-cost flow. Nothing past `FLOW_LIMITS`. */
export function flowGaps({ gaps, capacity }: Packing, size: number, progress: Progress): Schedule | undefined {
  // One slot always holds the object being served.
  const spareSlots = Math.floor(capacity / size) - 1;
  if (spareSlots * gaps.steps.length > FLOW_LIMITS.work || gaps.totals.cost > FLOW_LIMITS.cost) return undefined;
  const network = new GapNetwork(gaps);
  for (let slot = 0; slot < spareSlots; slot++) {
    progress(slot / spareSlots);
    if (!network.addSlot()) break;
  }
  const { kept } = network;
  let saved = 0;
  for (const end of gaps.ends) {
    if (gaps.starts[end] === end - 1) kept[end] = 1;
    if (kept[end]) saved += gaps.value(end, 'cost');
  }
  return { kept, saved };
}

/**
 * Node i is the moment before request i. A slot travels from the first node to the last: idle over one request, for
 * nothing, or along a gap that no other slot takes, at a length of minus its cost. It may also undo either move of an
 * earlier slot, by going back along it.
 */
class GapNetwork {
  readonly kept: Uint8Array;
  private readonly last: number;
  /** The slots that are idle over each request. */
  private readonly idle: Int32Array;
  /** The lengths of the last shortest paths. Measured against them no edge is negative, as Dijkstra's method needs. */
  private readonly potentials: Float64Array;
  private readonly distances: Float64Array;
  private readonly cameFrom: Int32Array;
  /** The gap by which each node was reached, or `NO_GAP`. */
  private readonly cameBy: Int32Array;
  private readonly queue: DistanceQueue;

  constructor(private readonly gaps: Gaps) {
    const last = (this.last = gaps.steps.length - 1);
    this.kept = new Uint8Array(last + 1);
    [this.idle, this.cameFrom, this.cameBy] = [0, 1, 2].map(() => new Int32Array(last + 1));
    this.distances = new Float64Array(last + 1);
    this.queue = new DistanceQueue(this.distances);
    const potentials = (this.potentials = new Float64Array(last + 1));
    for (let node = 1; node <= last; node++) {
      const entry = gaps.starts[node] + 1;
      const byGap = entry > 0 && entry < node ? potentials[entry] - gaps.value(node, 'cost') : 0;
      potentials[node] = Math.min(potentials[node - 1], byGap);
    }
  }

  /** Sends one more slot along a shortest path, unless that would save nothing. */
  addSlot(): boolean {
    this.findPaths();
    if (this.potentials[this.last] >= 0) return false;
    for (let node = this.last; node > 0; node = this.cameFrom[node]) {
      const from = this.cameFrom[node];
      if (this.cameBy[node] !== NO_GAP) this.kept[this.cameBy[node]] ^= 1;
      else if (from < node) this.idle[from]++;
      else this.idle[node]--;
    }
    return true;
  }

  private findPaths(): void {
    const { gaps, kept, distances, potentials, queue, last } = this;
    distances.fill(Infinity);
    distances[0] = 0;
    queue.offer(0);
    while (queue.size > 0) {
      const node = queue.pop();
      if (node < last) this.relax(node, node + 1, 0, NO_GAP);
      if (node === 0) continue;
      if (this.idle[node - 1] > 0) this.relax(node, node - 1, 0, NO_GAP);
      const end = gaps.endOf[node - 1];
      if (end > node && !kept[end]) this.relax(node, end, -gaps.value(end, 'cost'), end);
      if (kept[node]) this.relax(node, gaps.starts[node] + 1, gaps.value(node, 'cost'), node);
    }
    for (let node = 0; node <= last; node++) potentials[node] += distances[node];
  }

  private relax(from: number, to: number, length: number, gap: number): void {
    const distance = this.distances[from] + length + this.potentials[from] - this.potentials[to];
    if (distance >= this.distances[to]) return;
    this.distances[to] = distance;
    this.cameFrom[to] = from;
    this.cameBy[to] = gap;
    this.queue.offer(to);
  }
}
