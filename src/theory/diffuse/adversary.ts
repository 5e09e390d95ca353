// Koutsoupias and Papadimitriou, "Beyond Competitive Analysis", section 2.
import type Fraction from 'fraction.js';
import { ignoreProgress, type Progress } from '../../base/progress';
import { afterNewPage, afterRequestIn, coneSizes, revealedCount, total, type LayerSizes } from '../layer-sizes';

const TOLERANCE = 1e-10;
/** Keeping part of the old values stops a periodic chain from oscillating. */
const STEP = 0.9;

/** A conservative move, in units of ε: the mass on recency ranks 1, 2, … and on ranks k + 1, k + 2, …. */
export interface Move {
  cached: number;
  uncached: number;
}

/** The adversary that is worst for LRU. Its states are the layer sizes, and state 0 is the cone. */
export interface Adversary {
  ratio: number;
  states: LayerSizes[];
  /** At `state · (k + 1) + layer`; layer k stands for a page outside the support. */
  successors: Int32Array;
  moves: Move[];
}

/** Up to renaming pages, with a support of at most k + `spread`. */
export function offsetFunctionCount(cacheSize: number, spread: number): number {
  let count = 1;
  for (let i = 1; i <= Math.min(cacheSize - 1, spread); i++) count *= (cacheSize + spread - i) / i;
  return count;
}

/** A deterministic estimate of what `worstAdversary` costs, in about nanoseconds. */
export function workOfAdversary(cacheSize: number, epsilon: Fraction): number {
  const spread = Math.ceil(epsilon.inverse().valueOf());
  const states = offsetFunctionCount(cacheSize, spread);
  const moves = (Math.min(cacheSize, spread) + 1) * (epsilon.n === 1n ? 1 : 2);
  const sweeps = 20 + 20 * Math.sqrt(spread);
  return states * (cacheSize + 1) * (300 + 40 * cacheSize + 4 * moves * sweeps);
}

/**
 * Value iteration in which one step lasts until OPT's next miss, so that the gain of a step is the ratio itself.
 * The least and the greatest gain over all states enclose it, and the iteration runs until they meet.
 */
export function worstAdversary(cacheSize: number, epsilon: Fraction, progress: Progress = ignoreProgress): Adversary {
  const choices = conservativeMoves(cacheSize, epsilon);
  const { states, successors } = reachableStates(cacheSize, cacheSize + Math.ceil(choices[0].uncached), progress);
  const revealed = states.map(revealedCount);
  // A request in the support reveals one more page or changes nothing, so this order needs no value twice.
  const order = states.map((_, state) => state).sort((a, b) => revealed[b] - revealed[a]);
  const moves = states.map(() => choices[0]);
  const values = new Float64Array(states.length);
  const next = new Float64Array(states.length);

  const valueOf = (state: number, { cached, uncached }: Move): number => {
    const sizes = states[state];
    const row = state * (cacheSize + 1);
    let rank = revealed[state];
    const moving = uncached + Math.max(0, cached - rank);
    let sum = uncached;
    // Counted from rank k, since adding k to a sliver of mass would round it away.
    let uncachedInSupport = 0;
    for (let layer = rank; layer < cacheSize; layer++) {
      const last = rank + sizes[layer];
      const upToLast = Math.max(0, Math.min(last - cacheSize, uncached));
      const mass = Math.max(0, Math.min(last, cached) - rank) + (upToLast - uncachedInSupport);
      sum += mass * next[successors[row + layer]];
      uncachedInSupport = upToLast;
      rank = last;
    }
    return (sum + (uncached - uncachedInSupport) * values[successors[row + cacheSize]]) / moving;
  };

  for (;;) {
    let least = Infinity;
    let most = -Infinity;
    for (const state of order) {
      let best = -Infinity;
      for (const move of choices) {
        const value = valueOf(state, move);
        if (value <= best) continue;
        best = value;
        moves[state] = move;
      }
      next[state] = best;
      least = Math.min(least, best - values[state]);
      most = Math.max(most, best - values[state]);
    }
    if (most - least < TOLERANCE) return { ratio: Number(((least + most) / 2).toFixed(9)), states, successors, moves };
    progress(Math.max(0, Math.log(most - least) / Math.log(TOLERANCE)));
    for (let state = 0; state < values.length; state++) values[state] += STEP * (next[state] - values[state] - least);
  }
}

/** At most one page gets a part of ε, so one of the two masses is whole. A move with no miss gains nothing. */
function conservativeMoves(cacheSize: number, epsilon: Fraction): Move[] {
  const mass = epsilon.inverse();
  const moves: Move[] = [];
  for (let whole = 0; whole <= cacheSize && mass.gt(whole); whole++) {
    const offsets = mass.d === 1n || whole === cacheSize ? [0] : [0, mass.mod(1)];
    for (const offset of offsets) {
      const uncached = mass.sub(whole).sub(offset);
      if (uncached.gt(0)) moves.push({ cached: mass.sub(uncached).valueOf(), uncached: uncached.valueOf() });
    }
  }
  return moves;
}

function reachableStates(cacheSize: number, deepestRank: number, progress: Progress) {
  const states: LayerSizes[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (sizes: LayerSizes) => {
    const key = sizes.join();
    const number = numbers.get(key) ?? states.push(sizes) - 1;
    numbers.set(key, number);
    return number;
  };
  numberOf(coneSizes(cacheSize));
  const successors: number[] = [];
  for (const [state, sizes] of states.entries()) {
    if (state % 4096 === 0) progress(0);
    for (let layer = 0; layer < cacheSize; layer++) successors.push(numberOf(afterRequestIn(sizes, layer)));
    successors.push(total(sizes) < deepestRank ? numberOf(afterNewPage(sizes)) : state);
  }
  return { states, successors: Int32Array.from(successors) };
}
