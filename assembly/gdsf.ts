// GDSF's misses with one size and one cost, where ranks are whole numbers. Pages with a count of 1 arrive in the order of
// their ranks, so they wait in a queue. The others are in a heap, which a hit leaves alone.
import { BATCH, countMissed, missed, pages, prefetch } from './counter';
import { addToHeap, hasRankBelow, layOutHeap, rankOf, takeLowest } from './lazy-heap';
import { reserved, reserveInts } from './memory';
import { newQueue } from './queue';

export { BATCH, missed, pages };

/** A page that is hit stays here too, and comes to the head before it can be evicted. */
const once = newQueue();
/** 0 for a page that is not cached. */
let countOf = reserveInts(0);
let freeSlots = 0;
/** A rank has the page's last request in its low half, which breaks ties. */
let evictedRank: u64 = 0;
let now: u64 = 0;

export function layOut(slots: i32, pageCount: i32): f64 {
  freeSlots = slots;
  once.layOut(slots);
  countOf = reserveInts(pageCount);
  layOutHeap(slots, pageCount);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(countOf, count);
  prefetch(rankOf, count);
  for (let i = 0; i < count; i++) missed[i] = u8(request(pages[i]));
  return countMissed(count);
}

function request(page: i32): bool {
  const count = countOf[page] + 1;
  if (count === 1) {
    if (freeSlots > 0) freeSlots--;
    else evict();
    once.push(page);
  }
  countOf[page] = count;
  rankOf[page] = ((evictedRank + count) << 32) + ++now;
  if (count === 2) addToHeap(page);
  return count === 1;
}

function evict(): void {
  while (once.size > 0 && countOf[once.ring[once.head]] !== 1) once.shift();
  const victim = once.size === 0 || hasRankBelow(rankOf[once.ring[once.head]]) ? takeLowest() : once.shift();
  evictedRank = rankOf[victim] >> 32;
  countOf[victim] = 0;
}
