// OPT misses exactly when a request is outside the support, so one forward pass counts its misses. These are the layers
// with nothing but their boundaries. L1's is always the present and is left out, so a miss changes nothing, whereas a
// hit puts a boundary just before the present and removes that of its page's layer.
//
// Each request that may hit takes the next place of a timeline for its boundary. A page's place is the last one that
// is not later than its last request.
import {
  boundaryAtOrAfter,
  boundaryAtOrBefore,
  layOutBoundaries,
  removeBoundary,
  removeNearbyBoundary,
} from './boundaries';
import { BATCH, missed, pages } from './counter';
import { reserved, reserveInts } from './memory';

export { BATCH, missed, pages };

/** Never removed, so that every search ends. It is the place of the pages that were never requested. */
const OUTSIDE = 0;

/** For each request of a batch that may hit: its index, and its page's place. */
const candidates = reserveInts(BATCH + 1);
const candidatePlaces = reserveInts(BATCH + 1);
let placeOf = reserveInts(0);
let nextPlace = 0;
let oldestBoundary = OUTSIDE + 1;
/** Its place depends on whether the next request takes one. */
let previousPage = 0;

export function layOut(slots: i32, pageCount: i32, requestCount: i32): f64 {
  // Free slots behave as pages that are never requested again.
  nextPlace = slots;
  previousPage = pageCount;
  placeOf = reserveInts(pageCount + 1);
  layOutBoundaries(slots + requestCount);
  return reserved();
}

export function serve(count: i32): i32 {
  const candidateCount = findCandidates(count);
  const hits = confirmCandidates(candidateCount);
  nextPlace += candidateCount;
  oldestBoundary = boundaryAtOrAfter(oldestBoundary);
  return count - hits;
}

/** The support's start only moves forward, so most misses are set aside here, without a branch. */
function findCandidates(count: i32): i32 {
  const places = placeOf;
  const first = nextPlace;
  const oldest = oldestBoundary;
  let previous = previousPage;
  let found = 0;
  for (let i = 0; i < count; i++) {
    const page = pages[i];
    const place = select(first + found, places[page], page === previous);
    const isCandidate = i32(place >= oldest);
    candidates[found] = i;
    candidatePlaces[found] = place;
    missed[i] = u8(1 - isCandidate);
    found += isCandidate;
    places[previous] = first + found - 1;
    previous = page;
  }
  previousPage = previous;
  return found;
}

function confirmCandidates(count: i32): i32 {
  let hits = count;
  for (let index = 0; index < count; index++) {
    if (removeNearbyBoundary(candidatePlaces[index])) continue;
    let boundary = boundaryAtOrBefore(candidatePlaces[index]);
    if (boundary === OUTSIDE) {
      missed[candidates[index]] = 1;
      hits--;
      boundary = nextPlace + index;
    }
    removeBoundary(boundary);
  }
  return hits;
}
