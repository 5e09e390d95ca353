import assert from 'node:assert/strict';
import Fraction from 'fraction.js';
import { diffuseVerdict, strategyTable } from '../../../src/analysis/theory-tables';
import { Random } from '../../../src/base/seeded-random';
import { policyFromClass } from '../../../src/own/own-policy';
import { diffuseAgainst, diffuseCurve, diffuseRefusal } from '../../../src/theory/diffuse/diffuse';
import { parseEpsilon } from '../../../src/theory/inputs';
import { competitiveRatio } from '../../../src/theory/ratio/ratio';
import vectors from '../../fixtures/vectors/diffuse.json';
import { findPolicy, POLICIES } from '../../support/policies';
import { nextLayers } from '../paging/brute-force';
import { assertClose, instanceOf, missesOf } from '../paging/helpers';

const range = (length) => [...Array(length).keys()];
const solve = (policy, k, epsilon, limit?) =>
  diffuseAgainst(policy.id ? policy : findPolicy(policy), { k, epsilon: parseEpsilon(epsilon), limit });

/** Each takes a cache to the next. */
const RULES = {
  lru: (cache, page) => [page, ...cache.filter((other) => other !== page)].slice(0, cache.length),
  fifo: (cache, page) => (cache.includes(page) ? cache : [page, ...cache.slice(0, -1)]),
  lifo: (cache, page) => (cache.includes(page) ? cache : [page, ...cache.slice(1)]),
  mru: (cache, page) => [page, ...(cache.includes(page) ? cache.filter((other) => other !== page) : cache.slice(1))],
};

/** The long-run gain of misses − c·OPT's, where the adversary may use any of a fixed set of pages at any time. */
function bruteForce(rule, k, epsilon, pageCount) {
  const states = [];
  const numbers = new Map();
  const numberOf = (cache, layers) => {
    const order = [...new Set([...cache, ...layers.flat()])];
    const renamed = (pages) => pages.map((page) => order.indexOf(page));
    const state = [renamed(cache), layers.map((layer) => renamed(layer).sort((a, b) => a - b))];
    if (!numbers.has(JSON.stringify(state))) numbers.set(JSON.stringify(state), states.push(state) - 1);
    return numbers.get(JSON.stringify(state));
  };
  numberOf(
    range(k),
    range(k).map((page) => [page]),
  );
  const moves = [];
  for (const [cache, layers] of states)
    moves.push(
      range(pageCount).map((page) => ({
        to: numberOf(rule(cache, page), nextLayers(layers, page, k)),
        miss: Number(!cache.includes(page)),
        opt: Number(!layers.flat().includes(page)),
      })),
    );
  return (c) => {
    let [values, gain] = [states.map(() => 0), 0];
    for (let sweep = 0; sweep < 500; sweep++) {
      const next = moves.map((choices, state) => {
        const bestFirst = choices.map(({ to, miss, opt }) => miss - c * opt + values[to]).sort((a, b) => b - a);
        const share = (index) => Math.max(0, Math.min(epsilon, 1 - index * epsilon));
        return (bestFirst.reduce((total, value, index) => total + value * share(index), 0) + values[state]) / 2;
      });
      [gain, values] = [next[0] - values[0], next];
    }
    return gain;
  };
}

/** Requests drawn as the rows say. Pages are matched by their place in the cache, and the rest by their layers. */
function played({ policy, k, strategy }, length) {
  const random = new Random('strategy');
  const pagesOf = (state) => [...new Set([...state.cache, ...state.layers.flat()])];
  let [row, unused] = [strategy.rows[0], k];
  let real = { cache: range(k), layers: range(k).map((page) => [page]) };
  return Array.from({ length }, () => {
    let left = random.unit();
    const { name, next } = row.requests
      .flatMap(({ pages, ...request }) => pages.map((name) => ({ ...request, name })))
      .find(({ chance }) => (left -= new Fraction(chance).valueOf()) < 0);
    const page = pagesOf(real)[pagesOf(row).indexOf(name)] ?? unused++;
    real = { cache: RULES[policy](real.cache, page), layers: nextLayers(real.layers, page, k) };
    row = strategy.rows[next - 1];
    return page;
  });
}

