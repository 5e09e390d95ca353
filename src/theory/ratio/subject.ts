import Fraction from 'fraction.js';
import { Random } from '../../base/seeded-random';
import { NotExact, type Cache, type Expectation, type Instance, type Policy } from '../../paging/policy';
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

/** A policy may describe its own states, where its cache or expectation does not show all of them. */
export interface Explorable extends Policy {
  describeAfter?: (instance: Instance, requests: readonly number[]) => Description;
  /** A description that leaves out what never repeats. States with one sketch are only guessed to be alike. */
  sketchAfter?: Explorable['describeAfter'];
}

export function exactChance(expectation: Expectation, page: number): Fraction {
  const chance = expectation.cachedFraction(page);
  if (!chance) throw new NotExact('its probabilities grow too long to keep as fractions');
  return chance;
}

/** Runs the policy itself on the requests, and describes where that leaves it. */
export function describeAfter(policy: Explorable, instance: Instance, requests: readonly number[]): Description {
  if (policy.describeAfter) return policy.describeAfter(instance, requests);
  if (!policy.createExpectation) {
    const cache = startCache(policy, instance, (unusedRandom ??= new Random('')));
    for (const page of requests) cache.request(page);
    return describeCache(cache);
  }
  const expectation = startExpectation(policy, instance);
  for (const page of requests) expectation.skip(page);
  if (!expectation.state) throw new NotExact('its states cannot be told apart');
  const { groups, rest = String(groups.length), work = 0 } = expectation.state();
  const roles = new Map(groups.flatMap((pages, group) => pages.map((page) => [page, String(group)] as const)));
  return { roles, rest, chanceOf: (page) => exactChance(expectation, page), work };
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
