// A wide tree reads neighbouring numbers where a binary one would jump about in memory.
const BITS = 4;
const LAST_CHILD = 2 ** BITS - 1;

interface Level {
  /** For each node, the least room under it, before what its ancestors have taken. */
  least: Float64Array;
  /** For each node, the bytes taken at once from all the requests under it. Empty for the leaves. */
  taken: Float64Array;
}

/**
 * The room left at each request. The requests of a gap lie under O(log n) nodes: at each level, the later siblings of
 * its start's ancestor and the earlier siblings of its end's.
 */
export class RoomTree {
  /** From the leaves, which are the requests, to the root. */
  private readonly levels: Level[];

  /** The array becomes its leaves. */
  constructor(room: Float64Array) {
    let least = room;
    this.levels = [{ least, taken: new Float64Array(0) }];
    while (least.length > 1) {
      const below = least;
      least = new Float64Array((below.length + LAST_CHILD) >> BITS).fill(Infinity);
      for (let node = 0; node < below.length; node++) least[node >> BITS] = Math.min(least[node >> BITS], below[node]);
      this.levels.push({ least, taken: new Float64Array(least.length) });
    }
  }

  /** Whether each request strictly between these two has that much room. */
  fits(start: number, end: number, bytes: number): boolean {
    let leftNeed = bytes;
    let rightNeed = bytes;
    for (let height = this.levels.length - 2; height >= 0; height--) {
      const { least, taken } = this.levels[height];
      const left = start >> (BITS * height);
      const right = end >> (BITS * height);
      const leftStop = Math.min((left | LAST_CHILD) + 1, right);
      const rightStart = Math.max(right & ~LAST_CHILD, leftStop);
      for (let node = left + 1; node < leftStop; node++) if (least[node] < leftNeed) return false;
      for (let node = rightStart; node < right; node++) if (least[node] < rightNeed) return false;
      if (height === 0) break;
      leftNeed += taken[left];
      rightNeed += taken[right];
    }
    return true;
  }

  /** From each request strictly between these two. */
  take(start: number, end: number, bytes: number): void {
    for (let height = 0, left = start, right = end; height < this.levels.length - 1; height++) {
      const leftStop = Math.min((left | LAST_CHILD) + 1, right);
      this.takeFromSiblings(height, left, left + 1, leftStop, bytes);
      if (left < right) this.takeFromSiblings(height, right, Math.max(right & ~LAST_CHILD, leftStop), right, bytes);
      left >>= BITS;
      right >>= BITS;
    }
  }

  /** Then updates their parent. Room only shrinks, so it needs to hear only of them and of `ancestor`. */
  private takeFromSiblings(height: number, ancestor: number, from: number, to: number, bytes: number): void {
    const { least, taken } = this.levels[height];
    const above = this.levels[height + 1];
    const parent = ancestor >> BITS;
    let lowest = above.least[parent] + above.taken[parent];
    if (least[ancestor] < lowest) lowest = least[ancestor];
    for (let node = from; node < to; node++) {
      const room = (least[node] -= bytes);
      if (room < lowest) lowest = room;
      if (height > 0) taken[node] += bytes;
    }
    above.least[parent] = lowest - above.taken[parent];
  }
}
