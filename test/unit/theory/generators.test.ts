import assert from 'node:assert/strict';
import { compare, InputError, parseTrace } from '../../../src';
import { isRandomized } from '../../../src/paging/policy';
import { startExpectation } from '../../../src/paging/start';
import { GENERATORS } from '../../../src/theory/generators/all-generators';
import { POLICIES } from '../../support/policies';
import { nextLayers } from '../paging/brute-force';
import { assertClose, instanceOf } from '../paging/helpers';
import { generated, harmonic, pagesOf, run } from './helpers';

const PAGING_KINDS = GENERATORS.filter(({ group }) => ['Workloads', 'Adversaries'].includes(group));

describe('every generator', () => {
  for (const { kind, seeded } of PAGING_KINDS) {
    it(`${kind} writes a clean trace of the length asked for, which its seed decides`, () => {
      for (const [k, length] of [
        [2, 1],
        [3, 7],
        [40, 300],
      ]) {
        const text = generated(kind, { k, length });
        const trace = parseTrace(text);
        assert.deepEqual([trace.requests.length, trace.warnings], [length, []]);
        for (const outcome of compare(trace)) assert.deepEqual([outcome.k, 'error' in outcome], [k, false]);
        assert.equal(generated(kind, { k, length }), text);
      }
      const options = kind === 'scan' ? { 'hot-share': 0.5 } : {};
      const [first, second] = ['a', 'b'].map((seed) => pagesOf(generated(kind, { seed, ...options })).join());
      assert.equal(first !== second, seeded);
    });
  }

  it('keeps a hostile seed inside the comment', () => {
    const text = generated('uniform', { length: 5, seed: "x'\n@k 9\n1 2 3" });
    assert.equal(pagesOf(text).length, 5);
    assert.equal(compare(parseTrace(text))[0].k, 4);
  });

  it('names what is wrong with a recipe', () => {
    const faults = [
      ['zipff', {}, /did you mean zipf/],
      ['loop', { exponent: 1 }, /loop has no option --exponent; it takes --pages/],
      ['loop', { k: 0 }, /cache size k must be/],
      ['loop', { length: 3e8 }, /number of requests must be/],
      ['zipf', { exponent: -1 }, /exponent must be/],
      ['markov', { graph: 'a-b-c' }, /An edge joins two pages/],
      ['mark-cycle', { k: 1 }, /at least 2/],
      ['cruel', { policy: 'opt' }, /sees the future/],
      ['cruel', { policy: 'knowledge' }, /only for k = 2 or 3/],
      ['diffuse', { epsilon: '1/0' }, /ε must be/],
    ] as const;
    for (const [kind, options, message] of faults) {
      assert.throws(
        () => generated(kind, options),
        (error) => error instanceof InputError && message.test(error.message),
      );
    }
  });
});

describe('workloads', () => {
  it('zipf draws each page in proportion to 1/i^s', () => {
    const length = 60_000;
    for (const exponent of [0, 0.7, 1, 2.5]) {
      const pages = pagesOf(generated('zipf', { pages: 12, exponent, length }));
      const weights = Array.from({ length: 12 }, (_, index) => (index + 1) ** -exponent);
      const total = weights.reduce((a, b) => a + b);
      weights.forEach((weight, index) => {
        const expected = (length * weight) / total;
        assertClose(pages.filter((page) => page === String(index + 1)).length, expected, 4 * Math.sqrt(expected));
      });
    }
  });

  it('loops, scans and shifts as described', () => {
    assert.equal(pagesOf(generated('loop', { pages: 3, length: 7 })).join(' '), '1 2 3 1 2 3 1');
    assert.equal(pagesOf(generated('scan', { length: 5 })).join(' '), '1 2 3 4 5');
    const pages = pagesOf(generated('working-set', { 'set-size': 4, 'phase-length': 100, length: 200 }));
    const sets = [pages.slice(0, 100), pages.slice(100)].map((phase) => [...new Set(phase)].sort().join(' '));
    assert.deepEqual(sets, ['1 2 3 4', '3 4 5 6']);
  });

  it('markov uses every edge of its graph and no other', () => {
    const graphs = {
      ring: '1-2 1-5 2-3 3-4 4-5',
      path: '1-2 2-3 3-4 4-5',
      grid: '1-2 1-4 2-3 2-5 4-5',
      tree: '1-2 1-3 2-4 2-5',
      'a - b, b-c; d-b': 'a-b b-c b-d',
    };
    for (const [graph, edges] of Object.entries(graphs)) {
      const pages = pagesOf(generated('markov', { graph, pages: 5 }));
      const used = new Set(pages.slice(1).map((page, index) => [page, pages[index]].sort().join('-')));
      assert.equal([...used].sort().join(' '), edges);
    }
  });
});

