import assert from 'node:assert/strict';
import fc from 'fast-check';
import { refusal } from '../../../src/servers/algorithm';
import { LINE, uniformMetric } from '../../../src/servers/metrics/metric';
import { TreeMetric } from '../../../src/servers/metrics/tree';
import { coveragePotential } from '../../../src/servers/potential';
import { SERVER_ALGORITHMS } from '../../../src/servers/built-in-algorithms';
import { coverageByUnitSteps, floydWarshall, permutations, slackRuns, workFunctions } from './brute-force';
import { check, graphs, lines, problemOn, problems, run, spaces, trees } from './instances';
import { crossPolytopes } from './one-two-spaces';

const small = problems(spaces(5), { servers: [1, 3], requests: 12 });
const large = problems(spaces(12), { servers: [1, 6], requests: 120 });
const coverable = problems(fc.oneof(lines(12), trees(12)), { servers: [1, 5], requests: 60 });

describe('metrics', () => {
  it('measure shortest paths', () => {
    check(fc.oneof(graphs(9), trees(9)), ({ metric, points, count, edges }) => {
      const measured = points.map((a) => points.map((b) => metric.distance(a, b)));
      assert.deepEqual(measured, floydWarshall(count, edges));
    });
  });
});

describe('every server algorithm', () => {
  // optimal-online needs a solver, and is put to the same test in optimal.test.ts.
  const algorithms = SERVER_ALGORITHMS.listed.filter(({ id }) => id !== 'optimal-online');

  for (const algorithm of algorithms) {
    it(`${algorithm.id} covers each request, and keeps to its bound and above OPT`, () => {
      let checked = 0;
      const needsOneAndTwo = ['knowledge', 'cross-polytope-order2'].includes(algorithm.id);
      const twoServers = problems(needsOneAndTwo ? crossPolytopes : spaces(8), { servers: [2, 2], requests: 60 });
      check(fc.oneof(large, twoServers), (problem) => {
        if (refusal(algorithm, problem)) return;
        checked++;
        const { metric, requests } = problem;
        const { total, configurations } = run(algorithm.id, problem);
        requests.forEach((point, i) => {
          for (const { places } of configurations[i + 1]) assert(places.some((x) => metric.distance(x, point) === 0));
        });
        const best = run('opt', problem).total;
        const { ratio, additive } = algorithm.guarantee?.(problem) ?? { ratio: 1, additive: Infinity };
        assert(best - 1e-9 <= total && total <= ratio * best + additive + 1e-9, `${total} against ${best}`);
      });
      assert(checked > 100);
    });
  }

  it('states the proven ratios and constants', () => {
    const guarantee = (id, servers) => SERVER_ALGORITHMS.find(id).guarantee(problemOn(LINE, servers, []));
    assert.deepEqual(guarantee('double-coverage', [0, 1, 5]), { ratio: 3, against: 'opt', additive: 10 });
    assert.deepEqual(guarantee('work-function', [0, 1, 5]), { ratio: 5, against: 'opt', additive: 20 });
    assert.deepEqual(guarantee('random-slack', [0, 5]), { ratio: 2, against: 'opt', additive: 5 });
  });

  it('gives a tie to the server listed first', () => {
    for (const id of ['opt', 'greedy', 'work-function']) {
      assert.deepEqual(run(id, problemOn(LINE, [0, 10], [5])).places[1], [5, 10], id);
      assert.deepEqual(run(id, problemOn(LINE, [10, 0], [5])).places[1], [5, 0], id);
    }
    for (const { id } of algorithms) {
      assert.deepEqual(run(id, problemOn(LINE, [3, 3], [5])).places[1], [5, 3], id);
    }
  });

  it('says why it does not apply', () => {
    const problem = problemOn(uniformMetric(1), [0, 1, 2], [3]);
    assert.match(refusal(SERVER_ALGORITHMS.find('double-coverage'), problem), /needs @metric line or tree/);
    assert.match(refusal(SERVER_ALGORITHMS.find('random-slack'), problem), /two servers, and this trace has 3/);
  });

  it('takes 2,000 different requests, and refuses what is over its limit', () => {
    const scan = (k, length) => problemOn(LINE, Array(k).fill(0), [...Array(length).keys()]);
    for (const [id, k, tooMany] of [
      ['opt', 10, 20_000],
      ['work-function', 10, 20_000],
      ['double-coverage', 100, 20_000],
      ['random-slack', 2, 20_000],
    ] as const) {
      assert.equal(refusal(SERVER_ALGORITHMS.find(id), scan(k, 2000)), undefined);
      assert.match(refusal(SERVER_ALGORITHMS.find(id), scan(k, tooMany)), /is limited to [\d,]+ .*this trace has/);
    }
  });
});

