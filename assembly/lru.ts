// LRU's misses. Each request takes the next place of a timeline, and the pages after a mark are cached. A miss moves
// the mark over one page. Hits and misses alternate unpredictably, so neither takes a branch.
import { BATCH, countMissed, missed, pages, prefetch } from './counter';
import { reserveBits, reserved, reserveInts } from './memory';

export { BATCH, missed, pages };

let placeOf = reserveInts(0);
/** A bit for each place whose page has been requested since. */
let vacated = reserveBits(0);
let newestPlace = 0;
let lastEvicted = 0;

export function layOut(slots: i32, pageCount: i32, requestCount: i32): f64 {
  // Free slots behave as pages that are never requested again.
  newestPlace = slots;
  placeOf = reserveInts(pageCount);
  vacated = reserveBits(slots + requestCount + 1);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(placeOf, count);
  let mark = lastEvicted;
  for (let i = 0; i < count; i++) {
    const page = pages[i];
    const place = placeOf[page];
    const isMiss = i32(place <= mark);
    let ahead = ~vacated[(mark + 1) >> 6] >> (mark + 1);
    while (ahead === 0) {
      mark = (mark + 1) | 63;
      ahead = ~vacated[(mark + 1) >> 6];
    }
    mark += (i32(ctz(ahead)) + 1) & -isMiss;
    // After a miss, the old place is behind the mark, where no bit is read.
    vacated[place >> 6] |= u64(1) << place;
    placeOf[page] = newestPlace + i + 1;
    missed[i] = u8(isMiss);
  }
  newestPlace += count;
  lastEvicted = mark;
  return countMissed(count);
}
