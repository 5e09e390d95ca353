import Fraction from 'fraction.js';
import { Random } from '../base/seeded-random';
import { HIT, type Instance, type Policy } from '../paging/policy';
import { startCache, startExpectation } from '../paging/start';
import { exactChance } from './ratio/subject';

/** The exact probability that each request misses. Throws `NotExact` where that is no fraction. */
export function missChances(policy: Policy, instance: Instance): Fraction[] {
  if (!policy.createExpectation) {
    const cache = startCache(policy, instance, new Random(''));
    return Array.from(instance.requests, (page) => new Fraction(Number(cache.request(page) !== HIT)));
  }
  const expectation = startExpectation(policy, instance);
  return Array.from(instance.requests, (page) => {
    const miss = exactChance(expectation, page).neg().add(1);
    expectation.skip(page);
    return miss;
  });
}

export function total(chances: readonly Fraction[]): Fraction {
  return chances.reduce((sum, chance) => sum.add(chance), new Fraction(0));
}
