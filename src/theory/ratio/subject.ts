import Fraction from 'fraction.js';
import { Random } from '../../base/seeded-random';
import { NotExact, type Cache, type Instance, type Policy } from '../../paging/policy';
import { startCache, startExpectation } from '../../paging/start';

const HELD = new Fraction(1);
const NOT_HELD = new Fraction(0);

/** A deterministic policy never draws from it. */
let unusedRandom: Random | undefined;

/** A policy's whole state, in terms that do not depend on the names of the pages. */
export interface Description {
  /** Each page that the policy holds or remembers. Swapping two pages of one role changes nothing. */
  roles: Map<number, string>;
  /** Whatever the roles leave out. */
  rest: string;
  chanceOf(page: number): Fraction;
  /** What it took to get here, beyond the usual, in about nanoseconds. */
  work: number;
}

/** Runs the policy itself on the requests, and describes where that leaves it. */
export function describeAfter(policy: Policy, instance: Instance, requests: readonly number[]): Description {
  if (!policy.createExpectation) {
    const cache = startCache(policy, instance, (unusedRandom ??= new Random('')));
    for (const page of requests) cache.request(page);
    return describeCache(cache);
  }
  const expectation = startExpectation(policy, instance);
  for (const page of requests) expectation.skip(page);
  const chanceOf = (page: number) => {
    const chance = expectation.cachedFraction(page);
    if (!chance) throw new NotExact('its probabilities grow too long to keep as fractions');
    return chance;
  };
  if (!expectation.state) throw new NotExact('its states cannot be told apart');
  const { groups, rest = String(groups.length), work = 0 } = expectation.state();
  const roles = new Map(groups.flatMap((pages, group) => pages.map((page) => [page, String(group)] as const)));
  return { roles, rest, chanceOf, work };
}

function describeCache(cache: Cache): Description {
  const { entries, note = '' } = cache.inspect();
  return {
    roles: new Map(
      entries.map(({ page, cached, bit, tag = '' }, place) => [
        page,
        `${place}${cached ? '+' : '-'}${bit ? '*' : ''}${tag}`,
      ]),
    ),
    rest: note,
    chanceOf: (page) => (entries.some((entry) => entry.page === page && entry.cached) ? HELD : NOT_HELD),
    work: 0,
  };
}
