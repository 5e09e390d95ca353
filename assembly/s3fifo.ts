// S3-FIFO's misses. The two queues are rings, and the ghosts a timeline.
import { BATCH, countMissed, missed, pages, prefetch } from './counter';
import { reserveBits, reserved, reserveInts } from './memory';
import { newQueue } from './queue';
import { newTimeline } from './timeline';

export { BATCH, missed, pages };

const UNKNOWN = 0;
/** A cached page's status is this, less its hits. A ghost's is its place. */
const CACHED = -1;
const MAX_HITS = 3;
const HITS_TO_PROMOTE = 2;

const small = newQueue();
const main = newQueue();
const evicted = newTimeline();
let status = reserveInts(0);
let freeSlots = 0;
let mainSize = 0;
let ghostSize = 0;
export let peakBookmarks = 0;

export function layOut(slots: i32, pageCount: i32, requestCount: i32): f64 {
  freeSlots = slots;
  mainSize = slots - slots / 10;
  ghostSize = i32((9 * i64(slots)) / 10);
  small.layOut(slots);
  main.layOut(slots);
  evicted.vacated = reserveBits(requestCount + 1);
  status = reserveInts(pageCount);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(status, count);
  for (let i = 0; i < count; i++) missed[i] = u8(request(pages[i]));
  return countMissed(count);
}

function request(page: i32): bool {
  const before = status[page];
  if (before <= CACHED) {
    status[page] = before - i32(before > CACHED - MAX_HITS);
    return false;
  }
  const isGhost = before > evicted.lastForgotten;
  if (isGhost) {
    evicted.vacate(before);
    evicted.ghosts--;
  }
  if (freeSlots > 0) freeSlots--;
  else if (main.size > mainSize || !evictFromSmall()) evictFromMain();
  (isGhost ? main : small).push(page);
  status[page] = CACHED;
  return true;
}

/** Returns false if every page there has earned a place in the main queue. */
function evictFromSmall(): bool {
  while (small.size > 0) {
    const page = small.shift();
    if (status[page] > CACHED - HITS_TO_PROMOTE) {
      status[page] = ++evicted.newest;
      if (++evicted.ghosts > ghostSize) evicted.forget();
      else peakBookmarks = max(peakBookmarks, evicted.ghosts);
      return true;
    }
    status[page] = CACHED;
    main.push(page);
  }
  return false;
}

function evictFromMain(): void {
  let page = main.shift();
  for (; status[page] < CACHED; page = main.shift()) {
    status[page]++;
    main.push(page);
  }
  status[page] = UNKNOWN;
}
