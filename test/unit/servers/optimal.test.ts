import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { optimalRatio } from '../../../src/analysis/servers/metric-ratios';
import { solveWithHighs as solve } from '../../../src/io/highs-solver';
import { SERVER_ALGORITHMS } from '../../../src/servers/built-in-algorithms';
import { checkCertificate } from '../../../src/servers/optimal/certificate-checker';
import { findCertificate } from '../../../src/servers/optimal/optimal-programs';
import { solveMetric } from '../../../src/servers/optimal/solved-metrics';
import { worstFound } from '../theory/search';
import { workFunctions } from './brute-force';
import { check, problemOn, problems, run } from './instances';
import { graphTrace, spaceOf } from './one-two-spaces';
import { analyse, costs } from './traces';

const CASES = JSON.parse(readFileSync('test/fixtures/vectors/servers/optimal.json', 'utf8'));
const caseOf = (wanted) => CASES.find(({ name }) => name === wanted);
const optimalOf = (text, solver = solve) => optimalRatio(analyse(text).setup, solver);

describe('the best randomized algorithm', () => {
  // scripts/bench/optimal.ts has the larger ones.
  for (const { name, k, distances, ratio, status, states } of CASES.filter(
    (one) => one.states <= 12 && one.name !== 'uniform-6-k3',
  )) {
    it(`has the ratio ${ratio} on ${name}`, async () => {
      const result = await optimalOf(graphTrace(distances, [...Array(k).keys()], [0]));
      assert.deepEqual([result.fraction, result.tight, result.states], [ratio, status === 'tight', states]);
      assert.equal(/optimal/.test(result.verdict), result.tight);
    });
  }

  it('has a certificate that is accepted, and rejected when damaged', async () => {
    const { certificate } = await optimalOf(graphTrace(caseOf('triangle-3-4-5').distances, [0, 1], [2]));
    assert.deepEqual(checkCertificate(certificate), []);
    const mixed = ({ states }) => states.find(({ distribution }) => !distribution.includes('1'));
    for (const [damage, fault] of [
      [(copy) => (copy.ratio = '1651/1069'), /above the ratio/],
      [(copy) => (copy.lowerBound = '1653/1069'), /does not force/],
      [(copy) => delete copy.ratio, /malformed/],
      [(copy) => (copy.distances[0][1] = 9), /no metric/],
      [(copy) => copy.states.forEach((state) => (state.potential = '0')), /above the ratio/],
      [(copy) => copy.states.forEach((state) => delete state.adversary), /no adversary/],
      [(copy) => (mixed(copy).distribution = ['1/3', '1/3', '1/3']), /not served/],
      [(copy) => (mixed(copy).distribution = ['1', '1', '-1']), /no distribution/],
      [(copy) => mixed(copy).offsets[0]++, /another offset function/],
      [(copy) => copy.starts[0].renaming.reverse(), /not its cone/],
      [(copy) => (copy.states[0].adversary = { requests: ['1', '0', '0'], values: ['0', '0', '0'] }), /stand still/],
      [(copy) => copy.states.pop(), /malformed/],
    ]) {
      const copy = structuredClone(certificate);
      damage(copy);
      assert.match(checkCertificate(copy).join('\n'), fault);
    }
  });

  it('copes with an adversary whose rarest request has a chance below 1e-9', async () => {
    const result = await optimalOf('@metric graph\n@edge a b 20\n@edge a c 21\n@edge b c 29\n@servers a b\nc');
    assert(result.tight && Math.abs(result.ratio - 1.54548931) < 1e-8);
  });

  it('gives no answer from a solver that lies', async () => {
    // It solves a looser program.
    const lying = (program) =>
      solve({
        ...program,
        rows: program.rows.map((row) => ({ ...row, bound: row.relation === '=' ? row.bound : row.bound + 1 })),
      });
    await assert.rejects(findCertificate(caseOf('line-4').distances, 2, lying), /could not be verified/);
  });

  it('refuses a large case with its size, before it solves anything', async () => {
    const never = () => assert.fail('the solver was called');
    await assert.rejects(
      optimalOf('@metric line\n@servers 0 1\n2..11', never),
      /too large: it has at least [\d,]+ offset functions on 12 points/,
    );
    await assert.rejects(optimalOf('@metric uniform\n@servers 0 1\n2..99', never), /98 points, and the limit is 40/);
    await assert.rejects(optimalOf('@metric line\n@servers 0 1\n1', never), /more points than servers/);
    assert.match(
      costs('@metric line\n@servers 0 1\n2..11', { policies: ['optimal-online'] })['optimal-online'],
      /too large/,
    );
  });

  for (const name of ['triangle-3-4-5', 'octahedron', 'line-4-k3']) {
    it(`optimal-online serves every request on ${name} within its bound`, async () => {
      const { k, distances } = caseOf(name);
      const space = {
        ...spaceOf(distances.map((row) => row.map((length) => 2 * length))),
        pointCount: distances.length,
      };
      const start = (requests) => ({ ...space, ...problemOn(space.metric, space.points.slice(0, k), requests) });
      await solveMetric(start([]), solve);
      const excess = (problem, best) => {
        const { total, fraction, configurations } = run('optimal-online', problem);
        assert(Math.abs(total - fraction.valueOf()) < 1e-9);
        problem.requests.forEach((point, index) =>
          assert(configurations[index + 1].every(({ places }) => places.includes(point))),
        );
        const { ratio, additive } = SERVER_ALGORITHMS.get('optimal-online').guarantee(problem);
        return total - ratio * best - additive;
      };
      check(
        problems(fc.constant(space), { servers: [k, k], requests: 12 }),
        (problem) => assert(excess(problem, workFunctions(problem).at(-1).least) < 1e-9),
        40,
      );
      const score = (requests) => excess(start(requests), run('opt', start(requests)).total);
      assert(worstFound(score, { letters: distances.length, longest: 3, turns: 6, steps: 150 }).score < 1e-9);
    });
  }
});
