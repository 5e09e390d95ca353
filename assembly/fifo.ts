// FIFO's misses. A page is cached until k more have been loaded, so a count of the loads tells hits from misses.
import { BATCH, missed, pages, prefetch } from './counter';
import { reserved, reserveInts } from './memory';

export { BATCH, missed, pages };

let leavesAt = reserveInts(0);
let cacheSize = 0;
let loadsSoFar = 0;

export function layOut(slots: i32, pageCount: i32): f64 {
  cacheSize = slots;
  leavesAt = reserveInts(pageCount);
  return reserved();
}

export function serve(count: i32): i32 {
  prefetch(leavesAt, count);
  let loads = loadsSoFar;
  for (let i = 0; i < count; i++) {
    const page = pages[i];
    const leaves = leavesAt[page];
    const isMiss = i32(leaves <= loads);
    loads += isMiss;
    leavesAt[page] = leaves + ((loads + cacheSize - leaves) & -isMiss);
    missed[i] = u8(isMiss);
  }
  const misses = loads - loadsSoFar;
  loadsSoFar = loads;
  return misses;
}
