import assert from 'node:assert/strict';
import fc from 'fast-check';
import { audit, compare, generate, lookahead, parseTrace } from '../../../src';
import { serverRatio } from '../../../src/analysis/servers/metric-ratios';
import { ignoreProgress } from '../../../src/base/progress';
import { SERVER_ALGORITHMS } from '../../../src/servers/built-in-algorithms';
import { LINE } from '../../../src/servers/metrics/metric';
import { TreeMetric } from '../../../src/servers/metrics/tree';
import { FLOATS } from '../../../src/servers/slack/slack-numbers';
import { meetingChances } from '../../../src/servers/slack/tree-slack';
import { worstCase } from '../../../src/theory/finite/server-ratio';
import { repeated, words, worstFound } from '../theory/search';
import { workFunctions } from './brute-force';
import { check, graphs, lines, problemOn, problems, run, trees } from './instances';
import { analyse, costs, isWritable, textOf } from './traces';

const ratioOn = (id, text) => serverRatio(analyse(text).setup, id, ignoreProgress);

describe('the ratio on a finite metric', () => {
  it('has the known values', () => {
    for (const [id, text, fraction] of [
      ['double-coverage', '@metric line\n@servers 0 1\n2', '2'],
      ['double-coverage', '@metric line\n@servers 0 1 2\n3', '3'],
      ['work-function', '@metric uniform\n@servers a b c\nd', '3'],
      ['work-function', '@metric graph\n@edge a b .3\n@edge b "c d" .4\n@edge a "c d" .5\n@servers a b\na', '2'],
      ['greedy', '@metric line\n@servers 0\n1 5', '1'],
      ['greedy', '@metric line\n@servers -1.5 2\n3', 'unbounded'],
    ]) {
      const { trace, witness, ...result } = ratioOn(id, text);
      assert.equal(result.fraction, fraction, text);
      const after = (turns) => costs(trace.replace(/\*\d+$/m, `*${turns}`));
      const [before, later] = [after(3), after(4)];
      assert(
        Math.abs(later[id] - before[id] - witness.cost) + Math.abs(later.opt - before.opt - witness.optCost) < 1e-9,
      );
    }
  });

  it('is attained by its witness, and by no short cycle exceeded', () => {
    const instances = problems(trees(4, 1), { servers: [2, 2], requests: 0 }).filter(({ count }) => count > 2);
    for (const id of ['greedy', 'double-coverage', 'work-function']) {
      check(
        instances,
        ({ metric, servers, count }) => {
          const { prefix, cycle, cost, optCost } = worstCase(
            SERVER_ALGORITHMS.get(id),
            { ...problemOn(metric, servers, []), pointCount: count },
            ignoreProgress,
          );
          const growth = (start, word, turns) => {
            const [short, long] = [turns, 2 * turns].map((n) =>
              problemOn(metric, servers, [...start, ...repeated(word, n)]),
            );
            return [id, 'opt'].map((policy) => (run(policy, long).total - run(policy, short).total) / turns);
          };
          assert.deepEqual(growth(prefix, cycle, 2), [cost, optCost]);
          for (const word of words(count, 3)) {
            const [own, best] = growth([], word, 24);
            assert(own * optCost <= cost * best + 1e-9);
          }
        },
        6,
      );
    }
  });

  it('refuses what it cannot compute', () => {
    for (const id of ['opt', 'random-slack'])
      assert.throws(() => ratioOn(id, '@metric line\n@servers 0 1\n2'), /not a deterministic online/);
    assert.throws(() => ratioOn('double-coverage', '@metric uniform\n@servers a b\nc'), /needs @metric line or tree/);
    assert.throws(() => ratioOn('greedy', '@metric line\n@servers 0 1\n2..99'), /too large/);
  });
});

