// Segmented LRU's misses.
import { BATCH, countMissed, missed, pages, prefetch } from './counter';
import { reserved } from './memory';
import {
  admit,
  evict,
  layOutLists,
  listOf,
  move,
  newSlot,
  oldest,
  sizeOf,
  slotOf,
  UNCACHED,
  usedSlots,
} from './slot-lists';

export { BATCH, missed, pages };

const LOWEST = 1;
const HIGHEST = 4;

let slotCount = 0;
let segmentSize = 0;

export function layOut(slots: i32, pageCount: i32): f64 {
  slotCount = slots;
  segmentSize = slots / HIGHEST;
  layOutLists(slots, pageCount);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(slotOf, count);
  for (let i = 0; i < count; i++) {
    const slot = slotOf[pages[i]];
    missed[i] = u8(slot === UNCACHED);
    if (slot === UNCACHED) miss(pages[i]);
    else hit(slot);
  }
  return countMissed(count);
}

function hit(slot: i32): void {
  let segment = min(HIGHEST, listOf(slot) + 1);
  move(slot, segment);
  for (; segment > LOWEST && sizeOf[segment] > segmentSize; segment--) move(oldest(segment), segment - 1);
}

function miss(page: i32): void {
  // The other segments hold at most three quarters, so in a full cache the lowest is not empty.
  if (usedSlots() === slotCount) {
    const slot = oldest(LOWEST);
    evict(slot);
    admit(page, slot, firstWithRoom());
  } else admit(page, newSlot(), firstWithRoom());
}

function firstWithRoom(): i32 {
  for (let segment = LOWEST; segment <= HIGHEST; segment++) if (sizeOf[segment] < segmentSize) return segment;
  return LOWEST;
}
