import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, scratchFile, scratchFolder } from '../../support/cli';

const TRIANGLE = '@metric graph\n@edge a b 3\n@edge b c 4\n@edge a c 5\n@servers a b\n';
const LINE = '@metric line\n@servers 0 3\n1 0 1 3';
const json = (args, input = '') => JSON.parse(cli([...args, '--json'], input).stdout);

describe('optimal', () => {
  it('gives the published ratio of the 3-4-5 triangle, and runs the algorithm', () => {
    const { ratio, fraction, lowerBound, tight, results } = json(['optimal', '-'], `${TRIANGLE}c`);
    assert.deepEqual([ratio, fraction, lowerBound, tight], [1652 / 1069, '1652/1069', 1652 / 1069, true]);
    assert.deepEqual(
      results.map(({ policy }) => policy),
      ['opt', 'optimal-online'],
    );
  });

  it('needs only a metric', () => {
    assert.match(
      cli(['optimal', '-'], TRIANGLE).stdout,
      /2 servers on 3 points: 1652\/1069 ≈ 1\.545\d+\nThis is optimal/,
    );
  });

  it('exports a certificate, which it checks and does not overwrite', () => {
    const save = ['optimal', '-', '--certificate', 'proof.json'];
    assert.equal(cli(save, TRIANGLE).status, 0);
    assert.match(cli(['optimal', '--check', 'proof.json']).stdout, /holds.* 1652\/1069/);
    assert.match(cli(save, LINE).stderr, /exists already/);
    const certificate = JSON.parse(readFileSync(join(scratchFolder(), 'proof.json'), 'utf8'));
    assert.equal(certificate.ratio, '1652/1069');
    for (const text of [JSON.stringify({ ...certificate, ratio: '3/2' }), 'null', '{']) {
      const { status, stdout } = cli(['optimal', '--check', scratchFile('damaged.json', text), '--json']);
      assert.deepEqual([status, JSON.parse(stdout).valid], [2, false]);
    }
  });

  it('refuses a paging trace, and leaves no certificate', () => {
    const { status, stderr } = cli(['optimal', '-', '--certificate', 'none.json'], 'a b');
    assert.deepEqual([status, existsSync(join(scratchFolder(), 'none.json'))], [2, false]);
    assert.match(stderr, /for server traces/);
  });
});

describe('ratio --on', () => {
  it('gives k for double coverage, with a trace that nears it', () => {
    assert.equal(json(['ratio', 'double-coverage', '--on', '-'], LINE).fraction, '2');
    const witness = cli(['ratio', 'double-coverage', '--on', '-', '--witness'], LINE).stdout;
    assert.ok(Math.abs(json(['run', '-'], witness).results[1].ratioToOpt - 2) < 0.02);
    assert.match(cli(['ratio', 'greedy', '--on', '-'], LINE).stdout, /^Competitive ratio of greedy .*: unbounded$/m);
  });

  it('takes its k from the trace', () => {
    assert.match(cli(['ratio', 'greedy', '--on', '-', '-k', '2'], LINE).stderr, /cannot be used with/);
    assert.match(cli(['ratio', 'greedy']).stderr, /-k <size>.*--on/);
  });
});