describe('random-slack for any k', () => {
  /** The chance to end at each server is the mean of the neighbours' chances, weighted by conductance. */
  function walk({ count, edges, servers }, from) {
    return servers.map((_, server) => {
      const chances = Array.from({ length: count }, (_, point) => Number(servers.indexOf(point) === server));
      for (let round = 0; round < 3000; round++) {
        for (const point of chances.keys()) {
          const links = edges.flatMap(({ from, to, length }) =>
            from === point ? [[to, length]] : to === point ? [[from, length]] : [],
          );
          const sum = (valueAt) => links.reduce((total, [other, length]) => total + valueAt(other) / length, 0);
          if (!servers.includes(point)) chances[point] = sum((other) => chances[other]) / sum(() => 1);
        }
      }
      return chances[from];
    });
  }

  it('moves the server that a random walk meets first', () => {
    check(
      problems(trees(7, 1), { servers: [1, 4], requests: 1 }).filter(isWritable),
      (problem) => {
        const chances = new Map(meetingChances(problem.metric, problem.servers, problem.requests[0], FLOATS));
        walk(problem, problem.requests[0]).forEach((chance, server) =>
          assert(Math.abs(chance - (chances.get(server) ?? 0)) < 1e-6),
        );
      },
      60,
    );
  });

  const excess = (problem, best) => {
    const { ratio, additive } = SERVER_ALGORITHMS.get('random-slack').guarantee(problem);
    return run('random-slack', problem).total - ratio * best - additive;
  };

  it('keeps its bound against brute force, and against a search', () => {
    check(
      problems(fc.oneof(lines(5), trees(5)), { servers: [1, 3], requests: 10 }),
      (problem) => assert(excess(problem, workFunctions(problem).at(-1).least) < 1e-9),
      60,
    );
    const star = new TreeMetric(
      5,
      [1, 2, 3, 4].map((to) => ({ from: 0, to, length: to })),
    );
    for (const metric of [LINE, star]) {
      const score = (requests) =>
        excess(problemOn(metric, [1, 2, 4], requests), run('opt', problemOn(metric, [1, 2, 4], requests)).total);
      assert(worstFound(score, { letters: 5, longest: 3, turns: 8, steps: 150 }).score < 1e-9);
    }
  });

  it('has runs that converge to its expectation', () => {
    const trace = parseTrace('@metric line\n@servers 0 4 9\n@policies random-slack\n(1 7 3 8 2 5)*2');
    const [[exact], [sampled]] = [compare(trace), compare(trace, { method: 'sample', runs: 4000 })];
    assert(exact.method === 'exact' && Math.abs(exact.cost - sampled.cost) < 2 * sampled.ci95);
  });

  it('is sampled when its distribution spreads too far, or fails if exactness is demanded', () => {
    const leaves = Array.from({ length: 40 }, (_, leaf) => `@edge hub ${leaf}`);
    const trace = parseTrace(
      ['@metric tree', ...leaves, '@servers 0..9', '@policies random-slack', '10..39'].join('\n'),
    );
    assert.match(compare(trace, { runs: 5 })[0].sampledBecause, /too many states/);
    assert.equal(compare(trace, { method: 'exact' })[0].code, 'not-exact');
  });
});

describe('theory along a server trace', () => {
  it("audits double coverage with OPT's cost as the charge", () => {
    check(
      problems(trees(6), { servers: [1, 4], requests: 12 }).filter(isWritable),
      (problem) => {
        const [{ holds, totals }] = audit(parseTrace(textOf(problem)), { policies: ['double-coverage'] });
        const { opt, 'double-coverage': own } = costs(textOf(problem));
        assert.deepEqual([holds, totals.cost.value, totals.charge.value], [true, own, opt]);
      },
      60,
    );
  });

  it('audits long traces in doubles', () => {
    const [knowledge] = audit(parseTrace(generate('octahedron', { length: 1000 })));
    const [coverage] = audit(parseTrace(generate('coverage-sweep', { k: 5, length: 3000 })));
    assert.deepEqual(
      [knowledge, coverage].map(({ holds, requests }) => [holds, requests]),
      [
        [true, 1000],
        [true, 3000],
      ],
    );
    assert.equal(knowledge.tightSteps, 1000);
  });

  it('gives the worth of lookahead in a task system', () => {
    const trace = parseTrace(generate('follower-tree', { lookahead: 2, length: 30 }));
    const { points } = lookahead(trace);
    const [, ahead, follower] = compare(trace);
    assert.deepEqual([points[2].misses, points[2].followerMisses, points[2].bound], [ahead.cost, follower.cost, 5]);
    assert(points.every(({ ratio, bound }) => ratio <= bound));
    assert.throws(() => lookahead(trace, { lengths: [1001] }), /from 0 to 1000/);
  });

  it('shows the work function that brute force finds', () => {
    check(
      problems(graphs(5), { servers: [1, 3], requests: 6 }).filter(isWritable),
      (problem) => {
        const runs = analyse(textOf(problem));
        const expected = workFunctions(problem).at(-1);
        const values = runs.stateAt(problem.requests.length).workFunction;
        assert.equal(values[0].value, expected.least / 10);
        for (const { servers, value } of values) {
          const known = expected.of(servers.map((name) => Number(name.slice(1))));
          if (!Number.isNaN(known)) assert.equal(value, known / 10);
        }
      },
      60,
    );
  });
});
