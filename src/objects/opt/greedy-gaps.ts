import type { Progress } from '../../base/progress';
import type { Packing, Schedule } from './gaps';
import type { RoomTree } from './room-tree';

const REPORT_EVERY = 2 ** 16;

/** Keeps each gap, in the order given, that still fits. */
export function keepWhatFits(packing: Packing, order: Int32Array, room: RoomTree, progress: Progress): Schedule {
  const { gaps, capacity, goal } = packing;
  const { starts, sizes } = gaps;
  const kept = new Uint8Array(starts.length);
  let saved = 0;
  room.reset();
  for (let index = 0; index < order.length; index++) {
    if (index % REPORT_EVERY === 0) progress(index / order.length);
    const end = order[index];
    if (sizes[end] > capacity || sizes[end] > room.least(starts[end], end)) continue;
    room.take(starts[end], end, sizes[end]);
    kept[end] = 1;
    saved += gaps.value(end, goal);
  }
  return { kept, saved };
}

/**
 * The most bytes that a cache could save if it might hold parts of objects. Each byte is then a page, and keeping all
 * that fits, by earliest end, saves as many as Belady's rule does.
 */
export function mostBytesSaved({ gaps, capacity }: Packing, room: RoomTree, progress: Progress): number {
  const { starts, ends, sizes } = gaps;
  let saved = 0;
  room.reset();
  for (let index = 0; index < ends.length; index++) {
    if (index % REPORT_EVERY === 0) progress(index / ends.length);
    const end = ends[index];
    if (sizes[end] > capacity) continue;
    const part = Math.min(sizes[end], room.least(starts[end], end));
    if (part > 0) room.take(starts[end], end, part);
    saved += part;
  }
  return saved;
}