describe('opt', () => {
  it('costs the least value of the work function over all configurations', () => {
    check(small, (problem) => assert.equal(run('opt', problem).total, workFunctions(problem).at(-1).least));
  });

  it('moves nothing when a server stands on the request', () => {
    check(large, (problem) => {
      const { places } = run('opt', problem);
      problem.requests.forEach((point, i) => places[i].includes(point) && assert.deepEqual(places[i + 1], places[i]));
    });
  });
});

describe('work-function', () => {
  const assertFollowsDefinition = (problem) => {
    const work = workFunctions(problem);
    const { places } = run('work-function', problem);
    problem.requests.forEach((point, i) => {
      const now = places[i];
      const scores = now.map((x, s) => work[i + 1].of(now.with(s, point)) + problem.metric.distance(x, point));
      const expected = now.includes(point) ? now : now.with(scores.indexOf(Math.min(...scores)), point);
      assert.deepEqual(places[i + 1], expected);
    });
  };

  it('makes the moves that the work function over all configurations dictates', () => {
    check(small, assertFollowsDefinition);
  });

  it('does so on long traces, and with four servers', () => {
    check(problems(spaces(7), { servers: [2, 2], requests: 150 }), assertFollowsDefinition, 40);
    check(problems(spaces(5), { servers: [4, 4], requests: 14 }), assertFollowsDefinition, 12);
  });
});

describe('double-coverage', () => {
  it('moves as a simulation in unit steps does on a tree', () => {
    check(problems(trees(9, 1), { servers: [1, 5], requests: 25 }), (problem) => {
      const { costs, places } = run('double-coverage', problem);
      const distancesOf = (x) => problem.points.map((point) => problem.metric.distance(x, point));
      const actual = [...costs].map((cost, i) => ({ cost, distances: places[i + 1].map(distancesOf) }));
      assert.deepEqual(actual, coverageByUnitSteps(problem));
    });
  });

  it('moves on a line as on a path', () => {
    const edges = Array.from({ length: 24 }, (_, i) => ({ from: i, to: i + 1, length: 1 }));
    check(problems(lines(12), { servers: [1, 5], requests: 40 }), (problem) => {
      const shift = (places) => [...places].map((x) => x + 12);
      const path = problemOn(new TreeMetric(25, edges), shift(problem.servers), shift(problem.requests));
      assert.deepEqual(run('double-coverage', problem).places.map(shift), run('double-coverage', path).places);
    });
  });

  it('has the potential of the definition', () => {
    check(coverable, (problem) => {
      const d = (a, b) => problem.metric.distance(a, b);
      const [own, best] = ['double-coverage', 'opt'].map((id) => run(id, problem).places.at(-1));
      const matching = Math.min(
        ...permutations(best).map((order) => own.reduce((sum, x, i) => sum + d(x, order[i]), 0)),
      );
      const spread = own.flatMap((x) => own.map((y) => d(x, y))).reduce((a, b) => a + b) / 2;
      const value = own.length * matching + spread;
      assert.deepEqual(coveragePotential(problem.metric, own, best), { matching, spread, value });
    });
  });

  for (const rival of ['opt', 'greedy']) {
    it(`keeps cost + ΔΦ ≤ k × the cost of ${rival} at every step`, () => {
      check(coverable, (problem) => {
        const [own, other] = ['double-coverage', rival].map((id) => run(id, problem));
        const potentials = own.places.map(
          (places, i) => coveragePotential(problem.metric, places, other.places[i]).value,
        );
        own.costs.forEach((cost, i) => {
          assert(cost + potentials[i + 1] - potentials[i] <= problem.servers.length * other.costs[i]);
        });
      });
    });
  }

  it('needs the additive constant unless the servers start together', () => {
    const problem = problemOn(LINE, [0, 10], [4, 10]);
    assert.deepEqual([run('double-coverage', problem).total, run('opt', problem).total], [12, 4]);
  });
});

describe('random-slack', () => {
  it('has the cost and the distribution of all its runs', () => {
    check(problems(spaces(6), { servers: [2, 2], requests: 9 }), (problem) => {
      const runs = slackRuns(problem);
      const { total, fraction, configurations } = run('random-slack', problem);
      const expected = runs.reduce((sum, { cost, probability }) => sum + cost * probability, 0);
      assert(Math.abs(total - expected) < 1e-9 && Math.abs(fraction.valueOf() - expected) < 1e-9);
      assert.equal(configurations.at(-1).length, new Set(runs.map(({ places }) => `${places}`)).size);
      for (const { places, probability } of configurations.at(-1)) {
        const alike = runs.filter((other) => `${other.places}` === `${places}`);
        assert(Math.abs(alike.reduce((sum, other) => sum + other.probability, 0) - probability) < 1e-12);
      }
    });
  });
});
