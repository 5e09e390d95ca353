import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Random } from '../../../src/base/seeded-random';
import { REQUESTS_WORTH_A_KERNEL } from '../../../src/paging/kernel-counter';
import { HIT } from '../../../src/paging/policy';
import { predictorNamed } from '../../../src/paging/predictions/predictors';
import { startCache, startCounter, startExpectation } from '../../../src/paging/start';
import { findPolicy, POLICIES } from '../../support/policies';

const UNLISTED = 'lookahead:0 lookahead:4 follow:0 follow:3 equitable2:6 leader:fwf+lookahead:2 hedge:equitable+lru';
export const EVERY_POLICY = [...POLICIES, ...UNLISTED.split(' ').map(findPolicy)];

export function instanceOf(cacheSize, requests, initial = []) {
  const pageCount = [...requests, ...initial].reduce((most, page) => Math.max(most, page), 0) + 1;
  const instance = { cacheSize, pageCount, initial: Int32Array.from(initial), requests: Int32Array.from(requests) };
  return withPredictor('popu', instance);
}

export function withPredictor(id, instance, seed = 'test') {
  const predictions = new Float64Array(instance.requests.length);
  return {
    ...instance,
    predictions,
    initialPredictions: predictorNamed(id).predict({ ...instance, seed }, predictions),
  };
}

/** Small instances, with a full, partial or empty initial cache. */
export function instances({ maxK = 6, extraPages = 5, maxLength = 60 } = {}) {
  return fc.tuple(fc.integer({ min: 1, max: maxK }), fc.integer({ min: 0, max: extraPages })).chain(([k, extra]) => {
    const page = fc.integer({ min: 0, max: k + extra - 1 });
    const requests = fc.array(page, { minLength: 1, maxLength, size: 'max' });
    return fc
      .tuple(requests, fc.uniqueArray(page, { maxLength: k }))
      .map(([pages, initial]) => instanceOf(k, pages, initial));
  });
}

export function forAll(arbitrary, check, numRuns = 150) {
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 2026, numRuns },
  );
}

/** Low pages are the likelier ones. */
export function skewedRequests(length, pageCount, seed = 'skewed') {
  const random = new Random(seed);
  return Array.from({ length }, () => Math.floor(pageCount * random.unit() ** 2.5));
}

export function outcomesOf(id, instance, run = 0) {
  const cache = startCache(findPolicy(id), instance, new Random('test', run));
  return Array.from(instance.requests, (page) => cache.request(page));
}

/** A short instance is also tried with requests after it that are never served, which brings in the kernels. */
export function assertCountsAsItsCache(policy, instance, newRandom = () => new Random('test')) {
  const cacheOf = () => startCache(policy, instance, newRandom());
  assertSameMisses(startCounter(policy, instance, newRandom()), cacheOf(), instance);
  if (!policy.createCounter) return;
  const requests = new Int32Array(Math.max(REQUESTS_WORTH_A_KERNEL, instance.requests.length));
  requests.set(instance.requests);
  const long = { ...instance, requests };
  assert.ok(policy.createCounter(long, newRandom()), 'its counter did not start');
  if (requests.length > instance.requests.length)
    assertSameMisses(startCounter(policy, long, newRandom()), cacheOf(), instance);
}

/** In batches of many lengths. */
function assertSameMisses(counter, cache, instance) {
  for (let start = 0, length = 1; start < instance.requests.length; start += length, length = (3 * length) % 5003) {
    const pages = instance.requests.subarray(start, start + length);
    const expected = Uint8Array.from(pages, (page) => Number(cache.request(page) !== HIT));
    const missed = new Uint8Array(pages.length);
    const place = `k = ${instance.cacheSize}, from request ${start}`;
    assert.equal(counter.count(pages, missed), sum(expected), place);
    assert.deepEqual(missed, expected, place);
    assert.equal(counter.peakBookmarks, cache.peakBookmarks, place);
  }
}

export function missesOf(id, instance) {
  return outcomesOf(id, instance).filter((outcome) => outcome !== HIT).length;
}

export function missProbabilities(id, instance) {
  const expectation = startExpectation(findPolicy(id), instance);
  return Array.from(instance.requests, (page) => expectation.request(page));
}

export function cachedPages(cache) {
  return cache
    .inspect()
    .entries.filter(({ cached }) => cached)
    .map(({ page }) => page)
    .sort((a, b) => a - b);
}

export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

export function assertClose(actual, expected, tolerance = 1e-9, what = '') {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what} ${actual} is not within ${tolerance} of ${expected}`);
}
