import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { audit, compare, generate, parseTrace } from '../../../src';
import { resolveSetup } from '../../../src/analysis/paging/setup';
import { runOrSample } from '../../../src/analysis/servers/server-sampling';
import { ignoreProgress } from '../../../src/base/progress';
import { checkTable } from '../../../src/knowledge/checker';
import { knowledgePicture } from '../../../src/knowledge/knowledge-picture';
import { bind, SERVER_ALGORITHMS } from '../../../src/servers/built-in-algorithms';
import { CROSS_POLYTOPE, CROSS_POLYTOPE_ORDER_2 } from '../../../src/servers/knowledge/cross-polytope-tables';
import { ONE_TWO } from '../../../src/servers/knowledge/one-two-table';
import { pagingKnowledge } from '../../../src/theory/knowledge/paging-knowledge';
import { worstFound } from '../theory/search';
import { workFunctions } from './brute-force';
import { check, problemOn, problems, run } from './instances';
import { crossPolytope, crossPolytopes, oneTwoSpaces } from './one-two-spaces';
import { analyse, costs, finishedContext, textOf } from './traces';

const EXAMPLE = readFileSync('examples/servers/octahedron.trace', 'utf8');
const TABLES = { 'cross-19-12': CROSS_POLYTOPE, 'cross-5-3': CROSS_POLYTOPE_ORDER_2, 'one-two-19-12': ONE_TWO };
const CASES = [
  ['knowledge', 'cross polytopes', crossPolytopes],
  ['knowledge', 'any distances 1 and 2', oneTwoSpaces],
  ['cross-polytope-order2', 'cross polytopes', crossPolytopes],
] as const;
const byKey = (list, key, value) => Object.fromEntries(list.map((item) => [key(item), value(item)]));

describe('the two-server tables', () => {
  for (const [name, table] of Object.entries(TABLES)) {
    it(`${name} is the reference table, and passes the checker`, () => {
      const { states } = knowledgePicture({ table, states: { started: false } }, String);
      const written = byKey(
        states,
        ({ name }) => name,
        ({ letters, far, estimator, distribution, potential, rows }) => ({
          points: letters,
          far,
          estimator: byKey(
            estimator,
            (part) => part.configuration,
            (part) => part.value,
          ),
          distribution: byKey(
            distribution,
            (part) => part.configuration,
            (part) => part.probability,
          ),
          potential,
          rows: byKey(
            rows.slice(1),
            (row) => row.request,
            ({ subsequents, cost, adjustment }) => ({
              subsequents: byKey(
                subsequents,
                (next) => `${next.state}:${next.letters}`,
                (next) => next.probability,
              ),
              cost,
              adjustment,
            }),
          ),
        }),
      );
      const reference = JSON.parse(readFileSync(`test/fixtures/vectors/servers/table-${name}.json`, 'utf8'));
      assert.deepEqual([written, table.ratio], [reference.states, reference.ratio]);
      assert.deepEqual(checkTable(table), []);
    });
  }

  it('are rejected when damaged', () => {
    for (const [damage, fault] of [
      [(table) => (table.ratio = '11/7'), /above 11\/7·adjust/],
      [(table) => (table.mostFar = 2), /A on \*ab: a subsequent may not hold/],
      [({ states }) => (states.F.rows.c.cost = '1'), /F on c: the cost is 13\/12/],
      [({ states }) => (states.F.estimator.ac = 2), /E on b: the adjustment is -1/],
      [({ states }) => (states.G.potential = '5/4'), /C on \*b: cost \+ ΔΦ/],
      [({ states }) => (states.A.rows['*a'].subsequents = ['A*a']), /A on \*a: the points of a subsequent/],
      [({ states }) => delete states.G.rows['*c'], /G on \*c/],
    ]) {
      const table = structuredClone(CROSS_POLYTOPE);
      damage(table);
      assert.match(checkTable(table).join('\n'), fault);
    }
  });
});

