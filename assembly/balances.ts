// A boundary opens one place in the cache and a cached page takes one. Summed from the start of the timeline, that
// balance is never negative, and where it is 0 the older layers hold all the pages that they may.
import { reserve, reserveInts } from './memory';

const LEAF = 64;
const CHILDREN = 16;
const BITS = 4;
/** Below any balance, so that every search ends in the open leaf at the latest. */
const ALWAYS_FULL = -(1 << 29);

/** A byte for each place: the balance after it, less that before its leaf. */
let inLeaf: usize = 0;
/**
 * A tree over the leaves, in which the children of node n are 16n … 16n + 15 and the root is 1. For each node: the
 * balance before it less that before its parent, and the least change of the balance over any of its prefixes.
 */
let before = reserveInts(0);
let least = reserveInts(0);
let leafCount = 0;
let firstLeaf = 0;
/** The leaf that is being filled, whose least change the tree does not follow. */
let openLeaf = 0;
/** A leaf of zeros and then one of ones, from which a step at any place can be loaded. */
const steps = reserve(2 * LEAF, 1);
/** The same for the children of a node. */
const childSteps = reserveInts(2 * CHILDREN);

/** The capacity is a power of two, and has room for two leaves. */
export function layOutBalances(capacity: i32): void {
  leafCount = capacity / LEAF;
  for (firstLeaf = CHILDREN; firstLeaf < leafCount;) firstLeaf *= CHILDREN;
  inLeaf = reserve(capacity, 1);
  before = reserveInts(firstLeaf + leafCount + CHILDREN);
  least = reserveInts(firstLeaf + leafCount + CHILDREN);
}

/** For compacting the timeline from its start; `restartBalances` must follow. */
export function setStep(place: i32, step: i32): void {
  store<i8>(inLeaf + place, step + select(load<i8>(inLeaf + place - 1), 0, place % LEAF));
}

/** From this place on, each has both its boundary and a cached page. */
export function restartBalances(place: i32): void {
  memory.fill(steps + LEAF, 1, LEAF);
  for (let child = CHILDREN; child < 2 * CHILDREN; child++) childSteps[child] = 1;
  memory.fill(inLeaf + place, 0, LEAF * leafCount - place);
  for (let later = place; later % LEAF !== 0; later++) setStep(later, 0);
  openLeaf = place / LEAF;
  rebuild(1);
}

/** Returns the node's change of the balance. */
function rebuild(node: i32): i32 {
  if (node >= firstLeaf) {
    least[node] = leastIn(node - firstLeaf);
    return load<i8>(inLeaf + LEAF * (node - firstLeaf), LEAF - 1);
  }
  let sum = 0;
  let lowest = i32.MAX_VALUE;
  for (let child = CHILDREN * node; child < CHILDREN * (node + 1); child++) {
    const firstBelow = child << (clz(child) - clz(firstLeaf));
    if (firstBelow >= firstLeaf + leafCount) break;
    before[child] = sum;
    sum += rebuild(child);
    lowest = min(lowest, before[child] + least[child]);
  }
  least[node] = lowest;
  return sum;
}

/** Follows the timeline's growth to this place. */
export function reachPlace(place: i32): void {
  if (place >> 6 === openLeaf) return;
  openLeaf++;
  update(openLeaf - 1, openLeaf, false);
}

export function removePageAndBoundary(page: i32, boundary: i32): void {
  const pageLeaf = page >> 6;
  const boundaryLeaf = boundary >> 6;
  addSteps<i8>(inLeaf + LEAF * pageLeaf, steps + LEAF - (page & (LEAF - 1)), true);
  addSteps<i8>(inLeaf + LEAF * boundaryLeaf, steps + LEAF - (boundary & (LEAF - 1)), false);
  if (min(pageLeaf, boundaryLeaf) !== openLeaf) update(pageLeaf, boundaryLeaf, true);
}

/** The first place, from this one on, after which the balance is 0. */
export function firstFullFrom(place: i32): i32 {
  let node = firstLeaf + (place >> 6);
  let balance = 0;
  for (let above = node; above > 1; above >>= BITS) balance += before[above];
  const ahead = fullPlaces(place >> 6, balance) >> place;
  if (ahead !== 0) return place + i32(ctz(ahead));

  let full: i32;
  do {
    balance -= before[node];
    full = fullChildren(node >> BITS, balance) & (-2 << (node & (CHILDREN - 1)));
    node >>= BITS;
  } while (full === 0);
  node = CHILDREN * node + ctz(full);
  for (balance += before[node]; node < firstLeaf; balance += before[node])
    node = CHILDREN * node + ctz(fullChildren(node, balance));
  return LEAF * (node - firstLeaf) + i32(ctz(fullPlaces(node - firstLeaf, balance)));
}

