import type Fraction from 'fraction.js';
import { decimal } from '../../base/figures';
import type { Random } from '../../base/seeded-random';
import { workOfAdversary, worstAdversary, type Adversary, type Move } from '../diffuse/adversary';
import { parseEpsilon } from '../inputs';
import { ADVERSARIES } from './adversaries';
import { fullCacheDirective, policiesDirective, type GeneratorOption, type TraceGenerator } from './generator';

const MOST_WORK = 3e9;

const EPSILON: GeneratorOption<Fraction> = {
  name: 'epsilon',
  description: 'ε, the greatest probability of any page, such as 1/10 or 0.1',
  fallback: (k) => `1/${Math.min(2 * k, 1_000_000)}`,
  parse: parseEpsilon,
};

interface Strategy {
  move(): Move;
  /** Ranks in the recency order count from 0. */
  requested(rank: number): void;
}

export const diffuse: TraceGenerator = {
  kind: 'diffuse',
  group: ADVERSARIES,
  description: 'The conservative diffuse adversary: hard on LRU, with no page likelier than ε',
  options: [EPSILON],
  seeded: true,
  create({ k, random, get }) {
    const epsilon = get(EPSILON);
    const mass = epsilon.inverse().valueOf();
    const worst = workOfAdversary(k, epsilon) <= MOST_WORK ? worstAdversary(k, epsilon) : undefined;
    const outcome = worst
      ? `It is the worst one for LRU, whose ratio on a long trace nears ${decimal(worst.ratio)}. No deterministic policy can guarantee less.`
      : 'The worst one is out of reach at this size; this one always gives ε to the last page, and the rest to the most recent pages outside the cache of LRU.';
    const cached = mass >= 2 ? 1 : mass - 1;
    const strategy = worst
      ? following(worst, k)
      : { move: () => ({ cached, uncached: mass - cached }), requested() {} };
    return {
      comment: `A conservative diffuse adversary: no page is ever likelier than ε = ${epsilon.toFraction()}. ${outcome}`,
      directives: [fullCacheDirective(k), policiesDirective('opt', 'lru', 'fifo', 'mark', 'equitable2')],
      requests: play(strategy, { k, mass, random }),
    };
  },
};

function following({ states, successors, moves }: Adversary, k: number): Strategy {
  let state = 0;
  return {
    move: () => moves[state],
    requested(rank) {
      let layer = 0;
      for (let left = rank; layer < k && left >= states[state][layer]; layer++) left -= states[state][layer];
      state = successors[state * (k + 1) + layer];
    },
  };
}

function* play(strategy: Strategy, { k, mass, random }: { k: number; mass: number; random: Random }) {
  const byRecency = Int32Array.from({ length: k + Math.ceil(mass) }, (_, rank) => (rank < k ? k - rank : rank + 1));
  for (;;) {
    const { cached } = strategy.move();
    const drawn = mass * random.unit();
    const rank = drawn < cached ? Math.floor(drawn) : k + Math.floor(drawn - cached);
    const page = byRecency[rank];
    byRecency.copyWithin(1, 0, rank)[0] = page;
    strategy.requested(rank);
    yield page;
  }
}
