import type { Progress } from '../../base/progress';
import { type Packing, REPORT_EVERY, type Schedule } from './gaps';
import { RoomTree } from './room-tree';

/** Keeps each gap, in the order given, that still fits. */
export function keepWhatFits(packing: Packing, order: Int32Array, progress: Progress): Schedule {
  const { gaps, capacity, goal } = packing;
  const { starts, sizes } = gaps;
  const room = new RoomTree(packing);
  const kept = new Uint8Array(starts.length);
  let saved = 0;
  for (let index = 0; index < order.length; index++) {
    if (index % REPORT_EVERY === 0) progress(index / order.length);
    const end = order[index];
    if (sizes[end] > capacity || !room.fits(starts[end], end, sizes[end])) continue;
    room.take(starts[end], end, sizes[end]);
    kept[end] = 1;
    saved += gaps.value(end, goal);
  }
  return { kept, saved };
}
