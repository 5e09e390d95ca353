import type { Progress } from '../../base/progress';
import { type Packing, REPORT_EVERY, roomAt, type Schedule } from './gaps';
import { RoomTree } from './room-tree';

const HALVINGS = 6;

/** Keeps each gap, in the order given, that still fits. */
export function keepWhatFits(packing: Packing, order: Int32Array, progress: Progress): Schedule {
  const { gaps, capacity, goal } = packing;
  const { starts, sizes } = gaps;
  const { count, roomLeft } = keepFirstGaps(packing, order, () => progress(0));
  const room = new RoomTree(roomLeft);
  const kept = new Uint8Array(starts.length);
  let saved = 0;
  for (let index = 0; index < order.length; index++) {
    if (index % REPORT_EVERY === 0) progress(index / order.length);
    const end = order[index];
    if (sizes[end] > capacity) continue;
    if (index >= count) {
      if (!room.fits(starts[end], end, sizes[end])) continue;
      room.take(starts[end], end, sizes[end]);
    }
    kept[end] = 1;
    saved += gaps.value(end, goal);
  }
  return { kept, saved };
}

/**
 * A shortcut that changes no result. Most gaps usually come before the first that does not fit, and a few sweeps find
 * about how many, far faster than the tree can take them one by one.
 */
function keepFirstGaps(packing: Packing, order: Int32Array, mayCancel: () => void) {
  const { starts, sizes } = packing.gaps;
  // How many more bytes the first `count` gaps hold at each request than at the one before.
  const rises = new Float64Array(sizes.length);
  const roomLeft = new Float64Array(sizes.length);
  let count = 0;

  function hold(end: number, sign: number): void {
    if (sizes[end] > packing.capacity) return;
    rises[starts[end] + 1] += sign * sizes[end];
    rises[end] -= sign * sizes[end];
  }

  function tryFirst(wanted: number): boolean {
    mayCancel();
    while (count < wanted) hold(order[count++], 1);
    while (count > wanted) hold(order[--count], -1);
    for (let request = 0, held = 0; request < sizes.length; request++) {
      held += rises[request];
      roomLeft[request] = roomAt(packing, request) - held;
      if (roomLeft[request] < 0) return false;
    }
    return true;
  }

  let fitting = 0;
  for (let halving = 1; halving <= HALVINGS; halving++) {
    if (tryFirst(fitting + (order.length >> halving))) fitting = count;
  }
  tryFirst(fitting);
  return { count, roomLeft };
}
