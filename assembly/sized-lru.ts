// LRU's misses with sizes. A page is cached if it fits together with all those requested since. So nothing need be
// evicted: it is enough to add up sizes by groups of requests, and to know in which group the capacity runs out.
import { BATCH, countMissed, missed, pages } from './counter';
import { sizeAt } from './env';
import { reserve, reserved, reserveInts } from './memory';

export { BATCH, missed, pages };
export const sizes = changetype<StaticArray<f64>>(reserve(BATCH, 8));

/** A place is a request's position plus this, which leaves the first group to the pages never requested. */
const GROUP = 64;

@unmanaged
class Group {
  /** Of the pages whose last request is here. */
  bytes: f64 = 0;
  /** A bit for each place that holds no such page. */
  vacated: u64 = 0;
}

const lastPlaces = reserveInts(BATCH);
let placeOf = reserveInts(0);
let groups: usize = 0;
let capacity: f64 = 0;
/** The pages of later groups are all cached, and those of earlier groups are not. */
let edgeGroup = 0;
let bytesAfterEdge: f64 = 0;
let nextPlace = GROUP;
let loads = 0;
/** Of the last batch. */
export let missedBytes: f64 = 0;

export function layOut(bytes: f64, pageCount: i32, requestCount: i32): f64 {
  capacity = bytes;
  placeOf = reserveInts(pageCount);
  groups = reserve(requestCount / GROUP + 2, offsetof<Group>());
  return reserved();
}

export function serve(count: i32): i32 {
  // In a loop this tight, the waits for memory overlap.
  for (let i = 0; i < count; i++) {
    lastPlaces[i] = placeOf[pages[i]];
    placeOf[pages[i]] = nextPlace + i;
  }
  for (let start = 0; start < count;) {
    const end = min(count, start + GROUP - (nextPlace % GROUP));
    serveWithinGroup(start, end);
    start = end;
  }
  missedBytes = weighMissed(count);
  const misses = countMissed(count);
  loads += misses;
  return misses;
}

/** This goes over the whole cache. */
export function evictions(): i32 {
  let cached = 0;
  let bytes: f64 = 0;
  for (let place = nextPlace - 1; place >= GROUP && bytes <= capacity; place--) {
    if ((groupAt(place >> 6).vacated >> place) & 1) continue;
    bytes += sizeAt(place - GROUP);
    cached += i32(bytes <= capacity);
  }
  return loads - cached;
}

function serveWithinGroup(start: i32, end: i32): void {
  const current = nextPlace >> 6;
  let place = nextPlace;
  let edge = edgeGroup;
  let after = bytesAfterEdge;
  // Adding each size to the group at once would make every request wait for the one before.
  let added: f64 = 0;
  for (let i = start; i < end; i++, place++) {
    const size = sizes[i];
    const last = lastPlaces[i];
    if (size > capacity) {
      missed[i] = 1;
      loads--;
      groupAt(current).vacated |= u64(1) << place;
      continue;
    }
    // Hits and misses alternate unpredictably, so neither takes a branch.
    const joins = i32(last >> 6 <= edge);
    missed[i] = u8(joins);
    if (last >> 6 === edge && edge > 0) missed[i] = u8(after + bytesBetween(last, place) > capacity);
    const left = groupAt((last >> 6) & -i32(last >> 6 >= edge));
    left.bytes -= size;
    left.vacated |= u64(1) << last;
    if (current === edge) continue;
    added += size;
    after += sizeIf(size, joins);
    while (after > capacity) after = ++edge === current ? 0 : after - groupAt(edge).bytes;
  }
  groupAt(current).bytes += added;
  nextPlace = place;
  edgeGroup = edge;
  bytesAfterEdge = after;
}

function weighMissed(count: i32): f64 {
  let bytes: f64 = 0;
  for (let i = 0; i < count; i++) bytes += sizeIf(sizes[i], missed[i]);
  return bytes;
}

/** Or 0, without a branch. */
function sizeIf(size: f64, bit: i32): f64 {
  return reinterpret<f64>(reinterpret<i64>(size) & -i64(bit));
}

function groupAt(index: i32): Group {
  return changetype<Group>(groups + offsetof<Group>() * usize(index));
}

/** Of the pages from the first place up to the present one, or to the end of its group. */
function bytesBetween(first: i32, present: i32): f64 {
  let bytes: f64 = 0;
  for (let places = ~groupAt(first >> 6).vacated >> first; places !== 0; places &= places - 1) {
    const place = first + i32(ctz(places));
    if (place >= present) break;
    bytes += sizeAt(place - GROUP);
  }
  return bytes;
}
