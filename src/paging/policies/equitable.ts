// EQUITABLE holds a random one of the caches that OPT may hold now, drawn so that every way of revealing which one OPT
// does hold costs it the same. PriorityCache is one run of it, and LayersExpectation its distribution.
// Chrobak and Noga, "Competitive Analysis of Randomized Paging Algorithms"; Bein, Larmore and Noga, "Equitable Revisited".
import { equitable as equitable2Kernel } from '#kernels';
import type { Family } from '../../base/catalog';
import { harmonic } from '../../base/harmonic';
import type { Random } from '../../base/seeded-random';
import { kernelCounter } from '../kernel-counter';
import { LayersExpectation, type SupportLimit } from '../layers-expectation';
import type { Policy } from '../policy';
import { PriorityCache, type Priorities } from '../priority-cache';

export const equitable = variant('equitable', 'Optimally competitive; spreads the cache over the support', () => ({}));

export const equitable2: Policy = {
  ...variant('equitable2', 'EQUITABLE with forgiveness: tracks at most 3k pages', (k) => ({ forgiveAt: 3 * k })),
  createCounter: (instance, random) => kernelCounter(equitable2Kernel, instance, { random }),
};

/** The paper proves H_k for forgiving at 3k pages, and for no other number. */
export const equitable2At: Family<Policy> = {
  name: 'equitable2',
  member(argument) {
    const pages = Number(argument);
    if (!/^\d{1,9}$/.test(argument) || pages === 0)
      return 'equitable2:N needs the number of pages at which it forgives, as in equitable2:7';
    return {
      ...variant(`equitable2:${pages}`, `EQUITABLE that tracks at most ${pages} pages`, () => ({ forgiveAt: pages })),
      competitiveRatio: `H_k where 3k = ${pages}`,
      bound: (k) => (pages === 3 * k ? harmonic(k) : undefined),
      refuses: (k) => (pages < k ? `it tracks at most ${pages} pages, so k can be at most that` : undefined),
    };
  },
};

export const equitableBounded = variant(
  'equitable-bounded',
  'EQUITABLE that starts afresh when it tracks 5k²H_k pages',
  // The product is a whole number for small k, and rounding must not push it to the next one.
  (k) => ({ resetAt: Math.ceil(5 * k * k * harmonic(k) * (1 - 1e-14)) }),
);

function variant(id: string, description: string, limitFor: (cacheSize: number) => SupportLimit): Policy {
  return {
    id,
    description,
    competitiveRatio: 'H_k',
    bound: harmonic,
    createCache: (instance, random) =>
      new PriorityCache(instance, new UniformPriorities(random), limitFor(instance.cacheSize)),
    createExpectation: (instance) => new LayersExpectation(instance, limitFor(instance.cacheSize)),
    skipsCheaply: true,
  };
}

class UniformPriorities implements Priorities {
  readonly name = 'random priority';

  constructor(private readonly random: Random) {}

  onRequest(): number {
    return this.random.bits30() + 1;
  }
}
