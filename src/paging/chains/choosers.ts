// A policy that takes its chances from a `Chooser` is defined once, and can be both sampled and followed exactly.
import type { Random } from '../../base/seeded-random';
import { NotExact } from '../policy';

/** Decides which outcome each draw takes. Weights are positive; without them, all outcomes are alike. */
export interface Chooser {
  pick(count: number, weights?: readonly number[]): number;
}

export function totalWeight(weights: readonly number[]): number {
  return weights.reduce((total, weight) => total + weight, 0);
}

/** The draws of one run. Each takes one number from the stream. */
export class RandomChooser implements Chooser {
  constructor(private readonly random: Random) {}

  pick(count: number, weights?: readonly number[]): number {
    if (!weights) return this.random.below(count);
    let rest = (this.random.below(2 ** 32) / 2 ** 32) * totalWeight(weights);
    const index = weights.findIndex((weight) => (rest -= weight) < 0);
    return index < 0 ? count - 1 : index;
  }
}

/** For a run that is the only one as long as nothing is left to chance. */
export const NO_DRAWS: Chooser = {
  pick(count) {
    if (count > 1) throw new NotExact('it draws');
    return 0;
  },
};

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
  private drawn = 0;

  pick(count: number, weights?: readonly number[]): number {
    const index = this.turn(count);
    this.odds.push(weights ? [weights[index], totalWeight(weights)] : [1, count]);
    return index;
  }

  /** One of outcomes whose odds are known already. */
  among<Outcome>(outcomes: readonly [Outcome, Odds[]][]): Outcome {
    const [outcome, odds] = outcomes[this.turn(outcomes.length)];
    this.odds.push(...odds);
    return outcome;
  }

  /** Returns false after the last combination. */
  advance(): boolean {
    const { dials } = this;
    this.odds = [];
    this.drawn = 0;
    for (let last; (last = dials.at(-1)); dials.pop()) if (++last.index < last.count) return true;
    return false;
  }

  private turn(count: number): number {
    this.overran ||= this.drawn === MOST_DRAWS;
    if (this.overran) throw new NotExact(`it can draw more than ${MOST_DRAWS} times in one request`);
    return (this.dials[this.drawn++] ??= { index: 0, count }).index;
  }
}
