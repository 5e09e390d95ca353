// PARTITION groups pages by age. Each closed group joins the survivors of the older ones in a round that one random
// page loses, and the pages that lose no round are cached.
// McGeoch and Sleator, "A Strongly Competitive Randomized Paging Algorithm".
import Fraction from 'fraction.js';
import { harmonic } from '../../base/harmonic';
import { PartitionCache } from '../partition-cache';
import { PartitionGroups } from '../partition-groups';
import type { Expectation, ExpectationState, Instance, Policy } from '../policy';

export const partition: Policy = {
  id: 'partition',
  description: 'The first optimally competitive policy: a tournament over groups of pages',
  competitiveRatio: 'H_k',
  bound: harmonic,
  createCache: (instance, random) => new PartitionCache(instance, random),
  createExpectation: (instance) => new PartitionExpectation(instance),
  runsSlowly: true,
};

const WORK_OF_A_REQUEST = 10;
const WORK_OF_A_ROUND = 2;
const MAX_ROUNDS_FOR_FRACTIONS = 256;
/** One less this is 1 as a double. */
const NEGLIGIBLE = 1e-17;

/** A page is cached when it survives its own group's round and every later one. */
class PartitionExpectation implements Expectation {
  work = 0;
  private readonly groups: PartitionGroups;

  constructor(instance: Instance) {
    this.groups = new PartitionGroups(instance);
  }

  get peakBookmarks(): number {
    return this.groups.peakClosed;
  }

  request(page: number): number {
    const { keep, offset, open } = this.groups;
    const group = this.groups.groupOf(page);
    let survives = Number(group !== 0);
    for (let index = group - offset; index < open - offset && survives > NEGLIGIBLE; index++) {
      survives *= keep[index] / (keep[index] + 1);
    }
    this.skip(page);
    return 1 - survives;
  }

  skip(page: number): void {
    const { groups } = this;
    const rounds = groups.open - (groups.groupOf(page) || groups.open);
    this.work += WORK_OF_A_REQUEST + WORK_OF_A_ROUND * rounds;
    groups.request(page);
  }

  cached(): Map<number, number> {
    const { groups } = this;
    const cached = new Map<number, number>();
    let survives = 1;
    groups.toArrays().forEach((pages, age) => {
      if (age > 0) survives *= groups.keepOf(groups.open - age) / (groups.keepOf(groups.open - age) + 1);
      for (const page of pages) cached.set(page, survives);
    });
    return cached;
  }

  state(): ExpectationState {
    return { groups: this.groups.toArrays() };
  }

  cachedFraction(page: number): Fraction | undefined {
    const { groups } = this;
    const group = groups.groupOf(page);
    if (group === 0) return new Fraction(0);
    if (groups.open - group > MAX_ROUNDS_FOR_FRACTIONS) return undefined;
    let ways = 1n;
    let outcomes = 1n;
    for (let round = group; round < groups.open; round++) {
      ways *= BigInt(groups.keepOf(round));
      outcomes *= BigInt(groups.keepOf(round) + 1);
    }
    return new Fraction(ways, outcomes);
  }
}
