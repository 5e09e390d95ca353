import { NO_GAP, type Packing, roomAt } from './gaps';

/**
 * No schedule saves more than this. It pools the room of all requests into one budget, and spends that on the gaps with
 * the least area per value, the last in part (PFOO-L of Berger, Beckmann and Harchol-Balter).
 */
export function mostSavedByArea(packing: Packing): number {
  const { gaps, capacity, goal } = packing;
  const order = gaps.bestFirst(goal);
  // Areas can pass 2^53, where doubles round. This margin exceeds all that the sums and the order can lose by it.
  let left = usableArea(packing) * (1 + 2 * (gaps.steps.length + 4) * Number.EPSILON);
  let saved = 0;
  for (let index = 0; index < order.length; index++) {
    const end = order[index];
    if (gaps.sizes[end] > capacity) continue;
    const area = gaps.area(end);
    const value = gaps.value(end, goal);
    if (area > left) return saved + Math.floor(value * (left / area));
    left -= area;
    saved += value;
  }
  return saved;
}

/** A request's room is of use only as far as gaps of some value lie over it. */
function usableArea(packing: Packing): number {
  const { gaps, capacity, goal } = packing;
  const { starts, endOf, sizes } = gaps;
  const isWorthKeeping = (end: number) => end !== NO_GAP && starts[end] !== NO_GAP && gaps.value(end, goal) > 0;
  let area = 0;
  let open = 0;
  for (let request = 0; request < sizes.length; request++) {
    const size = sizes[request] > capacity ? 0 : sizes[request];
    if (isWorthKeeping(request)) open -= size;
    area += Math.min(open, roomAt(packing, request));
    if (isWorthKeeping(endOf[request])) open += size;
  }
  return area;
}
