import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { harmonic } from '../../../src/base/harmonic';
import { Random } from '../../../src/base/seeded-random';
import { predictionError } from '../../../src/paging/predictions/predictors';
import { missChances, total } from '../../../src/theory/miss-chances';
import { competitiveRatio } from '../../../src/theory/ratio/ratio';
import { findPolicy } from '../../support/policies';
import {
  assertClose,
  forAll,
  instanceOf,
  instances,
  missesOf,
  missProbabilities,
  outcomesOf,
  skewedRequests,
  sum,
  withPredictor,
} from './helpers';

const VECTORS = JSON.parse(readFileSync('test/fixtures/vectors/predictions.json', 'utf8'));
const fractionsOf = (id, instance) => missChances(findPolicy(id), instance).map((chance) => chance.toFraction());

describe('the vectors of predictions', () => {
  for (const { k, trace, predictor, predictions, error, opt, results } of VECTORS) {
    it(`${trace} at k = ${k} with ${predictor}`, () => {
      const names = trace.split(' ');
      const plain = instanceOf(
        k,
        names.map((name) => names.indexOf(name)),
      );
      const instance =
        predictor === 'column'
          ? { ...plain, predictions: Float64Array.from(predictions) }
          : withPredictor(predictor, plain);
      predictions.forEach((time, index) => assertClose(instance.predictions[index], time));
      assertClose(predictionError(instance, instance.predictions), error);
      assert.equal(missesOf('opt', instance), opt);
      for (const [id, { misses, steps }] of Object.entries(results)) {
        assert.equal(fractionsOf(id, instance).join(' '), steps, id);
        assert.equal(total(missChances(findPolicy(id), instance)).toFraction(), misses, id);
      }
    });
  }
});

describe('predictors', () => {
  it('perfect makes blind-oracle and guard OPT, and lru makes blind-oracle LRU, from any initial cache', () => {
    forAll(instances(), (instance) => {
      const perfect = withPredictor('perfect', instance);
      assert.deepEqual(outcomesOf('blind-oracle', perfect), outcomesOf('opt', instance));
      assert.equal(sum(missProbabilities('guard', perfect)), missesOf('opt', instance));
      assert.deepEqual(outcomesOf('blind-oracle', withPredictor('lru', instance)), outcomesOf('lru', instance));
    });
  });

  it('pleco agrees with its defining sum, also after long gaps', () => {
    const requests = [40, ...skewedRequests(30_000, 40), 40];
    const { predictions } = withPredictor('pleco', instanceOf(3, requests));
    const weights = requests.map((_, age) => (age + 11) ** -1.8 * Math.exp(-(age + 1) / 670));
    for (let i = requests.length - 1; i >= 0; i -= 397) {
      const past = weights.slice(0, i + 1);
      const own = past.filter((_, age) => requests[i - age] === requests[i]);
      assertClose(predictions[i], i + 1 + sum(past) / sum(own), 1e-8);
    }
  });

  it('noisy:σ adds exp(σZ) for a standard normal Z, which the seed decides', () => {
    const instance = instanceOf(1, Array(20_001).fill(0));
    const [{ predictions }, same, other] = ['a', 'a', 'b'].map((seed) => withPredictor('noisy:2', instance, seed));
    const normals = Array.from(predictions.subarray(0, -1), (time, index) => Math.log(time - index - 2) / 2);
    assertClose(sum(normals) / normals.length, 0, 0.03);
    assertClose(normals.filter((z) => Math.abs(z) < 1).length / normals.length, 0.6827, 0.015);
    assert.ok(predictions.at(-1) > 2e8);
    assert.deepEqual(predictions, same.predictions);
    assert.notDeepEqual(predictions, other.predictions);
  });
});

