// What every counter shares. Its `serve` takes up to BATCH `pages`, sets `missed` for each, and returns the misses.
import { reserve, reserveInts } from './memory';

export const BATCH = 4096;
export const pages = reserveInts(BATCH);
export const missed = changetype<StaticArray<u8>>(reserve(BATCH, 1));
const discarded = reserve(1, 4);

/** Brings a batch's entries of a table into the CPU's cache. In a loop this tight, many of its misses overlap. */
export function prefetch<Entry>(perPage: StaticArray<Entry>, count: i32): void {
  let all = 0;
  for (let i = 0; i < count; i += 4) {
    all |=
      i32(perPage[pages[i]]) | i32(perPage[pages[i + 1]]) | i32(perPage[pages[i + 2]]) | i32(perPage[pages[i + 3]]);
  }
  store<i32>(discarded, all);
}

export function countMissed(count: i32): i32 {
  let misses = 0;
  for (let i = 0; i < count; i++) misses += missed[i];
  return misses;
}
