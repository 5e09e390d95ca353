// The misses of EQUITABLE2's run: what PriorityCache and Layers do, with nothing kept that only a reader would want.
import { firstFullFrom, layOutBalances, reachPlace, removePageAndBoundary, restartBalances, setStep } from './balances';
import {
  boundaryAtOrAfter,
  boundaryAtOrBefore,
  hasBoundary,
  layOutBoundaries,
  removeBoundary,
  restartBoundaries,
  setBoundary,
} from './boundaries';
import { BATCH, missed, pages, prefetch } from './counter';
import { drawBits30, generator } from './draws';
import { reserveBits, reserved, reserveInts } from './memory';
import {
  appendPriority,
  layOutPriorities,
  lowestUpTo,
  priorityAt,
  removePriority,
  restartPriorities,
  UNCACHED,
} from './priorities';

export { BATCH, generator, missed, pages };
/** One less than the priority that each request of the batch gives its page. */
const draws = reserveInts(BATCH);
export let peakBookmarks = 0;

/** Every compaction has a fixed cost too. */
const LEAST_CAPACITY = 4096;

/** Each page's place plus `origin`. Compaction moves the origin past every old place, so it need not clear any. */
let timeOf = reserveInts(0);
let origin = 1;
let pageAt = reserveInts(0);
/** A bit for each place whose page has been requested since. */
let vacated = reserveBits(0);
let capacity = 0;
let cacheSize = 0;
let supportSize = 0;
/** The support lies from the oldest boundary up to the next free place. */
let oldest = 0;
let next = 0;

export function layOut(slots: i32, pageCount: i32): f64 {
  cacheSize = slots;
  // At least half of the timeline is free after a compaction, which pays for the next.
  capacity = max(LEAST_CAPACITY, 2 << (32 - clz(min(3 * slots, pageCount))));
  timeOf = reserveInts(pageCount);
  pageAt = reserveInts(capacity);
  vacated = reserveBits(capacity);
  layOutBoundaries(capacity);
  layOutPriorities(capacity);
  layOutBalances(capacity);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(timeOf, count);
  drawBits30(draws, count);
  let misses = 0;
  for (let i = 0; i < count; i++) {
    if (next === 0 || next === capacity) compact();
    const isMiss = request(pages[i], draws[i] + 1);
    missed[i] = u8(isMiss);
    misses += i32(isMiss);
  }
  return misses;
}

function request(page: i32, priority: i32): bool {
  const place = timeOf[page] - origin;
  const isMiss = place < oldest || priorityAt[place] === UNCACHED;
  let boundary = next - 1;
  if (place >= oldest) {
    boundary = boundaryAtOrBefore(place);
    vacated[place >> 6] |= u64(1) << place;
    giveUp(isMiss ? lowestUpTo(firstFullFrom(boundary)) : place, boundary);
  } else if (++supportSize > 3 * cacheSize) {
    // Forgiveness: the page is treated as one of the last layer.
    boundary = oldest;
    giveUp(lowestUpTo(firstFullFrom(boundary)), boundary);
  } else if (supportSize > cacheSize) giveUp(lowestUpTo(boundary), boundary);

  timeOf[page] = origin + next;
  pageAt[next] = page;
  appendPriority(next, priority);
  reachPlace(next++);
  peakBookmarks = max(peakBookmarks, supportSize - cacheSize);
  return isMiss;
}

/** A layer without its boundary joins the next older one. The last has none, and leaves the support. */
function giveUp(cachedPlace: i32, boundary: i32): void {
  removePriority(cachedPlace);
  removeBoundary(boundary);
  if (cachedPlace !== boundary) removePageAndBoundary(cachedPlace, boundary);
  if (boundary !== oldest) return;
  const end = boundaryAtOrAfter(oldest);
  let occupied = ~vacated[oldest >> 6] & (u64.MAX_VALUE << oldest);
  for (let word = oldest >> 6; word < end >> 6; occupied = ~vacated[++word]) supportSize -= i32(popcnt(occupied));
  supportSize -= i32(popcnt(occupied & ~(u64.MAX_VALUE << end)));
  oldest = end;
}

/** Moves the support to the start of the timeline. */
function compact(): void {
  origin += next;
  let kept = 0;
  for (let word = oldest >> 6, mask = u64.MAX_VALUE << oldest; word < next >> 6; word++, mask = u64.MAX_VALUE) {
    for (let occupied = ~vacated[word] & mask; occupied !== 0; occupied &= occupied - 1, kept++) {
      const place = 64 * word + i32(ctz(occupied));
      const isBoundary = hasBoundary(place);
      timeOf[pageAt[place]] = origin + kept;
      pageAt[kept] = pageAt[place];
      priorityAt[kept] = priorityAt[place];
      setBoundary(kept, isBoundary);
      setStep(kept, i32(isBoundary) - i32(priorityAt[kept] !== UNCACHED));
    }
  }
  memory.fill(changetype<usize>(vacated), 0, capacity / 8);
  restartBoundaries(kept);
  restartPriorities(kept);
  restartBalances(kept);
  oldest = 0;
  next = kept;
}
