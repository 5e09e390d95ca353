import assert from 'node:assert/strict';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { Random } from '../../../src/base/seeded-random';
import { positionAfter } from '../../../src/theory/ratio/position';
import { competitiveRatio } from '../../../src/theory/ratio/ratio';
import { ratioRefusal } from '../../../src/theory/ratio/reach';
import { ratioVerdict } from '../../../src/theory/ratio/verdict';
import { worstCycle } from '../../../src/theory/ratio/worst-cycle';
import { findPolicy, POLICIES } from '../../support/policies';
import { assertClose, forAll } from '../paging/helpers';
import { run } from './helpers';

const EXPLORABLE = POLICIES.filter((policy) => !ratioRefusal(policy));

/** What further turns of the witness's cycle add, by the ordinary comparison. */
function assertWitnessed({ policy, trace, witness, ratio }) {
  const [few, many] = [3, 13].map((turns) => run(trace.replace(/\*\d+/, `*${turns}`)));
  const [misses, optMisses] = [many[policy] - few[policy], many.opt - few.opt];
  assertClose(misses, 10 * new Fraction(witness.misses).valueOf(), 1e-7, policy);
  assert.equal(optMisses, 10 * witness.optMisses, policy);
  if (ratio === null) assert.ok(misses > 0 && optMisses === 0, policy);
  else assertClose(misses / optMisses, ratio, 1e-7, policy);
}

describe('computed competitive ratios', () => {
  const harmonic = ['3/2', '11/6', '25/12'];
  const theorems = {
    lru: ['2', '3', '4'],
    fifo: ['2', '3', '4'],
    mark: ['2', '8/3', '19/6'],
    equitable: harmonic,
    equitable2: harmonic,
    partition: harmonic,
    knowledge: harmonic.slice(0, 2),
    fwf: ['2', '3', '4'],
    'follow:1000000': ['2', '3', '4'],
    lifo: ['unbounded', 'unbounded', 'unbounded'],
    mru: ['unbounded', 'unbounded', 'unbounded'],
  };
  for (const [id, fractions] of Object.entries(theorems)) {
    it(`finds ${fractions.join(', ')} for ${id}, each with a trace that attains it`, () => {
      fractions.forEach((fraction, index) => {
        // With its proven bound taken away, the search has nothing to look up.
        const result = competitiveRatio({ ...findPolicy(id), bound: undefined }, { k: index + 2 });
        assert.equal(result.fraction, fraction);
        assertWitnessed(result);
      });
    });
  }

  it('has a witness for every policy that it explores, and never passes a proven bound', () => {
    for (const policy of EXPLORABLE) {
      for (const k of policy.id === 's3fifo' ? [2] : [2, 3]) {
        const result = competitiveRatio(policy, { k, cap: k + 1 });
        assertWitnessed(result);
        if (policy.bound?.(k)) assert.ok(result.ratio <= policy.bound(k) + 1e-12, policy.id);
      }
    }
  });

  it('calls a capped result a lower bound, and exact only where it meets the proven bound', () => {
    const [low, high] = [4, 5].map((cap) => competitiveRatio(findPolicy('mark'), { k: 3, cap }));
    assert.deepEqual([low.fraction, low.lowerBound, low.tight], ['11/6', true, false]);
    assert.deepEqual([high.fraction, high.lowerBound, high.tight], ['8/3', true, true]);
    assert.match(ratioVerdict(low), /lower bound.* 4 pages\. The proven upper bound is 2\.666667/);
    assert.match(ratioVerdict(competitiveRatio(findPolicy('arc'), { k: 2 })), /may be higher/);
    assert.match(ratioVerdict(competitiveRatio(findPolicy('2q'), { k: 5, cap: 6 })), /known to be unbounded/);
  });

  it('refuses what is out of reach, with the reason', () => {
    const refusals = [
      ['opt', { k: 3 }, /sees the future/],
      ['lfu', { k: 3 }, /never repeat/],
      ['mfu', { k: 3 }, /never repeat. It is known to be unbounded/],
      ['random', { k: 2 }, /infinitely many/],
      ['knowledge', { k: 4 }, /only for k = 2 or 3/],
      ['lru', { k: 1000 }, /beyond k = 8/],
      ['lru', { k: 3, cap: 3 }, /cap must be from 4/],
      ['s3fifo', { k: 5 }, /too many states/],
    ] as const;
    for (const [id, limits, message] of refusals)
      assert.throws(() => competitiveRatio(findPolicy(id), limits), { name: 'InputError', message });
  });
});