describe('combiners', () => {
  it('of a policy with itself, when deterministic, are that policy', () => {
    forAll(fc.tuple(instances({ maxLength: 30 }), fc.constantFrom('lru', 'arc', 'opt')), ([instance, id]) => {
      for (const name of ['leader', 'hedge'])
        assert.deepEqual(fractionsOf(`${name}:${id}+${id}`, instance), fractionsOf(id, instance));
    });
  });

  it('leader pays at most twice the better policy, and k more', () => {
    forAll(instances({ maxLength: 200 }), (instance) => {
      const least = Math.min(missesOf('mru', instance), missesOf('lru', instance));
      assert.ok(missesOf('leader:mru+lru', instance) <= 2 * least + instance.cacheSize);
    });
  });

  it('have runs that converge to their expectation when nested, and far past a lead of 24', () => {
    const loop = Array.from({ length: 90 }, (_, index) => index % 4);
    const requests = [...loop, ...Array.from({ length: 120 }, (_, index) => 4 + (index % 2))];
    for (const [id, length] of Object.entries({ 'hedge:lru+mru': 210, 'leader:fwf+hedge:random+lifo': 14 })) {
      const instance = instanceOf(3, requests.slice(0, length));
      const totals = Array.from(
        { length: 500 },
        (_, run) => outcomesOf(id, instance, run).filter((out) => out > -2).length,
      );
      const mean = sum(totals) / totals.length;
      const standardError = Math.sqrt(sum(totals.map((misses) => (misses - mean) ** 2))) / totals.length;
      assertClose(mean, sum(missProbabilities(id, instance)), 4 * standardError, id);
    }
  });
});

describe('the ratios that authors claim', () => {
  const CLAIMS = {
    'predictive-marker': (k) => 4 * harmonic(k),
    lmarker: (k) => 2 * harmonic(k) + 4,
    guard: (k) => 2 * harmonic(k - 1) + 2,
  };

  /** Climbs over both the requests and the predictions. */
  function worstFound(id, k, predictor) {
    const random = new Random(id, k);
    const ratioOf = ({ requests, predictions }) => {
      const plain = instanceOf(k, requests, [...Array(k).keys()]);
      const instance = predictor ? withPredictor(predictor, plain) : { ...plain, predictions };
      return sum(missProbabilities(id, instance)) / Math.max(1, missesOf('opt', instance));
    };
    const requests = Array.from({ length: 24 }, (_, index) => (k + index) % (k + 1));
    let best = { requests, predictions: requests.map((_, index) => -index) };
    let worst = ratioOf(best);
    for (let step = 0; step < 250; step++) {
      const next = {
        requests: best.requests.with(random.below(24), random.below(k + 2)),
        predictions: best.predictions.with(random.below(24), random.below(48) - 24),
      };
      const ratio = ratioOf(next);
      if (ratio >= worst) [best, worst] = [next, ratio];
    }
    return worst;
  }

  it('survive a search with perfect predictions', () => {
    for (const id of ['predictive-marker', 'lmarker', 'lnonmarker']) {
      const worst = Math.max(...[2, 3, 4].map((k) => worstFound(id, k, 'perfect')));
      assert.ok(worst > 1.3 && worst <= 2, `${worst} for ${id}`);
    }
  });

  for (const [id, claim] of Object.entries(CLAIMS)) {
    it(`survive a search for ${id}`, () => {
      for (const k of [2, 3, 4]) {
        const worst = worstFound(id, k);
        assert.ok(worst >= harmonic(k) && worst <= claim(k), `${worst} at k = ${k}`);
      }
    });
  }
});

describe('equitable2:N', () => {
  it('is equitable2 at N = 3k, and has a bound only there', () => {
    forAll(instances({ maxK: 3, extraPages: 12 }), (instance) => {
      const k = instance.cacheSize;
      assert.deepEqual(missProbabilities(`equitable2:${3 * k}`, instance), missProbabilities('equitable2', instance));
      const bounds = [-1, 0, 1].map((more) => findPolicy(`equitable2:${3 * k + more}`).bound(k));
      assert.deepEqual(bounds, [undefined, harmonic(k), undefined]);
    });
  });

  it('meets that bound in the ratio search, and exceeds it when it forgives at once', () => {
    const ratioOf = (pages, k) => competitiveRatio(findPolicy(`equitable2:${pages}`), { k, cap: pages + 1 }).ratio;
    for (const k of [2, 3]) {
      assertClose(ratioOf(3 * k, k), harmonic(k));
      assert.ok(ratioOf(k, k) > harmonic(k) + 0.1);
    }
  });
});
