// LFU's misses. Pages with a count of 1 are on a timeline, and nearly every victim is one of them. The others are in a
// heap, which a hit leaves alone: an entry is brought up to date only when it comes to the top.
import { BATCH, countMissed, missed, pages, prefetch } from './counter';
import { reserve, reserveBits, reserved, reserveInts, Words } from './memory';
import { newTimeline } from './timeline';

export { BATCH, missed, pages };

/** A page's rank is its count in the high half and its last request in the low one, or else its place on the timeline. */
const ONE_REQUEST: u64 = 1 << 32;

const once = newTimeline();
let rankOf = reserveBits(0);
/** The root is at 1. */
let heapRanks = reserveBits(0);
let heapPages = reserveInts(0);
let heapSize = 0;
let freeSlots = 0;
let now: u64 = 0;

export function layOut(slots: i32, pageCount: i32, requestCount: i32): f64 {
  freeSlots = slots;
  rankOf = changetype<Words>(reserve(pageCount, 8));
  heapRanks = changetype<Words>(reserve(slots + 1, 8));
  heapPages = reserveInts(slots + 1);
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
    addToHeap(page, (rankOf[page] = 2 * ONE_REQUEST + ++now));
    return false;
  }
  if (freeSlots > 0) freeSlots--;
  else if (once.cached > 0) once.evict();
  else evictFromHeap();
  once.cached++;
  rankOf[page] = ++once.newest;
  return true;
}

function addToHeap(page: i32, rank: u64): void {
  let position = ++heapSize;
  for (; position > 1 && heapRanks[position >> 1] > rank; position >>= 1) {
    put(position, heapPages[position >> 1], heapRanks[position >> 1]);
  }
  put(position, page, rank);
}

function evictFromHeap(): void {
  while (heapRanks[1] !== rankOf[heapPages[1]]) replaceRoot(heapPages[1]);
  const victim = heapPages[1];
  replaceRoot(heapPages[heapSize--]);
  rankOf[victim] = 0;
}

function replaceRoot(page: i32): void {
  const rank = rankOf[page];
  let position = 1;
  for (let child = 2; child <= heapSize; child *= 2) {
    if (child < heapSize && heapRanks[child + 1] < heapRanks[child]) child++;
    if (heapRanks[child] >= rank) break;
    put(position, heapPages[child], heapRanks[child]);
    position = child;
  }
  put(position, page, rank);
}

function put(position: i32, page: i32, rank: u64): void {
  heapPages[position] = page;
  heapRanks[position] = rank;
}
