import assert from 'node:assert/strict';
import fc from 'fast-check';
import { comparison } from '../../../src/analysis/paging/compare';
import { carryOut } from '../../../src/analysis/plans';
import { halfWidth95, studentT975 } from '../../../src/analysis/sampling';
import { resolveSetup } from '../../../src/analysis/paging/setup';
import { Random } from '../../../src/base/seeded-random';
import { compare, curve, parseTrace } from '../../../src/index';
import { assertClose, forAll, instances, missProbabilities, outcomesOf, skewedRequests, sum } from '../paging/helpers';

const TEXTBOOK = '7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';
const traceOf = (requests) => parseTrace(requests.join(' '), { format: 'trace' });

describe('a comparison', () => {
  it('counts misses that evict nothing', () => {
    for (const result of compare(parseTrace('1 2'), { k: 3 })) {
      assert.deepEqual([result.misses, result.evictions, result.compulsoryMisses], [2, 0, 2]);
    }
  });

  it('has no ratio when OPT never misses', () => {
    const [result] = compare(parseTrace('@initial a b\na b a'), { policies: ['lru'] });
    assert.deepEqual([result.misses, result.missRatio, result.ratioToOpt], [0, 0, null]);
  });

  it('leaves the warm-up out of every figure', () => {
    forAll(fc.tuple(instances(), fc.nat()), ([instance, draw]) => {
      const { cacheSize: k, requests, initial } = instance;
      const warmup = draw % requests.length;
      const [lru, mark] = compare(traceOf(requests), {
        k,
        warmup,
        initial: [...initial].map(String),
        policies: ['lru', 'mark'],
      });
      const counted = (id) => outcomesOf(id, instance).slice(warmup);
      const missesOf = (id) => counted(id).filter((outcome) => outcome !== -2).length;
      assert.equal(lru.misses, missesOf('lru'));
      assert.equal(lru.missRatio, missesOf('lru') / (requests.length - warmup));
      assert.equal(lru.ratioToOpt, missesOf('opt') === 0 ? null : missesOf('lru') / missesOf('opt'));
      assert.equal(lru.evictions, counted('lru').filter((outcome) => outcome >= 0).length);
      assert.equal(
        lru.compulsoryMisses,
        requests.filter((page, i) => i >= warmup && requests.indexOf(page) === i && !initial.includes(page)).length,
      );
      assertClose(mark.misses, sum(missProbabilities('mark', instance).slice(warmup)));
    });
  });

  it('keeps the other results when a policy cannot run', () => {
    const [knowledge, lru] = compare(parseTrace(TEXTBOOK), { k: 5, policies: ['knowledge', 'lru'] });
    assert.deepEqual(knowledge, { policy: 'knowledge', k: 5, error: 'only for k = 2 or 3' });
    assert.equal(lru.misses, 7);
  });

  it('is exact for equitable2 at k = 64 on 10,000 requests, in slices that add up to one pass', () => {
    const trace = traceOf(skewedRequests(10_000, 260));
    const [result] = compare(trace, { k: 64, policies: ['equitable2'], steps: true, warmup: 4321 });
    const expected = missProbabilities('equitable2', resolveSetup(trace, { k: 64 }).setup.instance);
    assert.equal(result.method, 'exact');
    assert.deepEqual([...result.steps], expected);
    assertClose(result.misses, sum(expected.slice(4321)));
    assert.equal(compare(trace, { k: 64, policies: ['equitable2'], warmup: 4321 })[0].misses, result.misses);
  });

  it('samples past its budget and says why, and refuses if told to be exact', () => {
    const trace = traceOf(skewedRequests(40_000, 20_000));
    for (const [policy, k, reason] of [
      ['equitable2', 5000, /too long/],
      ['random', 50, /too many states/],
      ['equitable-bounded', 2, /reset/],
    ]) {
      const [result] = compare(trace, { k, policies: [policy], runs: 3 });
      assert.deepEqual([result.method, result.runs, result.seed, result.fraction], ['sampled', 3, '1', undefined]);
      assert.match(result.sampledBecause, reason);
    }
    assert.match(
      compare(trace, { k: 50, policies: ['random'], method: 'exact' })[0].error,
      /^no exact result: .*too many states/,
    );
  });

  it('says why partition has no result past its budget', () => {
    const { setup } = resolveSetup(traceOf(skewedRequests(30_000, 20_000)), { k: 500, policies: ['partition'] });
    assert.match(carryOut(comparison(setup, { effort: 1e-4 }))[0].error, /sampled run longer still/);
  });

  it('reports rising progress, and stops when progress throws', () => {
    const { setup } = resolveSetup(traceOf(skewedRequests(20_000, 100)), { k: 8 });
    const reports = [];
    carryOut(comparison(setup), (done) => reports.push(done));
    assert.ok(reports.length > 10 && reports.every((done, i) => done >= (reports[i - 1] ?? 0) && done <= 1));
    assert.throws(() => carryOut(comparison(setup), () => assert.fail('cancelled')), /cancelled/);
  });
});

