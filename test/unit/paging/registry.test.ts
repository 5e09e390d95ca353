import assert from 'node:assert/strict';
import { fractionToNumber } from '../../../src/base/fractions';
import { Random } from '../../../src/base/seeded-random';
import { serveAll } from '../../../src/paging/cache-counter';
import { copyState } from '../../../src/paging/copy-state';
import { FILLED_FREE_SLOT, HIT, isRandomized, NotExact } from '../../../src/paging/policy';
import { startCache, startExpectation } from '../../../src/paging/start';
import {
  assertClose,
  assertCountsAsItsCache,
  cachedPages,
  EVERY_POLICY,
  forAll,
  instanceOf,
  instances,
  missesOf,
  missProbabilities,
  outcomesOf,
  skewedRequests,
  sum,
} from './helpers';

for (const policy of EVERY_POLICY) {
  const { id } = policy;
  const supported = (options) => instances(options).filter(({ cacheSize }) => !policy.refuses?.(cacheSize));
  const sizes = (wanted) => wanted.filter((k) => !policy.refuses?.(k));

  function assertWorkingCache(instance) {
    const cache = startCache(policy, instance, new Random('test'));
    const held = new Set(instance.initial);
    let misses = 0;
    let remembered = 0;
    for (const page of instance.requests) {
      const outcome = cache.request(page);
      if (held.has(page)) assert.equal(outcome, HIT);
      else if (held.size < instance.cacheSize) assert.equal(outcome, FILLED_FREE_SLOT);
      else {
        const victims = cache.victims?.() ?? [outcome];
        assert.equal(victims[0], outcome);
        for (const victim of victims) assert.ok(held.delete(victim), `the victim ${victim} was not cached`);
        assert.doesNotMatch(cache.evictionReason(), /^$|NaN|undefined/);
      }
      held.add(page);
      misses += Number(outcome !== HIT);
      assert.equal(cachedPages(cache).join(), [...held].sort((a, b) => a - b).join());
      remembered = Math.max(remembered, cache.inspect().entries.length - held.size);
    }
    assert.ok(misses >= missesOf('opt', instance));
    if (instance.pageCount <= instance.cacheSize) assert.equal(misses, held.size - instance.initial.length);
    // follow also lists the requests that its leader has yet to serve, and a reset forgets within the step.
    if (!/^follow|bounded/.test(id)) assert.equal(cache.peakBookmarks ?? 0, remembered);
  }

  describe(`${id}, like every policy,`, () => {
    it('is a working cache on small instances', () => forAll(supported({}), assertWorkingCache, 80));

    it('is a working cache at every k from 1 to 25', () => {
      for (const k of sizes(Array.from({ length: 25 }, (_, index) => index + 1)))
        assertWorkingCache(instanceOf(k, skewedRequests(300, 4 * k)));
    });

    it('allocates for the pages, not for a huge k', () => {
      for (const k of sizes([3, 1e9])) assertWorkingCache(instanceOf(k, [0, 1, 2, 0, 1]));
    });

    it('counts, in batches of any length, the very misses of its cache', () => {
      for (const k of sizes([1, 2, 3, 7, 40])) {
        const instance = instanceOf(k, skewedRequests(3000, 5 * k), [1]);
        assertCountsAsItsCache(policy, instance);
      }
    });

    it('gives one result for one seed, whether served singly, in a batch or from a copy', () => {
      const instance = instanceOf(3, skewedRequests(600, 40), [7, 2]);
      const expected = outcomesOf(id, instance);
      const [original, copy] = ['test', 'other'].map((seed) => startCache(policy, instance, new Random(seed)));
      const outcomes = new Int32Array(300);
      serveAll(original, instance.requests.subarray(0, 300), outcomes);
      assert.deepEqual([...outcomes], expected.slice(0, 300));
      copyState(copy, original);
      for (const cache of [original, copy]) {
        serveAll(cache, instance.requests.subarray(300), outcomes);
        assert.deepEqual([...outcomes], expected.slice(300));
      }
      assert.equal(outcomesOf(id, instance, 1).join() !== expected.join(), isRandomized(policy));
    });

    if (policy.bound?.(2)) {
      it('keeps within its competitive bound from a full cache', () => {
        forAll(
          supported({ maxK: 5, extraPages: 3 }).filter(({ cacheSize }) => policy.bound(cacheSize) !== undefined),
          ({ cacheSize: k, requests }) => {
            const instance = instanceOf(k, requests, [...Array(k).keys()]);
            const cost = policy.createExpectation ? sum(missProbabilities(id, instance)) : missesOf(id, instance);
            assert.ok(cost <= policy.bound(k) * missesOf('opt', instance) + 1e-9, `${cost} misses`);
          },
          60,
        );
      });
    }

    if (!policy.createExpectation) return;

    it('has an expectation that continues from a copy', () => {
      const instance = instanceOf(3, skewedRequests(60, 7));
      const [original, copy] = [0, 1].map(() => startExpectation(policy, instance));
      for (const page of instance.requests.subarray(0, 30)) original.skip(page);
      copyState(copy, original);
      for (const expectation of [original, copy]) {
        const rest = Array.from(instance.requests.subarray(30), (page) => expectation.request(page));
        assert.deepEqual(rest, missProbabilities(id, instance).slice(30));
      }
    });

    it('has a distribution that fills the cache, loads only on demand and agrees with its fractions', () => {
      forAll(
        supported({ maxK: 5, maxLength: 25 }),
        (instance) => {
          const expectation = startExpectation(policy, instance);
          const seen = new Set(instance.initial);
          for (const page of instance.requests) {
            const before = expectation.cached();
            assertClose(expectation.request(page), 1 - (before.get(page) ?? 0));
            const after = expectation.cached();
            assert.equal(after.get(page), 1);
            assertClose(sum([...after.values()]), Math.min(instance.cacheSize, seen.add(page).size));
            for (const other of seen) {
              assertClose(fractionToNumber(expectation.cachedFraction(other)), after.get(other) ?? 0);
              if (other !== page) assert.ok((after.get(other) ?? 0) <= (before.get(other) ?? 0) + 1e-9);
            }
          }
        },
        40,
      );
    });

    it('has runs that converge to its expectation, request by request', () => {
      const runs = 3000;
      for (const k of sizes([1, 2, 3, 4, 5, 6])) {
        const scan = Array.from({ length: id === 'random' ? 3 : 3 * k }, (_, index) => k + 3 + index);
        const requests = [
          ...skewedRequests(20, k + 3, `a${k}`),
          ...scan,
          ...skewedRequests(30, k + 3 + scan.length, `b${k}`),
        ];
        const instance = instanceOf(k, requests);
        const expected = missProbabilities(id, instance);
        const misses = requests.map(() => 0);
        for (let run = 0; run < runs; run++)
          outcomesOf(id, instance, run).forEach((outcome, i) => (misses[i] += Number(outcome !== HIT)));
        expected.forEach((chance, i) => {
          const tolerance =
            chance * (1 - chance) < 1e-12 ? 1e-9 : 4.5 * Math.sqrt((chance * (1 - chance)) / runs) + 2 / runs;
          assertClose(misses[i] / runs, chance, tolerance, `k = ${k}, request ${i + 1}:`);
        });
      }
    });

    it('has runs that converge on a long trace at a larger k, or says that it has no expectation there', () => {
      const [k] = sizes([24, 3]);
      const instance = instanceOf(k, skewedRequests(2000, 6 * k));
      if (/^(random|lnonmarker|guard|leader|hedge)/.test(id))
        return assert.throws(() => missProbabilities(id, instance), NotExact);
      const totals = Array.from(
        { length: 150 },
        (_, run) => outcomesOf(id, instance, run).filter((outcome) => outcome !== HIT).length,
      );
      const mean = sum(totals) / totals.length;
      const standardError = Math.sqrt(sum(totals.map((total) => (total - mean) ** 2))) / totals.length;
      assertClose(mean, sum(missProbabilities(id, instance)), 4 * standardError);
    });
  });
}
