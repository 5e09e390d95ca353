// W-TinyLFU's misses.
import { BATCH, countMissed, missed, pages, prefetch } from './counter';
import { reserveBytes, reserved, reserveInts } from './memory';
import {
  admit,
  evict,
  layOutLists,
  listOf,
  move,
  newSlot,
  oldest,
  pageIn,
  sizeOf,
  slotOf,
  UNCACHED,
  usedSlots,
} from './slot-lists';

export { BATCH, missed, pages };
export let peakBookmarks = 0;

const WINDOW = 1;
const PROBATION = 2;
const PROTECTED = 3;
const MAX_COUNT: u8 = 15;

let counts = reserveBytes(0);
/** The pages that have a count, and how many of them are not cached. */
let counted = reserveInts(0);
let countedSize = 0;
let bookmarks = 0;
let ticks: i64 = 0;
let slotCount = 0;
let windowSize = 0;
let protectedSize = 0;

export function layOut(slots: i32, pageCount: i32): f64 {
  slotCount = slots;
  windowSize = (slots + 99) / 100;
  protectedSize = i32((4 * i64(slots - windowSize)) / 5);
  counts = reserveBytes(pageCount);
  counted = reserveInts(pageCount + 1);
  layOutLists(slots, pageCount);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(slotOf, count);
  prefetch(counts, count);
  for (let i = 0; i < count; i++) {
    const slot = slotOf[pages[i]];
    notice(pages[i], slot);
    missed[i] = u8(slot === UNCACHED);
    if (slot === UNCACHED) miss(pages[i]);
    else hit(slot);
  }
  return countMissed(count);
}

function notice(page: i32, slot: i32): void {
  const isNew = i32(counts[page] === 0);
  const rises = i32(counts[page] < MAX_COUNT);
  counts[page] += u8(rises);
  counted[countedSize] = page;
  countedSize += isNew;
  bookmarks += isNew & i32(slot === UNCACHED);
  ticks += rises;
  if (ticks >= 10 * i64(max(16, usedSlots()))) halveCounts();
}

function hit(slot: i32): void {
  move(slot, select(WINDOW, PROTECTED, listOf(slot) === WINDOW));
  if (sizeOf[PROTECTED] > protectedSize) move(oldest(PROTECTED), PROBATION);
}

function miss(page: i32): void {
  const slot = usedSlots() < slotCount ? newSlot() : makeRoom();
  if (sizeOf[WINDOW] === windowSize) move(oldest(WINDOW), PROBATION);
  admit(page, slot, WINDOW);
  bookmarks -= i32(counts[page] > 0);
  peakBookmarks = max(peakBookmarks, bookmarks);
}

/** In a full cache, the window and the main space are both full. */
function makeRoom(): i32 {
  const list = sizeOf[PROBATION] > 0 ? PROBATION : PROTECTED;
  const isRefused = sizeOf[list] === 0 || counts[pageIn(oldest(WINDOW))] <= counts[pageIn(oldest(list))];
  const slot = oldest(isRefused ? WINDOW : list);
  bookmarks += i32(counts[pageIn(slot)] > 0);
  evict(slot);
  return slot;
}

function halveCounts(): void {
  ticks >>= 1;
  let kept = 0;
  for (let i = 0; i < countedSize; i++) {
    const page = counted[i];
    const stays = i32((counts[page] >>= 1) > 0);
    counted[kept] = page;
    kept += stays;
    bookmarks -= (1 - stays) & i32(slotOf[page] === UNCACHED);
  }
  countedSize = kept;
}
