// The two walks of EquitableProbability, at several nodes of the quadrature at once. Each node takes one lane of a
// vector. The distributions are short, so half the time goes to finding their ends, which the nodes share.
import { reserve, reserved, reserveInts } from './memory';

export const NODES = 4;
/** The bytes of one number for every node. */
const ROW = 8 * NODES;
const COINS_PER_SWEEP = 4;
const TAPS = COINS_PER_SWEEP + 1;

export let layerCounts = reserveInts(0);
export let pageCounts = reserveInts(0);
/** The chance of being outranked at each node, and the chance of room that follows. */
export const nodes = reserve(1, ROW);
export const chances = reserve(1, ROW);
/** Row n is the binomial distribution of n tosses. */
const sweepWeights = reserve(TAPS * TAPS, ROW);
let newerMasses: usize = 0;
let olderMasses: usize = 0;
let negligible: f64 = 0;

/** The walk under way. Only the counts from `low` to `high` hold any mass. */
let masses: usize = 0;
let low = 0;
let high = 0;

export function layOut(maxLayers: i32): f64 {
  layerCounts = reserveInts(maxLayers);
  pageCounts = reserveInts(maxLayers);
  newerMasses = reserve(maxLayers + TAPS + 1, ROW);
  olderMasses = reserve(maxLayers + TAPS + 1, ROW);
  return reserved();
}

/** Puts the chance of room for a page of the block into `chances`, for each of the `nodes`. */
export function walk(count: i32, layerTotal: i32, block: i32, dropped: f64): void {
  negligible = dropped;
  for (let lanes = 0; lanes < ROW; lanes += 16) weighSweeps(sweepWeights + lanes, v128.load(nodes + lanes));
  start(newerMasses);
  for (let other = 0, layers = 0; other < block; other++) {
    toss(pageCounts[other], layerTotal);
    raiseTo((layers += layerCounts[other]));
  }
  const newerLow = low;
  const newerHigh = high;
  start(olderMasses);
  for (let other = count - 1, layers = 0; other >= block; other--) {
    toss(pageCounts[other] - i32(other === block), (layers += layerCounts[other]));
  }

  for (let lanes = 0; lanes < ROW; lanes += 16) {
    let chance = f64x2.splat(0);
    let newerBelow = f64x2.splat(0);
    for (let older = high, newer = newerLow; older >= low; older--) {
      for (; newer <= newerHigh && newer < layerTotal - older; newer++) {
        newerBelow = f64x2.add(newerBelow, v128.load(newerMasses + ROW * newer + lanes));
      }
      chance = f64x2.add(chance, f64x2.mul(v128.load(olderMasses + ROW * older + lanes), newerBelow));
    }
    v128.store(chances + lanes, chance);
  }
}

function weighSweeps(weights: usize, heads: v128): void {
  const tails = f64x2.sub(f64x2.splat(1), heads);
  v128.store(weights, f64x2.splat(1));
  for (let row = 1; row < TAPS; row++) {
    let fewerHeads = f64x2.splat(0);
    for (let tap = 0; tap <= row; tap++) {
      const above = v128.load(weights + ROW * (TAPS * (row - 1) + tap));
      v128.store(weights + ROW * (TAPS * row + tap), f64x2.add(f64x2.mul(above, tails), f64x2.mul(fewerHeads, heads)));
      fewerHeads = above;
    }
  }
}

function start(room: usize): void {
  masses = room;
  low = high = 0;
  for (let lanes = 0; lanes < ROW; lanes += 16) v128.store(masses + lanes, f64x2.splat(1));
}

function toss(coins: i32, ceiling: i32): void {
  const least = f64x2.splat(negligible);
  const base = masses;
  let first = low;
  let last = high;
  for (; coins > 0 && first < ceiling; coins -= COINS_PER_SWEEP) {
    const tossed = min(coins, COINS_PER_SWEEP);
    const weights = sweepWeights + ROW * TAPS * tossed;
    for (let lanes = 0; lanes < ROW; lanes += 16) {
      if (tossed > 2) sweep(base + ROW * first + lanes, base + ROW * last + lanes, weights + lanes);
      else shortSweep(base + ROW * first + lanes, base + ROW * last + lanes, weights + lanes);
    }
    for (last += tossed; last > ceiling; last--) addRow(base + ROW * (last - 1), base + ROW * last);
    while (first < last && isBelow(base + ROW * first, least)) first++;
    while (first < last && isBelow(base + ROW * last, least)) last--;
  }
  low = first;
  high = last;
}

/** A third of all sweeps have one coin or two, and take half the arithmetic. */
function shortSweep(first: usize, last: usize, weights: usize): void {
  const w0 = v128.load(weights);
  const w1 = v128.load(weights, ROW);
  const w2 = v128.load(weights, 2 * ROW);
  let due1 = f64x2.splat(0);
  let due2 = due1;
  for (let at = first; at <= last; at += ROW) {
    const here = v128.load(at);
    v128.store(at, f64x2.add(due1, f64x2.mul(w0, here)));
    due1 = f64x2.add(due2, f64x2.mul(w1, here));
    due2 = f64x2.mul(w2, here);
  }
  v128.store(last, due1, ROW);
  v128.store(last, due2, 2 * ROW);
}

function sweep(first: usize, last: usize, weights: usize): void {
  const w0 = v128.load(weights);
  const w1 = v128.load(weights, ROW);
  const w2 = v128.load(weights, 2 * ROW);
  const w3 = v128.load(weights, 3 * ROW);
  const w4 = v128.load(weights, 4 * ROW);
  // What each of the next four counts has received from those before it.
  let due1 = f64x2.splat(0);
  let due2 = due1;
  let due3 = due1;
  let due4 = due1;
  for (let at = first; at <= last; at += ROW) {
    const here = v128.load(at);
    v128.store(at, f64x2.add(due1, f64x2.mul(w0, here)));
    due1 = f64x2.add(due2, f64x2.mul(w1, here));
    due2 = f64x2.add(due3, f64x2.mul(w2, here));
    due3 = f64x2.add(due4, f64x2.mul(w3, here));
    due4 = f64x2.mul(w4, here);
  }
  v128.store(last, due1, ROW);
  v128.store(last, due2, 2 * ROW);
  v128.store(last, due3, 3 * ROW);
  v128.store(last, due4, 4 * ROW);
}

function raiseTo(floor: i32): void {
  for (; low < min(floor, high); low++) addRow(masses + ROW * (low + 1), masses + ROW * low);
  if (low >= floor) return;
  memory.copy(masses + ROW * floor, masses + ROW * low, ROW);
  low = high = floor;
}

function addRow(to: usize, from: usize): void {
  v128.store(to, f64x2.add(v128.load(to), v128.load(from)));
  v128.store(to, f64x2.add(v128.load(to, 16), v128.load(from, 16)), 16);
}

function isBelow(row: usize, least: v128): bool {
  return i64x2.all_true(v128.and(f64x2.lt(v128.load(row), least), f64x2.lt(v128.load(row, 16), least)));
}
