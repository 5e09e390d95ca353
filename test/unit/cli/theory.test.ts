import assert from 'node:assert/strict';
import { cli } from '../../support/cli';

function output(args, input?) {
  const { status, stdout, stderr } = cli(args, input);
  assert.deepEqual([status, stderr], [0, '']);
  return stdout;
}
const json = (args, input?) => JSON.parse(output([...args, '--json'], input));

describe('the theory commands', () => {
  it('generate writes a trace that attains its ratio through run, and the command that makes it again', () => {
    const trace = output(['generate', 'cruel', '-k', '3', '-n', '300', '-p', 'clock']);
    const { results } = json(['run', '-', '-p', 'clock'], trace);
    assert.deepEqual([results[0].misses, results[0].ratioToOpt], [300, 3]);
    const seeded = output(['generate', 'working-set', '--set-size', '3', '--seed', '7']);
    assert.equal(output(/# paging-lab (.*)/.exec(seeded)[1].split(' ')), seeded);
  });

  it('generate says that cruel is no worst case for a randomized policy', () => {
    const saysSo = (...args) => /no worst case/.test(output(['generate', ...args]).replaceAll('\n# ', ' '));
    assert.deepEqual(
      [saysSo('cruel', '-p', 'mark'), saysSo('--help'), saysSo('cruel', '-p', 'lru')],
      [true, true, false],
    );
  });

  it('policies lists the aliases', () => assert.match(output(['policies']), /for opt: belady, optimal, min\./));

  it('ratio gives a fraction, its label and a witness that run accepts', () => {
    const { ratio, fraction, lowerBound, cap } = json(['ratio', 'mark', '-k', '4']);
    assert.deepEqual([ratio, fraction, lowerBound, cap], [19 / 6, '19/6', true, 13]);
    assert.match(
      output(['ratio', 'mark', '-k', '3', '--cap', '4']),
      /: at least 11\/6 ≈ 1.833333\nThis is a lower bound/,
    );
    assert.match(output(['ratio', 'second-chance', '-k', '3']), /of clock at k = 3: 3\n/);
    const { results } = json(['run', '-', '-p', 'mark'], output(['ratio', 'mark', '-k', '4', '--witness']));
    assert.ok(Math.abs(results[0].ratioToOpt - 19 / 6) < 0.01);
    const unbounded = json(['ratio', 'mru', '-k', '3']);
    assert.deepEqual([unbounded.ratio, unbounded.fraction, unbounded.unbounded], [null, 'unbounded', true]);
  });

  it('offset prints distributions, potentials and counted lists', () => {
    const text = output(['offset', 'a|b,c|d|e,f', '--limit', '3', '--configuration', 'a,e,f,x']);
    for (const part of [
      /Φ = 83\/60, Ψ = 1\/20/,
      /ω\(a,e,f,x\) = 2: not valid/,
      /L4 +9\/20 +3\/8 +e,f/,
      /42, of which 3/,
    ])
      assert.match(text, part);
    assert.equal(json(['offset', 'a|bcd||']).lazyPotential.fraction, '5/6');
    assert.doesNotMatch(output(['offset', 'a|"\\u001b[2J",c']), /\p{Cc}\[2J/u);
  });

  it('audit gives the same steps as a table, JSON and CSV', () => {
    const [args, trace] = [['audit', '-', '-p', 'equitable2'], '@initial a b\n1..5'];
    assert.match(output(args, trace), /5 +5 +1 +-91\/60 +0 +31\/60 +0 +forgiven\n/);
    const [{ holds, steps }] = json(args, trace).results;
    assert.deepEqual(
      [holds, steps[4].slack, steps[4].fractions.slack, steps[4].forgiven],
      [true, 31 / 60, '31/60', true],
    );
    assert.equal(output([...args, '--csv'], trace).split('\n')[5], `equitable2,2,5,5,1,${-91 / 60},0,${31 / 60},0,1,1`);
  });

  it("audit keeps the others' results when one policy has no proof", () => {
    const { status, stdout, stderr } = cli(['audit', '-', '-p', 'lru,mark', '--json'], '1..9');
    const [lru, mark] = JSON.parse(stdout).results;
    assert.deepEqual([status, 'error' in lru, mark.holds], [0, true, true]);
    assert.match(stderr, /warning: lru at k = 3: no potential argument/);
  });

  it('diffuse takes ε either way', () => {
    const [fraction, decimal] = ['1/10', '0.1'].map((epsilon) => json(['diffuse', '-k', '3', '--epsilon', epsilon]));
    assert.deepEqual([fraction.ratio.toFixed(6), decimal], ['1.509057', fraction]);
    assert.match(output(['diffuse', '-k', '2', '--epsilon', '0.3', '--curve']), /1\/3 +1.666667 .* 1.666667\n +3\/10 /);
  });

  it('lookahead sets the follower beside its bound', () => {
    const { points } = json(['lookahead', '-', '--lengths', '2'], '@initial 4 3 2 1\n(5 1 2 3 4)*6');
    assert.deepEqual(points, [{ lookahead: 2, misses: 10, followerMisses: 30, ratio: 3, bound: 3 }]);
  });

  it('end bad input with one line and exit code 2', () => {
    const faults = [
      ['generate yoa', /did you mean yao/],
      ['generate loop -n 0', /number of requests must be/],
      ['ratio lur -k 3', /did you mean lru/],
      ['ratio lru', /-k <size>/],
      ['ratio lru -k 50', /beyond k = 8/],
      ['offset a||b', /Layer 2 is empty/],
      ['audit - -p lru', /no potential argument/],
      ['diffuse -k 3 --epsilon 2', /ε must be/],
      ['lookahead - -k 2,3', /one cache size/],
    ] as const;
    for (const [command, message] of faults) {
      const { status, stdout, stderr } = cli(command.split(' '), '1..9');
      assert.deepEqual([status, stdout, stderr.trimEnd().split('\n').length], [2, '', 1], command);
      assert.match(stderr, message);
    }
  });
});

describe('the theory beyond LRU and an equal OPT', () => {
  const printed = (command, input = '') => cli(command.split(' '), input).stdout;

  it('gives k/(k − h + 1) against a smaller OPT', () => {
    assert.match(
      printed('ratio lru -k 4 --opt-size 2'),
      /^Competitive ratio of lru at k = 4 against OPT with 2 pages: 4\/3/,
    );
    assert.equal(cli(['ratio', 'lru', '-k', '4', '--opt-size', '5']).status, 2);
  });

  it("sets any deterministic policy against the diffuse adversary, without LRU's bounds", () => {
    const text = printed('diffuse -p fifo -k 3 --epsilon 1/3');
    assert.match(text, /^fifo's ratio .*: 3\nLRU's ratio, .* is 2\.5, so fifo is not optimal here\.\n$/);
    assert.equal(printed('diffuse -p mru -k 2 --epsilon 1/2 --csv'), 'k,epsilon,ratio,policy\n2,1/2,unbounded,mru\n');
  });

  it("shows the adversary's strategy when asked", () => {
    assert.match(printed('diffuse -k 2 --epsilon 1/3 --strategy'), /^state +layers +cache/m);
    assert.equal(JSON.parse(printed('diffuse -k 2 --epsilon 1/3 --json')).strategy, undefined);
  });

  it("accounts for MARK's phases", () => {
    assert.match(printed('audit - -k 2 -p mark', 'a b c a b c'), /^MARK's phases\nphase +requests +new pages/m);
  });
});
