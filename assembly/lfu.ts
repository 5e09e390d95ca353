// LFU's misses. Pages with a count of 1 are on a timeline, and nearly every victim is one of them. The others are in a
// heap, which a hit leaves alone.
import { BATCH, countMissed, missed, pages, prefetch } from './counter';
import { addToHeap, layOutHeap, rankOf, takeLowest } from './lazy-heap';
import { reserveBits, reserved } from './memory';
import { newTimeline } from './timeline';

export { BATCH, missed, pages };

/** A page's rank is its count in the high half and its last request in the low one, or else its place on the timeline. */
const ONE_REQUEST: u64 = 1 << 32;

const once = newTimeline();
let freeSlots = 0;
let now: u64 = 0;

export function layOut(slots: i32, pageCount: i32, requestCount: i32): f64 {
  freeSlots = slots;
  layOutHeap(slots, pageCount);
  once.vacated = reserveBits(requestCount + 1);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(rankOf, count);
  for (let i = 0; i < count; i++) missed[i] = u8(request(pages[i]));
  return countMissed(count);
}

function request(page: i32): bool {
  const rank = rankOf[page];
  if (rank >= ONE_REQUEST) {
    rankOf[page] = (rank & ~(ONE_REQUEST - 1)) + ONE_REQUEST + ++now;
    return false;
  }
  if (i32(rank) > once.lastGhost) {
    once.vacate(i32(rank));
    once.cached--;
    rankOf[page] = 2 * ONE_REQUEST + ++now;
    addToHeap(page);
    return false;
  }
  if (freeSlots > 0) freeSlots--;
  else if (once.cached > 0) once.evict();
  else rankOf[takeLowest()] = 0;
  once.cached++;
  rankOf[page] = ++once.newest;
  return true;
}
