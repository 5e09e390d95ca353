// The misses of CLOCK and of FIFO with reinsertion, on a ring of slots.
import { BATCH, countMissed, missed, pages, prefetch } from './counter';
import { reserveBytes, reserved, reserveInts } from './memory';

export { BATCH, missed, pages };

const UNCACHED: u8 = 0;
const BIT_CLEAR: u8 = 1;
const BIT_SET: u8 = 2;

let status = reserveBytes(0);
let ring = reserveInts(0);
let statusOnLoad = BIT_CLEAR;
let cacheSize = 0;
let filled = 0;
let hand = 0;

export function layOut(slots: i32, pageCount: i32, _requestCount: i32, bitOnLoad: i32): f64 {
  cacheSize = slots;
  statusOnLoad = bitOnLoad ? BIT_SET : BIT_CLEAR;
  status = reserveBytes(pageCount);
  ring = reserveInts(slots);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(status, count);
  for (let i = 0; i < count; i++) missed[i] = u8(request(pages[i]));
  return countMissed(count);
}

function request(page: i32): bool {
  if (status[page] !== UNCACHED) {
    status[page] = BIT_SET;
    return false;
  }
  if (filled < cacheSize) filled++;
  else {
    for (; status[ring[hand]] === BIT_SET; advanceHand()) status[ring[hand]] = BIT_CLEAR;
    status[ring[hand]] = UNCACHED;
  }
  ring[hand] = page;
  status[page] = statusOnLoad;
  advanceHand();
  return true;
}

function advanceHand(): void {
  if (++hand === cacheSize) hand = 0;
}