describe('any deterministic policy against the diffuse adversary', () => {
  it('gives LRU the reference vectors without knowing that it is LRU', () => {
    const disguised = { ...findPolicy('lru'), id: 'mine' };
    for (const { k, epsilon, ratio } of vectors) assertClose(solve(disguised, k, epsilon).ratio, ratio, 5e-7);
    for (const epsilon of ['0.9', '0.45', '0.22']) {
      const { ratio, lruRatio } = solve(disguised, 3, epsilon);
      assertClose(ratio, lruRatio, 2e-9);
    }
  });

  for (const [id, k, epsilon] of [
    ['fifo', 2, 0.25],
    ['fifo', 3, 0.25],
    ['fifo', 3, 0.3],
    ['fifo', 3, 0.2],
    ['mru', 2, 0.3],
    ['lifo', 3, 0.25],
  ] as const) {
    it(`agrees with brute force on more pages for ${id} at k = ${k}, ε = ${epsilon}`, () => {
      const { ratio } = solve(id, k, String(epsilon));
      const gainAt = bruteForce(RULES[id], k, epsilon, k + Math.ceil(1 / epsilon) + 2);
      assert.ok(gainAt(ratio - 1e-4) > 1e-6, `${ratio} is too high`);
      assert.ok(gainAt(ratio + 1e-7) < 1e-9, `${ratio} is too low`);
    });
  }

  it('gives the competitive ratio at ε = 1, and never less than LRU has', () => {
    for (const policy of POLICIES.filter((each) => !diffuseRefusal(each) && !each.refuses?.(2))) {
      if (['arc', 's3fifo', 'lirs', 'wtinylfu'].includes(policy.id)) continue;
      const [free, held] = ['1', '1/3'].map((epsilon) => solve(policy, 2, epsilon));
      assert.equal(free.ratio, competitiveRatio(policy, { k: 2 }).ratio, policy.id);
      assert.ok(held.unbounded || held.ratio >= held.lruRatio - 1e-9, policy.id);
    }
  });

  it('finds FIFO worse than LRU at k = 3, and as good at k = 2', () => {
    assert.match(diffuseVerdict(solve('fifo', 3, '1/3')), /is 2.5, so fifo is not optimal/);
    assert.match(diffuseVerdict(solve('fifo', 2, '1/5')), /optimal here too/);
  });

  it('tells an unbounded ratio from one that is out of reach', () => {
    const [first, ...rest] = diffuseCurve(2, [], undefined, findPolicy('mru'));
    assert.deepEqual([first.ratio, first.unbounded], [null, true]);
    for (const { inverseEpsilon, unbounded = false } of rest) assert.equal(unbounded, inverseEpsilon <= 2);
  });

  it("takes a user's policy", () => {
    class Queue {
      queue = [];
      request({ page, hit }) {
        if (!hit) this.queue.push(page);
      }
      evict() {
        return this.queue.shift();
      }
    }
    assertClose(solve(policyFromClass(Queue), 3, '1/4').ratio, solve('fifo', 3, '1/4').ratio, 2e-9);
    assert.equal(competitiveRatio(policyFromClass(Queue), { k: 3, optSize: 2, cap: 4 }).fraction, '3/2');
  });

  it('refuses what it cannot solve, and a large case before it has spent much', () => {
    assert.throws(() => solve('mark', 2, '1/2'), /randomized/);
    assert.throws(() => solve('opt', 2, '1/2'), /sees the future/);
    assert.throws(() => solve('lfu', 2, '1/2'), /never repeat/);
    for (const [k, epsilon] of [
      [1000, '1'],
      [2, '1e-6'],
      [6, '1/12'],
    ]) {
      let caches = 0;
      const fifo = findPolicy('fifo');
      const counted = { ...fifo, createCache: (...given) => (caches++, fifo.createCache(...given)) };
      assert.throws(() => solve(counted, k, epsilon), { name: 'InputError', message: /too many states/ });
      assert.ok(caches < 1000);
    }
  });
});

describe("the worst diffuse adversary's strategy", () => {
  for (const [id, k, epsilon] of [
    ['lru', 3, '1/5'],
    ['lru', 3, '0.3'],
    ['fifo', 3, '1/4'],
    ['fifo', 3, '0.22'],
  ] as const) {
    it(`is a fair one, and takes ${id} to its ratio at k = ${k}, ε = ${epsilon} in an ordinary run`, () => {
      const answer = solve(id, k, epsilon, Infinity);
      for (const { requests } of answer.strategy.rows) {
        const chances = requests.flatMap(({ pages, chance }) => pages.map(() => new Fraction(chance)));
        assert.ok(chances.reduce((a, b) => a.add(b)).equals(1) && chances.every((one) => one.lte(answer.epsilon)));
        assert.equal(new Set(requests.flatMap(({ pages }) => pages)).size, chances.length);
      }
      const instance = instanceOf(k, played(answer, 20_000), range(k));
      assertClose(missesOf(id, instance) / missesOf('opt', instance), answer.ratio, 0.03);
    });
  }

  it('is shown as a table, which says when it is cut short', () => {
    const { rows, notes } = strategyTable(solve('lru', 2, '0.4', 2));
    assert.deepEqual(rows[1].cells, ['2', '1|2,3', '1,2', '1 → 2', '3 → 1', '4 (1/5) → 3']);
    assert.match(notes[1], /first 2 states/);
  });
});