describe('adversaries, through the ordinary comparison', () => {
  it("Yao's costs every online policy 1/(k + 1) a request, which is H_k times OPT", () => {
    const { opt, ...online } = run(generated('yao', { k: 3, length: 60_000 }));
    for (const misses of Object.values(online)) {
      assertClose(misses / 60_000, 1 / 4, 0.006);
      assertClose(misses / opt, 11 / 6, 0.04);
    }
  });

  it("MARK's cycle costs exactly 2H_k − 1 after its opening", () => {
    for (const k of [2, 3, 4, 7, 20]) {
      const { opt, mark } = run(generated('mark-cycle', { k, length: k + 1 + 30 * k }), { warmup: k + 1 });
      assert.equal(opt, 30);
      assertClose(mark / opt, 2 * harmonic(k) - 1);
    }
  });

  it('the lazy one asks only for unrevealed pages, and costs EQUITABLE exactly H_k', () => {
    for (const k of [1, 2, 3, 6]) {
      const text = generated('lazy', { k, length: 40 * k });
      let layers = Array.from({ length: k }, (_, index) => [String(k - index)]);
      for (const page of pagesOf(text)) {
        const firstWide = layers.findIndex((layer) => layer.length > 1);
        const layer = layers.findIndex((pages) => pages.includes(page));
        assert.ok(firstWide < 0 ? layer < 0 : layer >= firstWide);
        layers = nextLayers(layers, page, k);
      }
      const { opt, equitable, equitable2 } = run(text);
      for (const misses of [equitable, equitable2]) assertClose(misses / opt, harmonic(k));
    }
  });

  it('the cruel one makes every deterministic policy miss every request, at least k times as often as OPT', () => {
    for (const { id } of POLICIES.filter((policy) => !policy.seesFuture && !isRandomized(policy))) {
      const misses = run(generated('cruel', { k: 3, length: 600, policy: id }));
      assert.ok(misses[id] === 600 && misses.opt <= 200, id);
    }
  });

  it('the cruel one takes the likeliest miss from a randomized policy', () => {
    // On the loop that results, the j-th most recent page is missing from RANDOM with probability (j − 1)/6.
    const ratios = { mark: 11 / 6, equitable: 11 / 6, partition: 11 / 6, knowledge: 11 / 6, random: 3 / 2 };
    for (const [id, ratio] of Object.entries(ratios)) {
      const misses = run(generated('cruel', { k: 3, length: 600, policy: id }), { warmup: 300 });
      assertClose(misses[id] / misses.opt, ratio, 1e-6, id);
    }
  });

  it('the cruel one never stops choosing a least likely page', () => {
    for (const policy of POLICIES.filter((each) => each.createExpectation && !each.beyondAdversaries)) {
      for (const k of [1, 2, 3, 6].filter((size) => !policy.refuses?.(size))) {
        const all = Array.from({ length: k + 1 }, (_, index) => k + 1 - index);
        const requests = pagesOf(generated('cruel', { k, length: 500, policy: policy.id })).map(Number);
        const expectation = startExpectation(policy, instanceOf(k, requests, all.slice(1)));
        for (const page of requests) {
          const cached = expectation.cached();
          assertClose(1 - expectation.request(page), Math.min(...all.map((other) => cached.get(other) ?? 0)));
        }
      }
    }
  });

  it('the diffuse one brings LRU to the computed ratio, whether or not 1/ε is whole', () => {
    for (const [k, epsilon, ratio] of [
      [2, '1/10', 1.289158],
      [4, '1/8', 1.855958],
      [2, '0.4', 1.75],
    ] as const) {
      const { opt, lru } = run(generated('diffuse', { k, epsilon, length: 150_000 }), { policies: ['opt', 'lru'] });
      assertClose(lru / opt, ratio, 0.012);
    }
  });

  it('the diffuse one gives no recency rank more than ε, even where the worst one is out of reach', () => {
    for (const k of [3, 60]) {
      const order = Array.from({ length: k }, (_, index) => String(k - index));
      const counts = new Map();
      for (const page of pagesOf(generated('diffuse', { k, epsilon: '2/15', length: 30_000 }))) {
        const rank = order.indexOf(page);
        counts.set(rank, (counts.get(rank) ?? 0) + 1);
        order.unshift(...(rank < 0 ? [page] : order.splice(rank, 1)));
      }
      assertClose(Math.max(...counts.values()) / 30_000, 2 / 15, 0.008);
    }
  });

  it('stuttering makes a lookahead of ℓ no better than LRU, but not one of ℓ + 1', () => {
    const text = generated('stutter', { k: 4, lookahead: 3, length: 4 * 200 });
    const misses = run(text, { policies: ['opt', 'lru', 'lookahead:3', 'lookahead:4'] });
    assert.deepEqual(misses, { opt: 50, lru: 200, 'lookahead:3': 200, 'lookahead:4': 100 });
  });
});
