// Each bound that the product prints, against a search for a trace that breaks it.
import assert from 'node:assert/strict';
import { Random } from '../../../src/base/seeded-random';
import { solveWithHighs } from '../../../src/io/highs-solver';
import { isRandomized, boundKind, HIT } from '../../../src/paging/policy';
import { SERVER_ALGORITHMS, TASK_ALGORITHMS } from '../../../src/servers/built-in-algorithms';
import { GraphMetric } from '../../../src/servers/metrics/graph';
import { LINE, uniformMetric } from '../../../src/servers/metrics/metric';
import { TreeMetric } from '../../../src/servers/metrics/tree';
import { solveMetric } from '../../../src/servers/optimal/solved-metrics';
import { diffuseRatio } from '../../../src/theory/diffuse/diffuse';
import { parseEpsilon } from '../../../src/theory/inputs';
import { competitiveRatio } from '../../../src/theory/ratio/ratio';
import { ratioRefusal } from '../../../src/theory/ratio/reach';
import { findPolicy, POLICIES } from '../../support/policies';
import { followAsPublished } from '../paging/brute-force';
import { assertClose, EVERY_POLICY, instanceOf, missesOf, missProbabilities, sum } from '../paging/helpers';
import { problemOn, run as runOn } from '../servers/instances';
import { generated, harmonic, run } from './helpers';
import { climb, prolonged, repeated, worstFound } from './search';

const range = (length, from = 0) => Array.from({ length }, (_, index) => from + index);
const ratioOf = (cost, yardstick) => (cost <= 1e-9 ? 0 : cost / yardstick);
const costOf = (id, instance) =>
  findPolicy(id).createExpectation ? sum(missProbabilities(id, instance)) : missesOf(id, instance);

function assertWithin(worst, bound, what) {
  assert.ok(worst.score <= bound + 1e-9, `${what} passes ${bound}: ${JSON.stringify(worst)}`);
}

describe('the bounds of paging policies', () => {
  for (const policy of EVERY_POLICY.filter(({ bound }) => bound?.(2))) {
    it(`no cycle takes ${policy.id} past its bound`, () => {
      for (const k of [1, 2, 3, 4].filter((size) => !policy.refuses?.(size) && policy.bound(size))) {
        const ratio = (requests) => {
          const instance = instanceOf(k, requests, range(k));
          return ratioOf(costOf(policy.id, instance), missesOf('opt', instance));
        };
        const effort = policy.createExpectation ? { longest: 3, steps: 100 } : { longest: 4, steps: 450 };
        const worst = worstFound(ratio, { letters: k + 2, turns: 6, ...effort });
        assertWithin(worst, policy.bound(k), `at k = ${k} it`);
        assert.ok(worst.score >= Math.min(policy.bound(k), 1.4), `the search is too weak at k = ${k}`);
      }
    });
  }

  it('say in words what they say in numbers', () => {
    const inWords = { 1: () => 1, k: (k) => k, H_k: harmonic, '2H_k − 1': (k) => 2 * harmonic(k) - 1 };
    for (const policy of POLICIES) {
      const { id, competitiveRatio: words } = policy;
      if (inWords[words]) assertClose(policy.bound(13), inWords[words](13), 1e-12, id);
      else assert.equal(boundKind(policy, 13), words.startsWith('unbounded') ? 'unbounded' : 'unknown', id);
    }
  });

  for (const policy of EVERY_POLICY.filter((known) => !ratioRefusal(known))) {
    it(`the ratio search agrees with what is listed for ${policy.id}`, () => {
      const largest = { s3fifo: 3, knowledge: 3, '2q': 5 }[policy.id] ?? 4;
      for (const k of range(largest, 1).filter((size) => !policy.refuses?.(size))) {
        const { ratio, unbounded } = competitiveRatio(policy, {
          k,
          cap: ['s3fifo', 'knowledge', 'clock-sweep'].includes(policy.id) ? k + 1 : k + 2,
        });
        assert.equal(unbounded, boundKind(policy, k) === 'unbounded', `k = ${k}`);
        if (unbounded) continue;
        assert.ok(ratio <= (policy.bound?.(k) ?? Infinity) + 1e-12, `${ratio} at k = ${k}`);
        assert.ok(ratio >= (policy.createExpectation ? harmonic(k) : k) - 1e-12, `${ratio} at k = ${k}`);
      }
    });
  }

  /** From an empty cache: a prefix, and a cycle of at most k pages on which the policy keeps missing. */
  const TRAPS = {
    mru: (k) => [range(k), [k, k + 1]],
    lifo: (k) => [range(k), [k, k + 1]],
    lfu: (k) => [repeated(range(k - 1), 2), [k, k + 1]],
    mfu: (k) => [range(k - 1), [k, k, k + 1, k + 1]],
    sieve: (k) => [[...range(k), ...range(k - 2)], range(3, k)],
    '2q': (k) => [[...range(k + 1), ...range(k - (k >> 2) - 1)], range(k, k + 1)],
    slru: (k) => [range(k), range(k, k)],
    s3fifo: (k) => [[...range(k + 1), ...range(k - Math.floor(k / 10))], range(k, k + 1)],
  };
  for (const { id, isUnbounded } of POLICIES.filter((policy) => policy.isUnbounded)) {
    it(`${id} misses without end, and OPT does not, at each k where it is called unbounded`, () => {
      for (const k of [...range(45, 1), 101, 256].filter(isUnbounded)) {
        const [prefix, cycle] = TRAPS[id](k);
        const [few, many] = [20, 60].map((turns) => instanceOf(k, [...prefix, ...repeated(cycle, turns)]));
        const more = (policy) => missesOf(policy, many) - missesOf(policy, few);
        assert.deepEqual([more(id), more('opt')], [40 * new Set(cycle).size, 0], `k = ${k}`);
      }
    });
  }
});

