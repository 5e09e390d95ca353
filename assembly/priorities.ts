// The priorities of the cached pages on a timeline, and a tree over its full leaves that finds the lowest.
import { reserve, reserveInts, Words } from './memory';

export const UNCACHED = i32.MAX_VALUE;
const LEAF = 32;

export let priorityAt = reserveInts(0);
/** A key is a priority above its place, so that the oldest wins a tie. */
let lowestKeys = changetype<Words>(0);
let leafCount = 0;
/** The leaf that is being filled. Most victims are young, so most changes touch no tree. */
let openLeaf = 0;
/** A leaf of zeros and then one of UNCACHED, from which any mask of a leaf's end can be loaded. */
const masks = reserveInts(2 * LEAF);

/** The capacity is a power of two. */
export function layOutPriorities(capacity: i32): void {
  leafCount = capacity / LEAF;
  priorityAt = reserveInts(capacity);
  lowestKeys = changetype<Words>(reserve(2 * leafCount, 8));
}

/** Keeps the priorities before this place, and empties the rest of the timeline. */
export function restartPriorities(place: i32): void {
  for (let i = LEAF; i < 2 * LEAF; i++) masks[i] = UNCACHED;
  for (let later = place; later < LEAF * leafCount; later++) priorityAt[later] = UNCACHED;
  memory.fill(changetype<usize>(lowestKeys), 0xff, 16 * leafCount);
  for (openLeaf = 0; openLeaf < place / LEAF; openLeaf++) update(openLeaf);
}

export function appendPriority(place: i32, priority: i32): void {
  priorityAt[place] = priority;
  if ((place + 1) % LEAF === 0) update(openLeaf++);
}

export function removePriority(place: i32): void {
  priorityAt[place] = UNCACHED;
  if (i32(lowestKeys[leafCount + (place >> 5)]) === place) update(place >> 5);
}

/** The cached place of lowest priority up to and including `last`. */
export function lowestUpTo(last: i32): i32 {
  const leaf = last >> 5;
  let key = lowestOfLeafUpTo(last);
  if (leaf === openLeaf) return i32(min(key, lowestKeys[1]));
  for (let end = leaf; end !== 0; end &= end - 1) key = min(key, lowestKeys[((leafCount + end) >> ctz(end)) - 1]);
  return i32(key);
}

function update(leaf: i32): void {
  let key = lowestOfLeafUpTo(LEAF * leaf + LEAF - 1);
  // To stop where nothing changes would be a mispredicted branch, which costs more than the rest of the way.
  for (let node = leafCount + leaf; node > 0; node >>= 1) {
    lowestKeys[node] = key;
    key = min(key, lowestKeys[node ^ 1]);
  }
}

function lowestOfLeafUpTo(last: i32): u64 {
  const first = last & -LEAF;
  const leaf = changetype<usize>(priorityAt) + 4 * first;
  const mask = changetype<usize>(masks) + 4 * (LEAF - 1 - (last - first));
  let lowest = i32x4.min_s(lowestOfSixteen(leaf, mask), lowestOfSixteen(leaf + 64, mask + 64));
  lowest = i32x4.min_s(lowest, i32x4.shuffle(lowest, lowest, 2, 3, 0, 1));
  lowest = i32x4.min_s(lowest, i32x4.shuffle(lowest, lowest, 1, 0, 3, 2));
  const places = placesInSixteen(leaf, lowest) | (placesInSixteen(leaf + 64, lowest) << 16);
  return (u64(i32x4.extract_lane(lowest, 0)) << 32) | u64(first + ctz(places));
}

function lowestOfSixteen(at: usize, mask: usize): v128 {
  return i32x4.min_s(
    i32x4.min_s(v128.or(v128.load(at), v128.load(mask)), v128.or(v128.load(at, 16), v128.load(mask, 16))),
    i32x4.min_s(v128.or(v128.load(at, 32), v128.load(mask, 32)), v128.or(v128.load(at, 48), v128.load(mask, 48))),
  );
}

function placesInSixteen(at: usize, priority: v128): i32 {
  const lower = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(at), priority), i32x4.eq(v128.load(at, 16), priority));
  const upper = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(at, 32), priority), i32x4.eq(v128.load(at, 48), priority));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(lower, upper));
}