/** A bit for each child of a node in which the balance comes to 0, given that before the node. */
function fullChildren(node: i32, balance: i32): i32 {
  const limit = i32x4.splat(1 - balance);
  const lower = i16x8.narrow_i32x4_s(i32x4.gt_s(limit, leastOfFour(node, 0)), i32x4.gt_s(limit, leastOfFour(node, 4)));
  const upper = i16x8.narrow_i32x4_s(i32x4.gt_s(limit, leastOfFour(node, 8)), i32x4.gt_s(limit, leastOfFour(node, 12)));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(lower, upper));
}

/** A bit for each place of a leaf after which the balance is 0, given that before the leaf. */
function fullPlaces(leaf: i32, balance: i32): u64 {
  const full = i8x16.splat(i8(-min(balance, LEAF + 1)));
  const at = inLeaf + LEAF * leaf;
  return equalsAt(at, 0, full) | equalsAt(at, 16, full) | equalsAt(at, 32, full) | equalsAt(at, 48, full);
}

function equalsAt(leaf: usize, offset: i32, value: v128): u64 {
  return u64(i8x16.bitmask(i8x16.eq(v128.load(leaf + offset), value))) << offset;
}

/** Adds or subtracts 64 bytes of lanes. V8 would not unroll a loop. */
function addSteps<Lane>(to: usize, from: usize, isRise: bool): void {
  addVector<Lane>(to, from, isRise);
  addVector<Lane>(to + 16, from + 16, isRise);
  addVector<Lane>(to + 32, from + 32, isRise);
  addVector<Lane>(to + 48, from + 48, isRise);
}

function addVector<Lane>(to: usize, from: usize, isRise: bool): void {
  const old = v128.load(to);
  v128.store(to, isRise ? v128.add<Lane>(old, v128.load(from)) : v128.sub<Lane>(old, v128.load(from)));
}

/** Follows up a change of two leaves, or of one given twice. A rise and a fall cancel where their paths meet. */
function update(risen: i32, fallen: i32, hasSteps: bool): void {
  let node = firstLeaf + risen;
  let lowest = leastIn(risen);
  if (risen !== fallen) {
    let other = firstLeaf + fallen;
    least[other] = leastIn(fallen);
    while (node !== other) {
      least[node] = lowest;
      if (hasSteps) {
        shiftAfter(node, true);
        shiftAfter(other, false);
      }
      node >>= BITS;
      other >>= BITS;
      lowest = leastOf(node);
      if (node !== other) least[other] = leastOf(other);
    }
  }
  while (node > 1 && least[node] !== lowest) {
    least[node] = lowest;
    lowest = leastOf((node >>= BITS));
  }
}

/** Moves the balance before each later child of the same parent. */
function shiftAfter(node: i32, isRise: bool): void {
  const children = changetype<usize>(before) + 4 * (node & -CHILDREN);
  const from = changetype<usize>(childSteps) + 4 * (CHILDREN - 1 - (node & (CHILDREN - 1)));
  addSteps<i32>(children, from, isRise);
}

/** For four children of a node, from this one on: the least change from the node's start to a place in each. */
function leastOfFour(node: i32, child: i32): v128 {
  const offset = 4 * (CHILDREN * node + child);
  return i32x4.add(v128.load(changetype<usize>(before) + offset), v128.load(changetype<usize>(least) + offset));
}

function leastOf(node: i32): i32 {
  let lowest = i32x4.min_s(
    i32x4.min_s(leastOfFour(node, 0), leastOfFour(node, 4)),
    i32x4.min_s(leastOfFour(node, 8), leastOfFour(node, 12)),
  );
  lowest = i32x4.min_s(lowest, i32x4.shuffle(lowest, lowest, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.min_s(lowest, i32x4.shuffle(lowest, lowest, 1, 0, 3, 2)), 0);
}

function leastIn(leaf: i32): i32 {
  const at = inLeaf + LEAF * leaf;
  let lowest = i8x16.min_s(
    i8x16.min_s(v128.load(at), v128.load(at, 16)),
    i8x16.min_s(v128.load(at, 32), v128.load(at, 48)),
  );
  lowest = i8x16.min_s(lowest, i64x2.shuffle(lowest, lowest, 1, 0));
  lowest = i8x16.min_s(lowest, i64x2.shr_u(lowest, 32));
  lowest = i8x16.min_s(lowest, i64x2.shr_u(lowest, 16));
  lowest = i8x16.min_s(lowest, i64x2.shr_u(lowest, 8));
  return select<i32>(ALWAYS_FULL, i8x16.extract_lane_s(lowest, 0), leaf === openLeaf);
}
