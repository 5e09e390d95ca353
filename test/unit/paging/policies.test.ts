import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Random } from '../../../src/base/seeded-random';
import { HIT, NotExact } from '../../../src/paging/policy';
import { findPolicy } from '../../../src/paging/built-in-policies';
import { startCache, startExpectation } from '../../../src/paging/start';
import { arcByLists, followByScanning, lookaheadByScanning, rdmByScanning } from './brute-force';
import { forAll, instanceOf, instances, missesOf, missProbabilities, outcomesOf, skewedRequests } from './helpers';

const TEXTBOOK = instanceOf(3, [7, 0, 1, 2, 0, 3, 0, 4, 2, 3, 0, 3, 2, 1, 2, 0, 1, 7, 0, 1]);
const scan = (length) => [...Array(length).keys()];

describe('known miss counts', () => {
  it('on the textbook string', () => {
    const expected = {
      opt: 9,
      lru: 12,
      fifo: 15,
      mru: 16,
      clock: 14,
      'fifo-reinsertion': 11,
      lfu: 11,
      sieve: 11,
      arc: 13,
    };
    for (const [id, misses] of Object.entries(expected)) assert.equal(missesOf(id, TEXTBOOK), misses, id);
  });

  it('s3fifo and 2q get hits in a cache of three pages', () => {
    for (const id of ['s3fifo', '2q']) assert.ok(missesOf(id, TEXTBOOK) < 20, id);
  });

  it('a hit while the cache fills renews the page under lru', () => {
    assert.equal(missesOf('lru', instanceOf(4, [0, 1, 0, 2, 3, 4, 0])), 5);
  });

  it('opt may not bypass the cache', () => {
    assert.equal(missesOf('opt', instanceOf(1, [1, 2, 1])), 3);
  });
});

describe('policies against literal versions of their rules', () => {
  const withLength = fc.tuple(instances({ maxLength: 120 }), fc.integer({ min: 0, max: 9 }));

  it('lookahead', () => {
    forAll(withLength, ([instance, length]) =>
      assert.deepEqual(outcomesOf(`lookahead:${length}`, instance), lookaheadByScanning(instance, length).outcomes),
    );
  });

  it('arc', () => {
    forAll(instances({ maxK: 8, extraPages: 16, maxLength: 300 }), (instance) =>
      assert.deepEqual(outcomesOf('arc', instance), arcByLists(instance)),
    );
  });

  it('follow', () => {
    forAll(withLength, ([instance, length]) =>
      assert.deepEqual(outcomesOf(`follow:${length}`, instance), followByScanning(instance, length).outcomes),
    );
  });

  it('rdm, and with it the eviction rule of every EQUITABLE run', () => {
    forAll(instances({ maxK: 8, extraPages: 12, maxLength: 150 }), (instance) =>
      assert.deepEqual(outcomesOf('rdm', instance), rdmByScanning(instance).outcomes),
    );
    const long = instanceOf(60, skewedRequests(2500, 400));
    assert.deepEqual(outcomesOf('rdm', long), rdmByScanning(long).outcomes);
  });

  it('follow pays at most min(ℓ + 1, k) times what lookahead does', () => {
    forAll(withLength, ([{ cacheSize: k, requests }, length]) => {
      const instance = instanceOf(k, requests, scan(k));
      assert.ok(
        missesOf(`follow:${length}`, instance) <= Math.min(length + 1, k) * missesOf(`lookahead:${length}`, instance),
      );
    });
  });
});

describe('bookmarks', () => {
  function peaks(id, instance) {
    const cache = startCache(findPolicy(id), instance, new Random('test'));
    const expectation = startExpectation(findPolicy(id), instance);
    for (const page of instance.requests) {
      cache.request(page);
      expectation.skip(page);
    }
    return [cache.peakBookmarks, expectation.peakBookmarks];
  }

  it('are 1 for K2, 2 for K3 and 2k for equitable2', () => {
    assert.deepEqual(peaks('knowledge', instanceOf(2, skewedRequests(300, 9))), [1, 1]);
    assert.deepEqual(peaks('knowledge', instanceOf(3, skewedRequests(300, 9))), [2, 2]);
    assert.deepEqual(peaks('equitable2', instanceOf(5, scan(500))), [10, 10]);
  });

  it('grow with a scan for equitable and partition', () => {
    for (const id of ['equitable', 'partition']) assert.deepEqual(peaks(id, instanceOf(5, scan(500))), [495, 495]);
  });
});

describe('equitable-bounded', () => {
  it('is equitable until its support reaches ⌈5k²H_k⌉ pages, and has no expectation afterwards', () => {
    for (const [k, limit] of [
      [2, 30],
      [3, 83],
      [4, 167],
    ]) {
      const upToReset = instanceOf(k, scan(limit));
      assert.deepEqual(missProbabilities('equitable-bounded', upToReset), missProbabilities('equitable', upToReset));
      assert.deepEqual(outcomesOf('equitable-bounded', upToReset), outcomesOf('equitable', upToReset));
      assert.throws(() => missProbabilities('equitable-bounded', instanceOf(k, scan(limit + 1))), NotExact);
    }
  });

  it('resets to the cone on its own cache', () => {
    const instance = instanceOf(2, scan(1000));
    const cache = startCache(findPolicy('equitable-bounded'), instance, new Random('test'));
    for (const page of scan(30)) cache.request(page);
    const { entries } = cache.inspect();
    assert.deepEqual(
      entries.map(({ cached, tag }) => [cached, tag]),
      [
        [true, 'L1'],
        [true, 'L2'],
      ],
    );
    assert.equal(cache.request(entries[1].page), HIT);
    for (const page of scan(1000).slice(30)) cache.request(page);
    assert.equal(cache.peakBookmarks, 28);
  });
});
