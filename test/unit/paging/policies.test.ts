import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Random } from '../../../src/base/seeded-random';
import { HIT, NotExact } from '../../../src/paging/policy';
import { startCache, startCounter, startExpectation } from '../../../src/paging/start';
import { findPolicy } from '../../support/policies';
import {
  arcByLists,
  followByScanning,
  lookaheadByScanning,
  nextLayers,
  rdmByScanning,
  victimsByRule,
} from './brute-force';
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

  const first = (order) => (cache) => cache.toSorted(order).slice(0, 1);
  const RULES = {
    lru: first((a, b) => a.lastUse - b.lastUse),
    mru: first((a, b) => b.lastUse - a.lastUse),
    fifo: (cache) => cache.slice(0, 1),
    lifo: (cache) => cache.slice(-1),
    lfu: first((a, b) => a.count - b.count || a.lastUse - b.lastUse),
    mfu: first((a, b) => b.count - a.count || a.lastUse - b.lastUse),
    fwf: (cache) => cache,
  };
  for (const [id, rule] of Object.entries(RULES)) {
    it(id, () => {
      forAll(instances({ maxK: 8, maxLength: 150 }), (instance) => {
        const cache = startCache(findPolicy(id), instance, new Random('test'));
        const victims = Array.from(instance.requests, (page) => {
          const outcome = cache.request(page);
          if (outcome < 0) return outcome === HIT ? undefined : [];
          return cache.victims?.() ?? [outcome];
        });
        assert.deepEqual(victims, victimsByRule(instance, rule));
      });
    });
  }

  it('fwf counts every page that it flushes', () => {
    forAll(instances(), (instance) => {
      const counter = startCounter(findPolicy('fwf'), instance, new Random('test'));
      counter.count(instance.requests);
      assert.equal(counter.evictions, victimsByRule(instance, RULES.fwf).flatMap((victims) => victims ?? []).length);
    });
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

it('an alias finds its policy, in any case', () => {
  const ids = ['belady', 'Optimal', 'MIN', 'second-chance'].map((name) => findPolicy(name).id);
  assert.deepEqual(ids, ['opt', 'opt', 'opt', 'clock']);
});

describe('own layers', () => {
  it('of equitable2 are those that forgive at 3k pages, in a run and in the expectation', () => {
    forAll(instances({ maxK: 3, extraPages: 20 }), (instance) => {
      const { cacheSize: k, initial, requests } = instance;
      const policy = findPolicy('equitable2');
      const [cache, expectation] = [
        startCache(policy, instance, new Random('test')),
        startExpectation(policy, instance),
      ];
      for (const page of requests) for (const machine of [cache, expectation]) machine.request(page);
      const layers = [...initial.toReversed(), ...requests].reduce(
        (last, page) => nextLayers(last, page, k, 3 * k),
        [],
      );
      assert.deepEqual([cache.ownLayers(), expectation.ownLayers()], [layers, layers]);
    });
  });

  it("of a run of knowledge are its state's estimator, which is true until it forgets", () => {
    const cache = startCache(findPolicy('knowledge'), instanceOf(3, scan(5)), new Random('test'));
    let layers = [];
    for (const page of scan(5)) {
      cache.request(page);
      assert.deepEqual(cache.ownLayers(), (layers = nextLayers(layers, page, 3)));
    }
  });

  it('are absent where they are always the true ones', () => {
    assert.equal(startExpectation(findPolicy('equitable'), TEXTBOOK).ownLayers(), undefined);
    assert.equal(startCache(findPolicy('rdm'), TEXTBOOK, new Random('test')).ownLayers(), undefined);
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
    assert.deepEqual(
      cache.ownLayers(),
      entries.map(({ page }) => [page]),
    );
    assert.equal(cache.request(entries[1].page), HIT);
    for (const page of scan(1000).slice(30)) cache.request(page);
    assert.equal(cache.peakBookmarks, 28);
  });
});
