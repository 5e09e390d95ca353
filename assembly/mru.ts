// MRU's misses. The victim is always the page of the request before.
import { BATCH, countMissed, missed, pages, prefetch } from './counter';
import { reserveBytes, reserved } from './memory';

export { BATCH, missed, pages };

let isCached = reserveBytes(0);
let freeSlots = 0;
let previous = 0;

export function layOut(slots: i32, pageCount: i32): f64 {
  freeSlots = slots;
  isCached = reserveBytes(pageCount);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(isCached, count);
  for (let i = 0; i < count; i++) missed[i] = u8(request(pages[i]));
  return countMissed(count);
}

function request(page: i32): bool {
  const wasCached = isCached[page];
  if (freeSlots > 0) freeSlots -= 1 - wasCached;
  else isCached[previous] = wasCached;
  isCached[page] = 1;
  previous = page;
  return !wasCached;
}