describe('the bound of min(ℓ + 1, k) on the follower', () => {
  function worstFollower(k, length, followerMisses, initial = range(k)) {
    const ratio = (requests) => {
      const instance = instanceOf(k, requests, initial);
      return ratioOf(followerMisses(instance), missesOf(`lookahead:${length}`, instance));
    };
    return worstFound(ratio, { letters: k + 2, turns: 8, longest: k <= 2 ? 6 : 4, steps: 600 });
  }

  for (const k of [1, 2, 3, 4]) {
    it(`holds at k = ${k}, for every ℓ up to k + 2`, () => {
      for (const length of range(k + 3)) {
        for (const initial of [range(k), []]) {
          const worst = worstFollower(k, length, (instance) => missesOf(`follow:${length}`, instance), initial);
          assertWithin(worst, Math.min(length + 1, k), `follow:${length}`);
        }
      }
    });
  }

  it("is broken by the paper's rule at ℓ = k, and the search finds that", () => {
    const published = (instance) => followAsPublished(instance, 2).outcomes.filter((outcome) => outcome !== HIT).length;
    assert.ok(worstFollower(2, 2, published).score > 2.5);
  });

  it('holds on the cycle that breaks that rule', () => {
    const misses = run('@initial a b\n(c b c a b a)*100', { policies: ['follow:2', 'lookahead:2'] });
    assert.deepEqual(misses, { 'follow:2': 400, 'lookahead:2': 200 });
  });
});

