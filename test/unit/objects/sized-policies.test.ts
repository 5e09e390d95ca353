import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { analysisOf } from '../../../src/analysis/engine';
import { carryOut } from '../../../src/analysis/plans';
import { boundsOf } from '../../../src/analysis/results';
import { Random } from '../../../src/base/seeded-random';
import { copyState } from '../../../src/paging/copy-state';
import { HIT } from '../../../src/paging/policy';
import { startCache, startCounter } from '../../../src/paging/start';
import { readTraceFile } from '../../../src/io/read-file';
import { forAll, instanceOf, instances, outcomesOf, skewedRequests, sum } from '../paging/helpers';
import { engine, open, resultsOf, SIZED_POLICIES, traceOfRows } from './helpers';

const { cases } = JSON.parse(readFileSync(join(__dirname, '../../fixtures/sized.json'), 'utf8'));
const openRows = (rows, choices) => analysisOf(engine.open(traceOfRows(rows), { choices }));

describe('the sized vectors', () => {
  for (const { name, capacity, requests, twitter, counted, policies, opt, weightedOpt } of cases) {
    it(name, () => {
      const choices = { capacity, policies: ['opt', ...Object.keys(policies)] };
      const analysis = twitter ? open(twitter.join('\n'), choices, { format: 'twitter' }) : openRows(requests, choices);
      const [best, ...results] = resultsOf(analysis);
      const found = results.map(({ policy, misses, missedBytes, cost = misses }) => [
        policy,
        [misses, missedBytes, cost],
      ]);
      assert.deepEqual(Object.fromEntries(found), policies);
      const { countedRequests, countedBytes } = analysis.fields.trace;
      assert.deepEqual([countedRequests, countedBytes], counted.slice(0, 2));
      ['misses', 'missedBytes', twitter ? 'misses' : 'cost'].forEach((figure, index) => {
        const [lower, upper] = boundsOf(best, figure);
        assert.ok(!opt || (lower <= opt[index] && opt[index] <= upper), figure);
      });
      if (weightedOpt !== undefined)
        assert.equal(resultsOf(openRows(requests, { k: capacity, policies: ['opt'] }))[0].cost, weightedOpt);
    });
  }
});

const ROWS = fc
  .array(fc.tuple(fc.nat(7), fc.nat(9), fc.nat(5), fc.constantFrom('get', 'get', 'get', 'get', 'set', 'delete')), {
    maxLength: 80,
    size: 'max',
  })
  .map((rows) => [
    [0, 1, 1, 'get'],
    ...rows.map(([key, draw, ...rest]) => [key, draw < 8 ? key + 1 : 3 * (draw - 8), ...rest]),
  ]);

for (const policy of SIZED_POLICIES) {
  describe(`${policy.id} with sizes`, () => {
    it('is itself when every size is 1', () => {
      const check = ({ cacheSize, requests }) => {
        const instance = instanceOf(cacheSize, requests);
        assert.deepEqual(
          outcomesOf(policy.id, { ...instance, sizes: new Float64Array(requests.length).fill(1) }),
          outcomesOf(policy.id, instance),
        );
      };
      forAll(instances({ maxK: 12, extraPages: 12, maxLength: 200 }), check, 30);
    });

    it('never holds more than its capacity, evicts only for room, and goes on from a copy', () => {
      const check = ([rows, capacity]) => {
        const { instance } = openRows(rows, { capacity, policies: [policy.id] }).setup;
        let [cache, spare] = [0, 1].map(() => startCache(policy, instance, new Random('test')));
        const held = new Map();
        instance.requests.forEach((page, index) => {
          const [, size, , op] = rows[index];
          const outcome = cache.request(page);
          if (op === 'delete' || (size > 0 && held.get(page) !== size)) held.delete(page);
          assert.equal(outcome !== HIT, op === 'get' && size > 0 && !held.has(page));
          for (const victim of cache.evicted) {
            assert.ok(sum([...held.values()]) + size > capacity, 'it evicted though there was room');
            assert.ok(held.delete(victim));
          }
          if (op !== 'delete' && size > 0 && size <= capacity) held.set(page, size);
          assert.ok(sum([...held.values()]) <= capacity);
          const cached = cache.inspect().entries.flatMap((entry) => (entry.cached ? entry.page : []));
          assert.deepEqual(cached.sort(), [...held.keys()].sort());
          if (index % 16 > 0) return;
          copyState(spare, cache);
          [cache, spare] = [spare, cache];
        });
      };
      forAll(fc.tuple(ROWS, fc.integer({ min: 1, max: 24 })), check, 40);
    });

    if (!policy.createSizedCounter) return;

    it('has a counter that misses where its cache does', () => {
      const requests = skewedRequests(20_000, 6000);
      const sizes = Float64Array.from(requests, (page) => 1 + ((page * 7919) % 41) ** 2);
      for (const capacity of [1, 30, 1500, 5000, 20_000, 50_000, 1e6, 1e12]) {
        const instance = { ...instanceOf(capacity, requests), sizes };
        const [counter, cache] = [startCounter, startCache].map((start) => start(policy, instance, new Random('test')));
        const expected = Uint8Array.from(requests, (page) => Number(cache.request(page) !== HIT));
        const missed = new Uint8Array(requests.length);
        const parts = [[0, 777], [777]].map((ends) =>
          counter.count(instance.requests.subarray(...ends), missed.subarray(...ends)),
        );
        assert.deepEqual([missed, sum(parts)], [expected, sum(expected)]);
        const bytesOfLast = sum(sizes.map((size, index) => (index < 777 ? 0 : size * expected[index])));
        assert.equal(counter.missedBytes, policy.id === 'lru' ? bytesOfLast : undefined);
        assert.deepEqual([counter.evictions, counter.peakBookmarks], [cache.evictions, cache.peakBookmarks]);
      }
    });
  });
}

