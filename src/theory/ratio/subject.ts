import Fraction from 'fraction.js';
import { Random } from '../../base/seeded-random';
import { KnowledgeExpectation } from '../../paging/knowledge/expectation';
import { LayersExpectation } from '../../paging/layers-expectation';
import { MarkExpectation } from '../../paging/policies/mark';
import { PartitionExpectation } from '../../paging/policies/partition';
import { NotExact, type Cache, type Expectation, type Instance, type Policy } from '../../paging/policy';
import { startCache, startExpectation } from '../../paging/start';

const HELD = new Fraction(1);
const NOT_HELD = new Fraction(0);
const WORK_OF_A_MIXED_STATE = 2000;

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
  if (expectation instanceof KnowledgeExpectation) {
    const byRecency = [...new Set([...requests.toReversed(), ...instance.initial])];
    return { ...describeMixture(expectation, byRecency, chanceOf), chanceOf };
  }
  const groups = groupsOf(expectation);
  const roles = new Map(groups.flatMap((pages, group) => pages.map((page) => [page, String(group)] as const)));
  return { roles, rest: String(groups.length), chanceOf, work: 0 };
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

/** These expectations depend on nothing but an ordered list of sets of pages. */
function groupsOf(expectation: Expectation): number[][] {
  if (expectation instanceof LayersExpectation) return expectation.layers.toArrays();
  if (expectation instanceof PartitionExpectation) return expectation.groups.toArrays();
  if (expectation instanceof MarkExpectation) {
    const cached = [...expectation.cached()];
    return [true, false].map((marked) =>
      cached.filter(([, chance]) => (chance === 1) === marked).map(([page]) => page),
    );
  }
  throw new NotExact('its states cannot be told apart');
}

/** Knowledge states break ties by recency, so a page's role is its rank in that order. */
function describeMixture(
  expectation: KnowledgeExpectation,
  byRecency: readonly number[],
  chanceOf: Description['chanceOf'],
): Omit<Description, 'chanceOf'> {
  const named = expectation.cached();
  const ranked = byRecency.filter((page) => named.has(page));
  const parts: string[] = [];
  expectation.states.forEach(({ kind, pages }, weight) =>
    parts.push(`${kind}${pages.map((page) => ranked.indexOf(page)).join('.')}:${weight.toPrecision(12)}`),
  );
  return {
    roles: new Map(ranked.map((page, rank) => [page, `${rank}:${chanceOf(page).toFraction()}`])),
    rest: parts.sort().join(),
    work: 4 * expectation.work + WORK_OF_A_MIXED_STATE * parts.length,
  };
}
