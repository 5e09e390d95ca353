import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { audit, compare, curve, parseTrace, stateAt } from '../../../src';
import { generateTrace } from '../../../src/theory/generators/generate';
import { workFunctions } from './brute-force';
import { check, graphs, problems, trees } from './instances';
import { analyse, costs, isWritable, textOf } from './traces';

const EXAMPLE = '@metric line\n@servers 0 10\n4 6 4 6 -1.5';

describe('the analysis of a server trace', () => {
  it('gives the costs worked out on paper', () => {
    const { opt, greedy, 'double-coverage': coverage } = costs(EXAMPLE);
    assert.deepEqual({ opt, greedy, coverage }, { opt: 13.5, greedy: 17.5, coverage: 13.5 });
  });

  it('agrees with brute force from the text onward', () => {
    check(problems(fc.oneof(trees(5), graphs(5)), { servers: [1, 3], requests: 8 }).filter(isWritable), (problem) => {
      assert.equal(costs(textOf(problem)).opt, workFunctions(problem).at(-1).least / 10);
    });
  });

  it("equals paging's OPT on a uniform metric", () => {
    check(
      fc.tuple(fc.integer({ min: 1, max: 6 }), fc.array(fc.nat(9), { minLength: 1, size: 'large' })),
      ([k, pages]) => {
        const start = [...Array(k).keys()].join(' ');
        const [paging] = compare(parseTrace(`@initial ${start}\n@policies opt\n${pages.join(' ')}`));
        assert.equal(costs(`@metric uniform\n@servers ${start}\n@policies opt\n${pages.join(' ')}`).opt, paging.misses);
      },
    );
  });

  it('reports bounds, steps and potentials that hold', () => {
    check(problems(trees(8), { servers: [1, 3], requests: 25 }).filter(isWritable), (problem) => {
      const analysis = analyse(textOf(problem));
      const results = analysis.compare({ steps: true });
      for (const { cost, steps, bound = 1, boundConstant = Infinity } of results) {
        assert(cost <= bound * results[0].cost + boundConstant + 1e-9);
        assert(Math.abs(steps.reduce((sum, step) => sum + step) - cost) < 1e-9);
      }
      for (let request = 1; request <= problem.requests.length; request++) {
        const { amortized, allowed, value, change } = analysis.potentialAt(request);
        assert(amortized <= allowed);
        assert(Math.abs(value - change - analysis.potentialAt(request - 1).value) < 1e-9);
      }
    });
  });

  it('names a place inside an edge, and the moves to it', () => {
    const text = '@metric tree\n@edge a b 1\n@edge b c 4\n@servers a c\n@policies double-coverage\nb';
    const [{ cost, configurations, moves }] = analyse(text).stateAt(1).policies;
    assert.deepEqual([cost, configurations], [2, [{ servers: ['b', '1 from c toward b'], probability: 1 }]]);
    assert.deepEqual(moves[1], { server: 2, from: 'c', to: '1 from c toward b' });
  });

  it("gives random-slack's expectation as a fraction, with its distribution", () => {
    const analysis = analyse('@metric line\n@servers 0 1.5\n@policies random-slack\n0.5');
    assert.equal(analysis.compare()[0].fraction, '2/3');
    assert.deepEqual(analysis.stateAt(1).policies[0].configurations, [
      { servers: ['0.5', '1.5'], probability: 2 / 3 },
      { servers: ['0', '0.5'], probability: 1 / 3 },
    ]);
  });

  it("shows the follower's detour", () => {
    const { policies } = analyse('@metric line\n@servers 0\n@task t 5=1\n@policies follow:2\nt t').stateAt(2);
    assert.deepEqual(policies[0].moves, [{ server: 1, from: '5', via: '0', to: '5' }]);
  });

  it('has no ratio when OPT is over its limit', () => {
    const [opt, greedy] = analyse('@metric line\n@servers 0 0\n@policies opt greedy\n1..30000').compare();
    assert.match(opt.error, /opt is limited to/);
    assert.deepEqual([greedy.cost, greedy.ratioToOpt], [30000, null]);
  });
});

describe('the library on a server trace', () => {
  it('compares costs, and places an error', () => {
    assert.equal(compare(parseTrace(EXAMPLE), { policies: ['greedy'] })[0].cost, 17.5);
    const range = { start: { line: 2, column: 13 }, end: { line: 2, column: 14 } };
    assert.throws(() => compare(parseTrace(`${EXAMPLE} x`)), { name: 'InputError', range });
  });

  it('passes on the warning that numbers were rounded', () => {
    assert.match(parseTrace(`${EXAMPLE} 0.30000000000000004`).warnings[0].message, /are rounded/);
  });

  it('refuses the questions of paging', () => {
    assert.throws(() => curve(parseTrace(EXAMPLE)), /paging traces only/);
    assert.match(audit(parseTrace(EXAMPLE), { policies: ['greedy'] })[0].error, /no potential argument/);
    assert.deepEqual(stateAt(parseTrace(EXAMPLE), 1), analyse(EXAMPLE).stateAt(1));
  });
});

describe('the generated traces', () => {
  const generated = (kind, k, length, options = {}) =>
    [...generateTrace({ kind, k: `${k}`, length: `${length}`, options })].join('');
  const followerTree = (depth, length) => generated('follower-tree', 1, length, { lookahead: `${depth}` });

  it('cost greedy 1 a request and OPT 6 in all', () => {
    for (const [k, length] of [
      [2, 10],
      [2, 1000],
      [5, 100],
    ]) {
      const { opt, greedy } = costs(generated('greedy-trap', k, length));
      assert.deepEqual([opt, greedy], [6, length + 1]);
    }
  });

  it('cost double coverage exactly k times as much as OPT', () => {
    for (let k = 1; k <= 6; k++) {
      const { opt, 'double-coverage': coverage } = costs(generated('coverage-sweep', k, 10 * (k + 1)));
      assert.deepEqual([opt, coverage], [20, 20 * k]);
    }
  });

  it('cost the follower 2ℓ + 1 a task, and lookahead 1', () => {
    for (let depth = 0; depth <= 4; depth++) {
      const [, leader, follower] = analyse(followerTree(depth, 20)).compare({ steps: true });
      assert.deepEqual([...leader.steps], Array(20).fill(1));
      assert.deepEqual([...follower.steps.slice(depth)], Array(20 - depth).fill(2 * depth + 1));
    }
  });

  it('stay within the limits of a trace', () => {
    assert.equal(analyse(followerTree(3, 500)).setup.space.points.length, 3991);
    assert.throws(() => followerTree(3, 502), /allows 501 tasks/);
    assert.throws(() => generated('greedy-trap', 1, 10), /from 2 to 100 servers/);
    assert.throws(() => generated('coverage-sweep', 10, 500_001), /500,000 requests/);
  });
});

describe('the server examples', () => {
  for (const name of readdirSync('examples/servers')) {
    it(`${name} runs with no warning`, () => {
      const analysis = analyse(readFileSync(`examples/servers/${name}`, 'utf8'));
      assert.deepEqual(
        [...parseTrace(readFileSync(`examples/servers/${name}`, 'utf8')).warnings, ...analysis.setup.refusals],
        [],
      );
      assert(analysis.compare().every(({ cost }) => cost > 0));
    });
  }
});
