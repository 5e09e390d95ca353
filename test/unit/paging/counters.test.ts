import assert from 'node:assert/strict';
import { Random } from '../../../src/base/seeded-random';
import { findPolicy } from '../../support/policies';
import {
  assertCountsAsItsCache,
  EVERY_POLICY,
  forAll,
  instanceOf,
  instances,
  missesOf,
  skewedRequests,
} from './helpers';

const LENGTH = 30_000;
const SIZES = [1, 2, 3, 31, 64, 65, 300, 1365, 1366, 3000];

function drawn(next) {
  const random = new Random('counters');
  return Array.from({ length: LENGTH }, (_, index) => next(index, random));
}

const WORKLOADS = {
  skewed: (k) => skewedRequests(LENGTH, 20 * k),
  uniform: (k) => drawn((_, random) => random.below(k + 1 + (k >> 3))),
  'a loop': (k) => drawn((index) => index % (k + 1)),
  'a scan that is read again': () => drawn((index) => index % 9000),
  'a drifting working set': (k) => drawn((index, random) => (index >> 2) + random.below(2 * k)),
  'hot pages among new ones': (k) => drawn((index, random) => (random.below(2) ? random.below(k) : k + index)),
  'every page twice or more': (k) =>
    drawn((index, random) => (index % 3 < 2 ? Math.floor(index / 3) % (3 * k) : random.below(3 * k))),
  // Long stretches of the timeline are left with no boundary, and then searched.
  'bursts on two pages': (k) => drawn((index, random) => random.below(index % 3000 < 2000 ? 2 : 4 * k)),
};

for (const policy of EVERY_POLICY.filter(({ createCounter }) => createCounter)) {
  describe(`the counter of ${policy.id} misses where its cache does`, () => {
    it('on small instances', () => {
      forAll(instances({ maxK: 8, extraPages: 20, maxLength: 300 }), (instance) =>
        assertCountsAsItsCache(policy, instance),
      );
    });

    for (const [name, requestsFor] of Object.entries(WORKLOADS)) {
      it(`on ${name}`, () => {
        for (const k of SIZES) assertCountsAsItsCache(policy, instanceOf(k, requestsFor(k), [5]));
      });
    }

    it('when k is far more than the pages', () => {
      assertCountsAsItsCache(policy, instanceOf(1e9, skewedRequests(LENGTH, 5000)));
    });
  });
}

it('lru misses as a list does at large sizes', () => {
  const requests = Array.from({ length: 25_000 }, (_, page) => page).concat(drawn((_, random) => random.below(25_000)));
  for (const k of [21_844, 21_845, 21_846]) {
    const held = new Set();
    const oldestFirst = held.values();
    const misses = requests.filter((page) => {
      const isMiss = !held.delete(page);
      if (held.add(page).size > k) held.delete(oldestFirst.next().value);
      return isMiss;
    });
    assert.equal(missesOf('lru', instanceOf(k, requests)), misses.length);
  }
});

describe('a kernel', () => {
  it('breaks ties of priority as the cache of equitable2 does', () => {
    const coarse = () => {
      const random = new Random('ties');
      return { bits30: () => random.below(3) };
    };
    for (const k of SIZES) assertCountsAsItsCache(findPolicy('equitable2'), instanceOf(k, WORKLOADS.skewed(k)), coarse);
  });

  it('refuses more requests than it has memory for', () => {
    const instance = instanceOf(2, WORKLOADS.skewed(2));
    const counter = findPolicy('arc').createCounter(instance);
    counter.count(instance.requests);
    assert.throws(() => counter.count(Int32Array.of(0)), /More requests/);
  });
});