describe('the ratio against a smaller OPT', () => {
  /** What ten more turns of the witness's cycle cost each side, by two ordinary runs. */
  function assertWitnessedAtTwoSizes({ policy, k, optSize = k, trace, witness }) {
    const added = (id, size) => {
      const [few, many] = [3, 13].map((turns) => run(trace.replace(/\*\d+/, `*${turns}`), { k: size })[id]);
      return many - few;
    };
    assertClose(added(policy, k), 10 * new Fraction(witness.misses).valueOf(), 1e-7, policy);
    assert.equal(added('opt', optSize), 10 * witness.optMisses, policy);
  }

  for (const id of ['lru', 'fifo', 'clock', 'fwf']) {
    it(`is k/(k − h + 1) for ${id}`, () => {
      for (const k of [2, 3, 4]) {
        for (let optSize = 1; optSize <= k; optSize++) {
          const result = competitiveRatio(findPolicy(id), { k, optSize, cap: k + 2 });
          assert.deepEqual([result.fraction, result.tight], [new Fraction(k, k - optSize + 1).toFraction(), true]);
          assertWitnessedAtTwoSizes(result);
        }
      }
    });
  }

  it('has a witness for every policy, and is no more than against the full OPT', () => {
    for (const policy of EXPLORABLE) {
      const k = policy.id === 's3fifo' ? 2 : 3;
      const [smaller, full] = [k - 1, k].map((optSize) => competitiveRatio(policy, { k, optSize, cap: k + 1 }));
      assertWitnessedAtTwoSizes(smaller);
      assert.ok((smaller.ratio ?? Infinity) <= (full.ratio ?? Infinity), policy.id);
    }
  });

  it('claims nothing that is known only against the full OPT', () => {
    assert.equal(competitiveRatio(findPolicy('mru'), { k: 3, optSize: 1 }).boundKind, 'unknown');
    assert.equal(competitiveRatio(findPolicy('mark'), { k: 3, optSize: 2 }).tight, false);
  });

  it('refuses a size outside 1 to k', () => {
    for (const optSize of [0, 4, 1.5, NaN])
      assert.throws(() => competitiveRatio(findPolicy('lru'), { k: 3, optSize }), /whole number from 1 to k/);
  });
});

describe('positions up to renaming', () => {
  it('merge only histories with the same future', () => {
    for (const policy of EXPLORABLE) {
      const random = new Random(policy.id);
      const futures = new Map();
      let repeats = 0;
      for (let walk = 0; walk < 120; walk++) {
        const requests = Array.from({ length: random.below(7) }, () => random.below(6));
        const { key, moves, missChance } = positionAfter(policy, 3, requests);
        const future = moves.map(({ page, optPays }) => [
          missChance(page).toFraction(),
          optPays,
          positionAfter(policy, 3, [...requests, page]).key,
        ]);
        repeats += Number(futures.has(key));
        assert.deepEqual(future, futures.get(key) ?? future, `${policy.id} after ${requests}`);
        futures.set(key, future);
        const page = random.below(7);
        const { key: next } = positionAfter(policy, 3, [...requests, page]);
        assert.ok(
          future.some(([, , reached]) => reached === next),
          `${policy.id} has no move like ${page} after ${requests}`,
        );
      }
      assert.ok(repeats > 10, policy.id);
    }
  });
});

describe('the worst cycle', () => {
  it('is the worst of all simple cycles', () => {
    const state = fc.integer({ min: 0, max: 4 });
    const edge = fc.record({
      from: state,
      to: state,
      move: fc.constant(0),
      cost: fc.tuple(fc.nat(4), fc.integer({ min: 1, max: 5 })).map(([n, d]) => new Fraction(n, d)),
      optPays: fc.nat(3).map((draw) => draw > 0),
    });
    forAll(
      fc.array(edge, { maxLength: 10 }),
      (edges) => {
        const worstFrom = (path) => {
          const [start, end] = [path[0].from, path.at(-1).to];
          const misses = path.reduce((sum, { cost }) => sum + cost.valueOf(), 0);
          if (end === start) return misses && misses / path.filter(({ optPays }) => optPays).length;
          if (path.some(({ from }) => from === end)) return 0;
          return Math.max(0, ...edges.filter(({ from }) => from === end).map((next) => worstFrom([...path, next])));
        };
        const expected = Math.max(0, ...edges.map((first) => worstFrom([first])));
        const cycle = worstCycle(edges, 5);
        const found = cycle ? cycle.misses.valueOf() / cycle.optMisses : 0;
        assert.ok(found === expected || Math.abs(found - expected) < 1e-12);
        cycle?.edges.forEach(({ from }, index) => assert.equal(from, cycle.edges.at(index - 1).to));
      },
      400,
    );
  });
});