describe('knowledge states for two servers', () => {
  for (const [id, where, spaces] of CASES) {
    const instances = problems(spaces, { servers: [2, 2], requests: 16 }).filter(({ requests }) => requests.length > 0);

    it(`${id} on ${where} keeps its bound against brute force, and its audit holds`, () => {
      check(
        instances,
        (problem) => {
          const { total, fraction, configurations } = run(id, problem);
          const { ratio, additive } = SERVER_ALGORITHMS.get(id).guarantee(problem);
          const best = workFunctions(problem).at(-1).least;
          assert(total <= ratio * best + additive + 1e-9 && Math.abs(fraction.valueOf() - total) < 1e-9);
          problem.requests.forEach((point, index) =>
            assert(configurations[index + 1].every(({ places }) => places.includes(point))),
          );
          const [{ holds, totals, startPotential }] = audit(parseTrace(textOf(problem)), { policies: [id] });
          assert(holds && Math.abs(totals.cost.value - total / 10) < 1e-9 && totals.charge.value <= best / 10 + 1e-9);
          assert(Math.abs(startPotential.value - additive / 10) < 1e-9);
        },
        60,
      );
    });

    it(`${id} on ${where} has runs that converge to the expectation`, () => {
      check(
        instances,
        (problem) => {
          const sample = runOrSample(
            bind(SERVER_ALGORITHMS, id, problem),
            problem,
            { method: 'sample', seed: '1', runs: 2000 },
            ignoreProgress,
          );
          run(id, problem).costs.forEach((cost, request) =>
            assert(Math.abs(sample.costs[request] - cost) < 0.2 * Math.max(1, cost) ** 0.5),
          );
          assert(Math.abs(sample.costs.reduce((a, b) => a + b) - run(id, problem).total) <= 2 * sample.sampled.ci95);
        },
        8,
      );
    });
  }

  for (const id of ['knowledge', 'cross-polytope-order2']) {
    it(`a search finds no trace on which ${id} breaks its bound`, () => {
      const { metric } = crossPolytope(6);
      const excess = (requests) => {
        const problem = problemOn(metric, [0, 1], requests);
        const { ratio, additive } = SERVER_ALGORITHMS.get(id).guarantee(problem);
        return run(id, problem).total - ratio * run('opt', problem).total - additive;
      };
      assert(worstFound(excess, { letters: 6, longest: 3, turns: 6, steps: 300 }).score < 1e-9);
    });
  }

  it('gives the example its costs, mixture and hover', () => {
    const runs = analyse(EXAMPLE);
    const [opt, { steps, fraction }] = runs.compare({ steps: true });
    assert.deepEqual([opt.cost, fraction, [...steps]], [6, '27/4', [1, 1, 0.75, 1, 0, 1, 1, 1]]);
    assert.deepEqual(runs.stateAt(2).policies[1].knowledge.parts, [
      { state: 'G', points: ['3', '4', '0', '2'], probability: 1, fraction: '1' },
    ]);
    const context = finishedContext(EXAMPLE);
    const hover = context.analysis.hover({ first: 1, last: 1, count: 1 }, context).replaceAll('\\', '');
    assert.match(hover, /States of knowledge: G\(3, 4, 0, 2\)\n/);
    assert.match(hover, /Work function, least first: .*w\(2, 3\) = 2/);
    assert.equal(context.analysis.knowledgeAt(2, ignoreProgress).states.length, 7);
  });

  it('pictures K2 in the same way', () => {
    const { instance, nameOf } = resolveSetup(parseTrace('@k 2\na b c d')).setup;
    const { states, mixture } = knowledgePicture(pagingKnowledge(instance, 4, ignoreProgress), nameOf);
    assert.deepEqual(
      states.map(({ layers }) => layers),
      ['a|b', 'a|bc'],
    );
    assert.deepEqual(mixture.parts.map(({ points, fraction }) => `${points} ${fraction}`).sort(), [
      'd,a 1/3',
      'd,b 1/3',
      'd,c 1/3',
    ]);
  });

  it('pays 19/12 against its adversary, and no other algorithm pays less', () => {
    const [, own, ...others] = compare(parseTrace(generate('octahedron', { length: 20_000 })));
    assert(Math.abs(own.ratioToOpt - 19 / 12) < 0.01, String(own.ratioToOpt));
    for (const { ratioToOpt } of others) assert(ratioToOpt > 19 / 12 - 0.01);
  });

  it('is refused where it is not defined, and runs only when asked for', () => {
    const refusal = (text, id = 'knowledge') => costs(text, { policies: [id] })[id];
    assert.match(refusal('@metric line\n@servers 0 1\n3'), /u or 2u apart/);
    assert.match(refusal('@metric line\n@servers 0 1 2\n0'), /two servers/);
    assert.match(
      refusal('@metric tree\n@edge o a\n@edge o b\n@edge o c\n@servers a b\no c', 'cross-polytope-order2'),
      /needs a cross polytope/,
    );
    const text = '@metric uniform\n@servers a b\nc';
    assert.deepEqual(Object.keys(costs(text)), ['opt', 'greedy', 'work-function', 'random-slack']);
    assert.deepEqual(Object.keys(costs(text, { policies: ['all'] })).slice(4), ['knowledge', 'cross-polytope-order2']);
  });

  it('samples by the seed, and says so', () => {
    const sample = (seed) => compare(parseTrace(`@seed ${seed}\n${EXAMPLE}`), { method: 'sample', runs: 50 })[1];
    assert.deepEqual([sample(7).method, sample(7).seed, sample(7).fraction], ['sampled', '7', undefined]);
    assert.deepEqual(sample(7), sample(7));
    assert.notEqual(sample(7).cost, sample(8).cost);
    assert.deepEqual(parseTrace(`@seed 7\n${EXAMPLE}`).warnings, []);
  });
});
