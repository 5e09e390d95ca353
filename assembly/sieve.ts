// SIEVE's misses. Its list is cut at the hand into two queues, which needs no links.
import { BATCH, countMissed, missed, pages, prefetch } from './counter';
import { reserveBytes, reserved } from './memory';
import { newQueue } from './queue';

export { BATCH, missed, pages };

const UNCACHED: u8 = 0;
const UNVISITED: u8 = 1;
const VISITED: u8 = 2;

let passed = newQueue();
let ahead = newQueue();
let status = reserveBytes(0);
let freeSlots = 0;

export function layOut(slots: i32, pageCount: i32): f64 {
  freeSlots = slots;
  passed.layOut(slots);
  ahead.layOut(slots);
  status = reserveBytes(pageCount);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(status, count);
  for (let i = 0; i < count; i++) {
    if (freeSlots === 0 && ahead.size > 1) i = serveWhileHandSparesNone(i, count);
    if (i < count) missed[i] = u8(request(pages[i]));
  }
  return countMissed(count);
}

/** Hits and misses alternate unpredictably, so the usual miss, which evicts the page at the hand, takes no branch. */
function serveWhileHandSparesNone(i: i32, count: i32): i32 {
  const ring = ahead.ring;
  const mask = ahead.mask;
  const size = ahead.size;
  let head = ahead.head;
  for (; i < count; i++) {
    const page = pages[i];
    const atHand = ring[head];
    const ifMiss = (i32(status[page]) - 1) >> 31;
    const handStatus = i32(status[atHand]);
    if ((handStatus & ifMiss) === VISITED) break;
    status[atHand] = u8(handStatus & ~ifMiss);
    status[page] = u8(VISITED + ifMiss);
    ring[(head + size) & mask] = page;
    head = (head - ifMiss) & mask;
    missed[i] = u8(-ifMiss);
  }
  ahead.head = head;
  return i;
}

function request(page: i32): bool {
  if (status[page] !== UNCACHED) {
    status[page] = VISITED;
    return false;
  }
  if (freeSlots > 0) freeSlots--;
  else evict();
  ahead.push(page);
  status[page] = UNVISITED;
  return true;
}

function evict(): void {
  for (let isVisited = true; isVisited;) {
    const page = ahead.shift();
    isVisited = status[page] === VISITED;
    status[page] = isVisited ? UNVISITED : UNCACHED;
    if (isVisited) passed.push(page);
    if (ahead.size === 0) {
      const emptied = ahead;
      ahead = passed;
      passed = emptied;
    }
  }
}
