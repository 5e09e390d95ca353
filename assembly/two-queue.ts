// 2Q's misses. A1in and its ghosts are one timeline, and Am is another.
import { BATCH, countMissed, missed, pages, prefetch } from './counter';
import { reserveBits, reserved, reserveInts } from './memory';
import { newTimeline } from './timeline';

export { BATCH, missed, pages };

const incoming = newTimeline();
const main = newTimeline();
/** Positive in Am, and negative on the other timeline. */
let placeOf = reserveInts(0);
let cacheSize = 0;
export let peakBookmarks = 0;

export function layOut(slots: i32, pageCount: i32, requestCount: i32): f64 {
  cacheSize = slots;
  placeOf = reserveInts(pageCount);
  incoming.vacated = reserveBits(requestCount + 1);
  main.vacated = reserveBits(requestCount + 1);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(placeOf, count);
  for (let i = 0; i < count; i++) missed[i] = u8(request(pages[i]));
  return countMissed(count);
}

function request(page: i32): bool {
  const place = placeOf[page];
  if (place > main.lastGhost) {
    main.vacate(place);
    placeOf[page] = ++main.newest;
    return false;
  }
  if (-place > incoming.lastGhost) return false;
  const isGhost = -place > incoming.lastForgotten;
  if (isGhost) {
    incoming.vacate(-place);
    incoming.ghosts--;
  }
  if (incoming.cached + main.cached === cacheSize) evict();
  placeOf[page] = isGhost ? ++main.newest : -++incoming.newest;
  (isGhost ? main : incoming).cached++;
  return true;
}

function evict(): void {
  if (incoming.cached > cacheSize >> 2) {
    incoming.evict();
    if (incoming.ghosts > cacheSize >> 1) incoming.forget();
    else peakBookmarks = max(peakBookmarks, incoming.ghosts);
  } else main.evict();
}