describe('the guarantees of server algorithms and task systems', () => {
  const edges = (...triples) => triples.map(([from, to, length]) => ({ from, to, length }));
  const SPACES = [
    { metric: LINE, points: [0, 1, 2, 3, 4] },
    { metric: LINE, points: [0, 7, 8, 10, 30] },
    { metric: uniformMetric(1), points: range(5) },
    { metric: new TreeMetric(5, edges([1, 0, 1], [2, 0, 3], [3, 0, 1], [4, 3, 6])), points: range(5) },
    { metric: new GraphMetric(5, edges([0, 1, 1], [1, 2, 2], [2, 3, 1], [3, 4, 4], [4, 0, 2])), points: range(5) },
  ];

  const OCTAHEDRON = range(6).flatMap((to) => range(to).map((from) => [from, to, to - from === 3 ? 2 : 1]));
  const SERVER_SPACES = [
    ...SPACES,
    { metric: LINE, points: [0, 1, 2] },
    { metric: new GraphMetric(6, edges(...OCTAHEDRON)), points: range(6) },
  ];

  /** Fewer for the slow ones, and more for those that apply to few spaces. */
  const STEPS = { 'random-slack': 40, 'optimal-online': 15, knowledge: 300, 'cross-polytope-order2': 300 };

  /** The share of its guaranteed ratio that an algorithm uses, once the additive constant is taken off. */
  function shareOn(algorithm, problem) {
    const { ratio, against, additive } = algorithm.guarantee(problem);
    return ratioOf(runOn(algorithm.id, problem).total - additive, ratio * runOn(against, problem).total);
  }

  for (const algorithm of SERVER_ALGORITHMS.listed.filter(({ guarantee }) => guarantee)) {
    it(`no cycle takes ${algorithm.id} past its guarantee`, async () => {
      // Its linear programs are quick only on few points.
      const isSolvedFor = algorithm.id === 'optimal-online';
      const shares = [];
      for (const { metric, points } of SERVER_SPACES) {
        const used = isSolvedFor ? points.slice(0, 4) : points;
        const at = (letters) => letters.map((letter) => used[letter % used.length]);
        for (const start of [[0], [0, 0], [1, 4], [0, 1, 2]]) {
          // Some algorithms go by the set of requested points, so each trace ends by requesting them all.
          const problemOf = (letters) => problemOn(metric, at(start), [...at(letters), ...used]);
          if (isSolvedFor && used.length > start.length) await solveMetric(problemOf([]), solveWithHighs);
          if (algorithm.refuses?.(problemOf([]))) continue;
          const score = (letters) => shareOn(algorithm, problemOf(letters));
          const options = { letters: used.length, turns: 6, steps: STEPS[algorithm.id] ?? 100 };
          const worst = prolonged(score, climb(score, options), 60);
          assertWithin(worst, 1, `from ${start} on the ${metric.kind} it`);
          shares.push(worst.score);
        }
      }
      assert.ok(Math.max(...shares) > 0.9, 'the search is too weak');
    });
  }

  it("no cycle of tasks takes the follower past 2ℓ + 1 times its leader's cost", () => {
    const random = new Random('tasks');
    for (const { metric, points } of SPACES) {
      for (const depth of [0, 1, 2, 4]) {
        const tasks = range(8).map((task) => {
          const states = Float64Array.from(points.filter((_, index) => index === task % 5 || random.below(3) === 0));
          return { states, costs: states.map(() => random.below(2) * random.below(5)) };
        });
        const problemOf = (letters) => ({ metric, servers: [points[0]], tasks, requests: Int32Array.from(letters) });
        const follower = TASK_ALGORITHMS.find(`follow:${depth}`);
        const worst = climb((letters) => shareOn(follower, problemOf(letters)), { letters: 8, turns: 5, steps: 150 });
        assertWithin(worst, 1, follower.id);
      }
    }
  });

  it('greedy and lookahead on tasks pay without end where OPT moves once', () => {
    const tasks = [{ states: Float64Array.of(0, 10), costs: Float64Array.of(1, 0) }];
    const system = { metric: LINE, servers: [0], tasks, requests: new Int32Array(500) };
    const totals = ['opt', 'greedy', 'lookahead:1', 'lookahead:8'].map((id) => runOn(id, system).total);
    assert.deepEqual(totals, [10, 500, 500, 500]);
  });
});

it("the diffuse ratio keeps within Young's bounds, and from 1 to k, over a grid of ε", () => {
  for (const k of range(5, 1)) {
    for (const quarters of range(37, 4)) {
      const { ratio, youngLower, youngUpper, proposition210 = 0 } = diffuseRatio(k, parseEpsilon(`4/${quarters}`));
      const [least, most] = [Math.max(1, youngLower, proposition210), Math.min(k, youngUpper)];
      assert.ok(ratio >= least - 1e-8 && ratio <= most + 1e-8, `${ratio} at k = ${k}, ε = 4/${quarters}`);
    }
  }
});

describe('the comments of generated traces', () => {
  const online = POLICIES.filter(({ seesFuture }) => !seesFuture);

  it('cruel: a deterministic policy misses every request and OPT at most one in k', () => {
    for (const { id } of online.filter((policy) => !isRandomized(policy))) {
      for (const k of [1, 2, 5, 12]) {
        const misses = run(generated('cruel', { k, length: 20 * k, policy: id }), { policies: ['opt', id] });
        assert.ok(misses[id] === 20 * k && misses.opt <= 20, `${id} at k = ${k}`);
      }
    }
  });

  it('yao: no online policy beats H_k, and all that keep a full cache come near it', () => {
    const policies = ['opt', ...online.map(({ id }) => id)];
    const { opt, fwf, ...full } = run(generated('yao', { k: 2, length: 12_000 }), {
      policies,
      method: 'auto',
      runs: 5,
    });
    for (const [id, misses] of Object.entries(full)) assertClose(misses / opt, 3 / 2, 0.05, id);
    assertClose(fwf / opt, 2, 0.01);
  });

  it('mark-cycle: EQUITABLE pays only H_k', () => {
    for (const k of [2, 3, 4, 7]) {
      const { opt, equitable } = run(generated('mark-cycle', { k, length: k + 1 + 30 * k }), { warmup: k + 1 });
      assertClose(equitable / opt, harmonic(k));
    }
  });

  it('stutter: the lookahead pays k times as much as OPT, at every k and ℓ', () => {
    for (const k of range(5, 1)) {
      for (const lookahead of range(7)) {
        const misses = run(generated('stutter', { k, lookahead, length: 10 * k * (lookahead + 1) }));
        assert.deepEqual([misses[`lookahead:${lookahead}`], misses.opt], [10 * k, 10]);
      }
    }
  });
});
