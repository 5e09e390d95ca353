import Fraction from 'fraction.js';
import { NotExact } from './policy';

/** The most page entries that all the states may hold together. */
const MAX_ENTRIES = 100_000;
const MAX_STEPS_WITH_FRACTIONS = 256;
const WORK_OF_A_STATE = 150;
const WORK_OF_A_PAGE = 25;

export interface MixtureState {
  /** Tells apart states that hold the same pages. */
  kind: string;
  pages: readonly number[];
}

interface Part<State> {
  state: State;
  weight: number;
  /** The weight over the mixture's common denominator, while that is kept. */
  numerator: bigint;
}

/** A probability distribution over whole states, for policies whose expectation has no shortcut. */
export class Mixture<State extends MixtureState> {
  work = 0;
  private parts: readonly Part<State>[] = [];
  private denominator = 1n;
  private steps = 0;
  private readonly branching: number;

  /** The number of successors of every state must divide `branching`. */
  constructor(branching: number) {
    this.branching = branching;
  }

  get started(): boolean {
    return this.parts.length > 0;
  }

  start(state: State): void {
    this.parts = [{ state, weight: 1, numerator: 1n }];
  }

  /** Sends each state to one of its successors, uniformly. */
  step(successorCount: (state: State) => number, successor: (state: State, index: number) => State): void {
    const scale = ++this.steps <= MAX_STEPS_WITH_FRACTIONS ? this.branching : 0;
    const merged = new Map<string, Part<State>>();
    for (const part of this.parts) {
      const count = successorCount(part.state);
      const weight = part.weight / count;
      const numerator = scale === 0 ? 0n : part.numerator * BigInt(scale / count);
      for (let index = 0; index < count; index++) {
        const state = successor(part.state, index);
        const key = state.kind + state.pages.join();
        const known = merged.get(key);
        this.work += WORK_OF_A_STATE + WORK_OF_A_PAGE * state.pages.length;
        if (known) {
          known.weight += weight;
          if (scale !== 0) known.numerator += numerator;
        } else if (merged.set(key, { state, weight, numerator }).size * state.pages.length > MAX_ENTRIES) {
          throw new NotExact('its distribution spreads over too many states to follow');
        }
      }
    }
    this.parts = [...merged.values()];
    this.denominator *= BigInt(scale);
  }

  forEach(visit: (state: State, weight: number) => void): void {
    for (const { state, weight } of this.parts) visit(state, weight);
  }

  /** Dividing by the total weight undoes rounding, so that a certainty is exactly 1. */
  mean(valueOf: (state: State) => number): number {
    let sum = 0;
    let total = 0;
    for (const { state, weight } of this.parts) {
      sum += weight * valueOf(state);
      total += weight;
    }
    this.work += WORK_OF_A_PAGE * this.parts.length;
    return sum / total;
  }

  /** Each page's probability of being cached, given that of the page at each position of a state. */
  marginals(chanceAt: (state: State, position: number) => number): Map<number, number> {
    const sums = new Map<number, number>();
    let total = 0;
    for (const { state, weight } of this.parts) {
      state.pages.forEach((page, position) =>
        sums.set(page, (sums.get(page) ?? 0) + weight * chanceAt(state, position)),
      );
      total += weight;
    }
    for (const [page, sum] of sums) sums.set(page, sum / total);
    return sums;
  }

  /** The exact mean of `integerOf(state) / divisor`, during the first steps. */
  meanFraction(integerOf: (state: State) => number, divisor: number): Fraction | undefined {
    if (this.denominator === 0n) return undefined;
    let sum = 0n;
    for (const { state, numerator } of this.parts) sum += numerator * BigInt(integerOf(state));
    return new Fraction(sum, this.denominator * BigInt(divisor));
  }
}
