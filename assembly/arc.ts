// ARC's misses, without its lists. Each of the paper's L1 and L2 is a timeline.
import { BATCH, countMissed, missed, pages, prefetch } from './counter';
import { reserveBits, reserved, reserveInts } from './memory';
import { newTimeline } from './timeline';

export { BATCH, missed, pages };

const recent = newTimeline();
const frequent = newTimeline();
/** Positive on the frequent timeline, and negative on the recent one. */
let placeOf = reserveInts(0);
let cacheSize = 0;
/** The paper's p: the size that the recent list should have. */
let target: f64 = 0;
export let peakBookmarks = 0;

export function layOut(slots: i32, pageCount: i32, requestCount: i32): f64 {
  cacheSize = slots;
  placeOf = reserveInts(pageCount);
  recent.vacated = reserveBits(requestCount + 1);
  frequent.vacated = reserveBits(requestCount + 1);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(placeOf, count);
  for (let i = 0; i < count; i++) {
    if (isSteady()) i = serveWhileSteady(i, count);
    if (i < count) missed[i] = u8(request(pages[i]));
  }
  return countMissed(count);
}

/** Whether a new page would push a recent one out and a recent ghost after it, which changes no size. */
function isSteady(): bool {
  const isFull = recent.cached + frequent.cached === cacheSize;
  return isFull && recent.cached + recent.ghosts === cacheSize && f64(recent.cached) > target;
}

/** New pages and frequent hits alternate unpredictably, so they take no branch, and the marks follow afterwards. */
function serveWhileSteady(i: i32, count: i32): i32 {
  const vacated = frequent.vacated;
  const lastFrequentGhost = frequent.lastGhost;
  const lastFrequentForgotten = frequent.lastForgotten;
  const lastRecentForgotten = recent.lastForgotten;
  let newestRecent = recent.newest;
  let newestFrequent = frequent.newest;
  for (; i < count; i++) {
    const page = pages[i];
    const place = placeOf[page];
    const isFrequentGhost = u32(lastFrequentGhost - place) < u32(lastFrequentGhost - lastFrequentForgotten);
    if (isFrequentGhost || -place > lastRecentForgotten) break;
    const isHit = i32(place > lastFrequentGhost);
    vacated[(place & -isHit) >> 6] |= u64(isHit) << place;
    newestFrequent += isHit;
    newestRecent += 1 - isHit;
    placeOf[page] = select(newestFrequent, -newestRecent, isHit);
    missed[i] = u8(1 - isHit);
  }
  const admitted = newestRecent - recent.newest;
  recent.lastGhost = recent.advance(recent.lastGhost, admitted);
  recent.lastForgotten = recent.advance(lastRecentForgotten, admitted);
  recent.newest = newestRecent;
  frequent.newest = newestFrequent;
  return i;
}

/** Returns whether it missed. */
function request(page: i32): bool {
  const list = placeOf[page] > 0 ? frequent : recent;
  const place = abs(placeOf[page]);
  if (place <= list.lastForgotten) {
    admit(page);
    return true;
  }
  const isGhost = place <= list.lastGhost;
  list.vacate(place);
  if (isGhost) {
    if (list === recent) target = min(f64(cacheSize), target + max(1, f64(frequent.ghosts) / f64(recent.ghosts)));
    else target = max(0, target - max(1, f64(recent.ghosts) / f64(frequent.ghosts)));
    list.ghosts--;
    evict(list === frequent);
  } else list.cached--;
  frequent.cached++;
  placeOf[page] = ++frequent.newest;
  return isGhost;
}

function admit(page: i32): void {
  const isRecentFull = recent.cached + recent.ghosts === cacheSize;
  const ghosts = recent.ghosts + frequent.ghosts;
  if (recent.cached + frequent.cached === cacheSize) evict(false);
  if (isRecentFull) recent.forget();
  else if (ghosts === cacheSize) frequent.forget();
  // No other step adds to the number of ghosts, and none takes from it.
  peakBookmarks = recent.ghosts + frequent.ghosts;
  recent.cached++;
  placeOf[page] = -++recent.newest;
}

function evict(forFrequentGhost: bool): void {
  const size = f64(recent.cached);
  const isOverTarget = size > target || (forFrequentGhost && size === target);
  if (size > 0 && (isOverTarget || frequent.cached === 0)) recent.evict();
  else frequent.evict();
}
