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

describe('the kernel of mark gives the chances of its expectation', () => {
  for (const [name, requestsFor] of Object.entries(WORKLOADS)) {
    it(`on ${name}`, () => {
      const mark = findPolicy('mark');
      for (const k of [...SIZES, 1e9]) {
        const instance = instanceOf(k, requestsFor(Math.min(k, 50)).concat(requestsFor(Math.min(k, 3000))));
        const expectation = mark.createExpectation(instance);
        const chances = new Float64Array(instance.requests.length);
        mark.createExpectedCounter(instance).expect(instance.requests, chances);
        assert.deepEqual(
          chances,
          Float64Array.from(instance.requests, (page) => expectation.request(page)),
        );
      }
    });
  }
});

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
    // The kernel draws for itself, and from this state its generator gives nothing but 0.
    const stuck = () => ({ bits30: () => 0, state: () => [0, 0, 0, 0] });
    for (const k of SIZES) assertCountsAsItsCache(findPolicy('equitable2'), instanceOf(k, WORKLOADS.skewed(k)), stuck);
  });

  it('gives the same in the memory that another has finished with', () => {
    const instance = instanceOf(300, WORKLOADS.skewed(300));
    const start = (id) => findPolicy(id).createCounter(instance, new Random('reuse'));
    const ids = ['lru', 'equitable2', 'arc', 'opt', 'sieve', 's3fifo', 'lfu'];
    const fresh = ids.map(start).map((counter) => counter.count(instance.requests));
    const reused = [...ids, ...ids].map((id) => {
      const counter = start(id);
      const misses = counter.count(instance.requests);
      counter.finish();
      return misses;
    });
    assert.deepEqual(reused, [...fresh, ...fresh]);
  });

  it('refuses more requests than it has memory for', () => {
    const instance = instanceOf(2, WORKLOADS.skewed(2));
    const counter = findPolicy('arc').createCounter(instance);
    counter.count(instance.requests);
    assert.throws(() => counter.count(Int32Array.of(0)), /More requests/);
    const finished = findPolicy('arc').createCounter(instance);
    finished.finish();
    assert.throws(() => finished.count(Int32Array.of(0)), /More requests/);
  });
});