describe('sampling', () => {
  it('gives steps that add up to the total, one result for a seed, and no interval for one run', () => {
    const trace = traceOf(skewedRequests(5000, 30));
    const sample = (options) =>
      compare(trace, { k: 4, policies: ['mark'], method: 'sample', runs: 37, steps: true, ...options })[0];
    assertClose(sum([...sample().steps]), sample().misses, 1e-7);
    assert.deepEqual(sample(), sample());
    assert.notEqual(sample({ seed: 'other' }).misses, sample().misses);
    assert.equal(sample({ runs: 1 }).ci95, null);
  });

  it("uses Student's t", () => {
    for (const [freedom, quantile] of [
      [1, 12.7062],
      [11, 2.201],
      [20, 2.086],
      [100, 1.984],
    ])
      assertClose(studentT975(freedom), quantile, 1e-4);
    assertClose(halfWidth95([10, 20, 30]), (4.3027 * 10) / Math.sqrt(3));
  });

  function coverage(trace, choices) {
    const seeds = 1000;
    const [{ misses }] = compare(trace, choices);
    let covered = 0;
    for (let seed = 0; seed < seeds; seed++) {
      const [result] = compare(trace, { ...choices, method: 'sample', seed: String(seed) });
      covered += Number(Math.abs(result.misses - misses) <= result.ci95);
    }
    return covered / seeds;
  }

  for (const runs of [2, 3, 5, 20]) {
    it(`covers the exact value about 95% of the time with ${runs} runs`, () => {
      const random = new Random('coverage');
      const trace = traceOf(Array.from({ length: 1000 }, () => random.below(9)));
      assertClose(coverage(trace, { k: 4, policies: ['mark'], runs }), 0.95, 0.025);
    });

    it(`does not claim certainty when ${runs} runs of a short trace happen to agree`, () => {
      for (const text of [TEXTBOOK, '@initial a b c\nd a']) {
        assert.ok(coverage(parseTrace(text), { k: 3, policies: ['equitable2'], runs }) >= 0.925);
      }
    });
  }
});

describe('a curve', () => {
  it("has LRU's misses at every size from one pass, as separate runs give them", () => {
    const long = { requests: skewedRequests(70_000, 3000), initial: [5, 9000] };
    const check = ({ requests, initial }, sizes) => {
      const choices = { policies: ['lru'], initial: [...initial].map(String), warmup: requests.length >> 2 };
      const trace = traceOf(requests);
      for (const outcome of curve(trace, { ...choices, sizes }).outcomes)
        assert.deepEqual(outcome, compare(trace, { ...choices, k: outcome.k })[0]);
    };
    forAll(instances({ maxLength: 200 }), (instance) => check(instance), 60);
    check(long, [2, 31, 32, 33, 700, 2999, 50_000]);
  });

  it("points out Belady's anomaly", () => {
    const { anomalies } = curve(parseTrace('1 2 3 4 1 2 5 1 2 3 4 5'), { policies: ['opt', 'lru', 'fifo'] });
    assert.deepEqual(anomalies, [{ policy: 'fifo', smaller: { k: 3, misses: 9 }, larger: { k: 4, misses: 10 } }]);
  });
});
