// The two walks of EquitableProbability, at two nodes of the quadrature at once: each takes one lane of every vector.
import { reserve, reserved, reserveInts } from './memory';

const COINS_PER_SWEEP = 4;
const TAPS = COINS_PER_SWEEP + 1;

export let layerCounts = reserveInts(0);
export let pageCounts = reserveInts(0);
export const chances = reserve(1, 16);
/** Row n is the binomial distribution of n tosses. */
const sweepWeights = reserve(TAPS * TAPS, 16);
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
  newerMasses = reserve(maxLayers + TAPS + 1, 16);
  olderMasses = reserve(maxLayers + TAPS + 1, 16);
  return reserved();
}

/** Puts the chance of room for a page of the block into `chances`, for each chance of being outranked. */
export function walk(count: i32, layerTotal: i32, block: i32, first: f64, second: f64, dropped: f64): void {
  negligible = dropped;
  weighSweeps(f64x2(first, second));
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

  let chance = f64x2.splat(0);
  let newerBelow = f64x2.splat(0);
  for (let older = high, newer = newerLow; older >= low; older--) {
    for (; newer <= newerHigh && newer < layerTotal - older; newer++) {
      newerBelow = f64x2.add(newerBelow, v128.load(newerMasses + 16 * newer));
    }
    chance = f64x2.add(chance, f64x2.mul(massOf(older), newerBelow));
  }
  v128.store(chances, chance);
}

function weighSweeps(heads: v128): void {
  const tails = f64x2.sub(f64x2.splat(1), heads);
  v128.store(sweepWeights, f64x2.splat(1));
  for (let row = 1; row < TAPS; row++) {
    let fewerHeads = f64x2.splat(0);
    for (let tap = 0; tap <= row; tap++) {
      const above = v128.load(sweepWeights + 16 * (TAPS * (row - 1) + tap));
      v128.store(
        sweepWeights + 16 * (TAPS * row + tap),
        f64x2.add(f64x2.mul(above, tails), f64x2.mul(fewerHeads, heads)),
      );
      fewerHeads = above;
    }
  }
}

function start(room: usize): void {
  masses = room;
  low = high = 0;
  v128.store(masses, f64x2.splat(1));
}

function massOf(count: i32): v128 {
  return v128.load(masses + 16 * count);
}

function toss(coins: i32, ceiling: i32): void {
  const least = f64x2.splat(negligible);
  for (; coins > 0 && low < ceiling; coins -= COINS_PER_SWEEP) {
    if (coins > 2) sweep(min(coins, COINS_PER_SWEEP));
    else shortSweep(coins);
    for (; high > ceiling; high--) v128.store(masses + 16 * (high - 1), f64x2.add(massOf(high - 1), massOf(high)));
    while (low < high && i64x2.all_true(f64x2.lt(massOf(low), least))) low++;
    while (low < high && i64x2.all_true(f64x2.lt(massOf(high), least))) high--;
  }
}

/** A third of all sweeps have one coin or two, and take half the arithmetic. */
function shortSweep(coins: i32): void {
  const weights = sweepWeights + 16 * TAPS * coins;
  const w0 = v128.load(weights);
  const w1 = v128.load(weights, 16);
  const w2 = v128.load(weights, 32);
  let due1 = f64x2.splat(0);
  let due2 = due1;
  const end = masses + 16 * high;
  for (let at = masses + 16 * low; at <= end; at += 16) {
    const here = v128.load(at);
    v128.store(at, f64x2.add(due1, f64x2.mul(w0, here)));
    due1 = f64x2.add(due2, f64x2.mul(w1, here));
    due2 = f64x2.mul(w2, here);
  }
  v128.store(end, due1, 16);
  v128.store(end, due2, 32);
  high += coins;
}

function sweep(coins: i32): void {
  const weights = sweepWeights + 16 * TAPS * coins;
  const w0 = v128.load(weights);
  const w1 = v128.load(weights, 16);
  const w2 = v128.load(weights, 32);
  const w3 = v128.load(weights, 48);
  const w4 = v128.load(weights, 64);
  // What each of the next four counts has received from those before it.
  let due1 = f64x2.splat(0);
  let due2 = due1;
  let due3 = due1;
  let due4 = due1;
  const end = masses + 16 * high;
  for (let at = masses + 16 * low; at <= end; at += 16) {
    const here = v128.load(at);
    v128.store(at, f64x2.add(due1, f64x2.mul(w0, here)));
    due1 = f64x2.add(due2, f64x2.mul(w1, here));
    due2 = f64x2.add(due3, f64x2.mul(w2, here));
    due3 = f64x2.add(due4, f64x2.mul(w3, here));
    due4 = f64x2.mul(w4, here);
  }
  v128.store(end, due1, 16);
  v128.store(end, due2, 32);
  v128.store(end, due3, 48);
  v128.store(end, due4, 64);
  high += coins;
}

function raiseTo(floor: i32): void {
  if (low >= floor) return;
  let raised = f64x2.splat(0);
  for (let count = low, last = min(floor, high); count <= last; count++) raised = f64x2.add(raised, massOf(count));
  v128.store(masses + 16 * floor, raised);
  low = floor;
  high = max(high, floor);
}
