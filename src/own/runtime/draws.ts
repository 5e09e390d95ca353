import { Random } from '../../base/seeded-random';
import type { Random as PolicyRandom } from '../policy-api';
import { Mistake } from './mistake';

/** Decides which outcome each draw takes. Weights are positive; without them, all outcomes are alike. */
export interface Chooser {
  pick(count: number, weights?: readonly number[]): number;
}

/** The policy's `step.random`. */
export function randomFor(source: { chooser: Chooser }): PolicyRandom {
  const pick = <T>(items: readonly T[], weights?: readonly number[]) => {
    if (items.length === 0) throw new Mistake('bad-draw', 'there is nothing to draw from');
    return items[items.length === 1 ? 0 : source.chooser.pick(items.length, weights)];
  };
  const weighted = <T>(items: Iterable<T>, weightOf: (item: T) => number) => {
    const all = [...items];
    const weights = all.map((item) => weightOf(item));
    if (!weights.every((weight) => typeof weight === 'number' && weight >= 0) || !Number.isFinite(sum(weights)))
      throw new Mistake('bad-draw', 'a weight must be a finite number, and not negative');
    return pick(
      all.filter((_, index) => weights[index] > 0),
      weights.filter((weight) => weight > 0),
    );
  };
  return Object.freeze({
    choice: <T>(items: Iterable<T>) => pick([...items]),
    weighted,
    chance(times: number, outOf: number) {
      if (!(times >= 0 && times <= outOf && outOf > 0))
        throw new Mistake('bad-draw', 'chance(times, outOf) needs times from 0 to outOf, as in chance(1, 3)');
      return weighted([true, false], (isTrue) => (isTrue ? times : outOf - times));
    },
  });
}

function sum(weights: readonly number[]): number {
  return weights.reduce((total, weight) => total + weight, 0);
}

const DRAWS_OF_A_STREAM = 1024;

/** The draws of one run. The seed and the count of draws so far are its whole state. */
export class SeededDraws implements Chooser {
  private stream?: Random;

  constructor(
    private readonly seed: string,
    public drawn = 0,
  ) {}

  pick(count: number, weights?: readonly number[]): number {
    const place = this.drawn % DRAWS_OF_A_STREAM;
    if (!this.stream || place === 0) {
      this.stream = new Random(this.seed, Math.floor(this.drawn / DRAWS_OF_A_STREAM));
      for (let skipped = 0; skipped < place; skipped++) this.stream.bits30();
    }
    this.drawn++;
    if (!weights) return this.stream.below(count);
    let rest = (this.stream.below(2 ** 32) / 2 ** 32) * sum(weights);
    const index = weights.findIndex((weight) => (rest -= weight) < 0);
    return index < 0 ? count - 1 : index;
  }
}

export const MOST_DRAWS = 32;

/** The chance of one draw's outcome. */
export type Odds = [weight: number, outOf: number];

/** Takes every combination of outcomes in turn, advancing the last draw first. */
export class Odometer implements Chooser {
  /** A request drew more than `MOST_DRAWS` times, so its outcomes may have no end. */
  overran = false;
  /** Of the draws so far in this combination. */
  odds: Odds[] = [];
  private readonly dials: { index: number; count: number }[] = [];

  pick(count: number, weights?: readonly number[]): number {
    if (this.odds.length === MOST_DRAWS) {
      this.overran = true;
      throw new Mistake('bad-draw', 'it draws too often');
    }
    const { index } = (this.dials[this.odds.length] ??= { index: 0, count });
    this.odds.push(weights ? [weights[index], sum(weights)] : [1, count]);
    return index;
  }

  /** Returns false after the last combination. */
  advance(): boolean {
    const { dials } = this;
    this.odds = [];
    for (let last; (last = dials.at(-1)); dials.pop()) if (++last.index < last.count) return true;
    return false;
  }
}