describe('with writes, deletes, size changes and a warm-up', () => {
  it('no policy beats OPT, whose steps add up to its misses', () => {
    const check = ([rows, capacity]) => {
      const analysis = openRows([...rows.slice(0, 30), [0, 1, 1, 'get']], {
        capacity,
        warmup: 1,
        policies: ['all'],
        runs: 2,
      });
      const [opt, ...others] = resultsOf(analysis, { steps: true });
      assert.equal(sum(opt.steps), boundsOf(opt, 'misses')[1]);
      for (const figure of ['misses', 'missedBytes', 'cost'])
        for (const other of others) assert.ok(other[figure] >= boundsOf(opt, figure)[0], `${other.policy}: ${figure}`);
    };
    forAll(fc.tuple(ROWS, fc.integer({ min: 1, max: 24 })), check, 30);
  });
});

describe('landlord with costs', () => {
  it('pays at most k times what OPT does, beyond the first k loads, and says so', () => {
    const costs = fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 8, maxLength: 8 });
    const check = ([{ cacheSize: k, requests }, costOf]) => {
      const rows = Array.from(requests, (page) => [page, 1, costOf[page], 'get']);
      const [opt, landlord, lru] = resultsOf(openRows(rows, { k, policies: ['opt', 'landlord', 'lru'] }));
      assert.deepEqual([opt.method, landlord.bound, lru.bound], ['exact', k, undefined]);
      assert.ok(landlord.cost <= k * opt.cost);
    };
    forAll(fc.tuple(instances({ maxK: 4, extraPages: 3, maxLength: 120 }), costs), check, 60);
  });

  it('reaches that bound on a loop, and has none where a page’s cost varies', () => {
    const [loop] = resultsOf(open('@cost *=7\n(a b c d)*300', { k: 3, policies: ['landlord'] }));
    assert.ok(loop.ratioToOpt > 2.95 && loop.ratioToOpt <= 3);
    const rows = [
      [0, 1, 1, 'get'],
      [0, 1, 2, 'get'],
    ];
    assert.equal(resultsOf(openRows(rows, { k: 3, policies: ['landlord'] }))[0].bound, undefined);
  });
});

describe('sized miss counts on public traces', () => {
  const folder = process.env.PAGING_LAB_TRACES;
  if (!folder) return void it('need PAGING_LAB_TRACES, a folder with the traces and expected-sized.tsv');
  const lines = readFileSync(join(folder, 'expected-sized.tsv'), 'utf8').trim().split('\n').slice(1);
  const rows = lines.map((line) => line.split('\t'));
  for (const file of new Set<string>(rows.map(([name]) => name))) {
    it(file, async () => {
      const { trace } = await readTraceFile(join(folder, file), { columns: engine.columnsFor({ capacity: 1 }) });
      const own = rows.filter(([name, policy]) => name === file && !policy.startsWith('opt-'));
      const actual = own.map(([, policy, size]) => {
        const choices = { [trace.columns.size ? 'capacities' : 'sizes']: [Number(size)], policies: [policy] };
        const [{ misses, missedBytes = misses }] = carryOut(
          analysisOf(engine.open(trace, { choices })).curve(),
        ).outcomes;
        return [policy, size, misses, missedBytes].join(' ');
      });
      assert.deepEqual(
        actual,
        own.map((row) => row.slice(1, 5).join(' ')),
      );
    }).timeout(120_000);
  }
});
