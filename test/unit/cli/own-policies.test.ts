import assert from 'node:assert/strict';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/lib/run.mjs';
import { cli, scratchFile, scratchFolder } from '../../support/cli';

const TEXTBOOK = '@k 3\n7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';
const BROKEN = `export default class {
  evictions = 0;
  evict({ cache }) {
    if (++this.evictions > 3) throw new Error('boom');
    return [...cache][0];
  }
}`;
const template = (name) => readFileSync(join(root, `media/policies/${name}.policy.ts`), 'utf8');
const json = (args, input = '') => JSON.parse(cli([...args, '--json'], input).stdout);

describe('own policies on the command line', () => {
  before(() => {
    mkdirSync(join(scratchFolder(), 'my work'), { recursive: true });
    scratchFile('mine.policy.ts', template('mark'));
    scratchFile('my work/lru.policy.ts', Buffer.from(`\uFEFF${template('lru')}`, 'utf16le'));
    scratchFile('broken.policy.js', BROKEN);
  });

  it('run wherever a built-in one does', () => {
    const [result] = json(['run', '-', '-p', './mine.policy.ts'], TEXTBOOK).results;
    assert.deepEqual([result.policy, result.fraction], ['./mine.policy.ts', '38/3']);
    const both = ['-p', 'mark,./mine.policy.ts', '--native'];
    const [mark, mine] = json(['at', '-', '9', ...both], TEXTBOOK).policies;
    assert.deepEqual(mine.cachedFractions, mark.cachedFractions);
    const fractions = json(['curve', '-', '-k', '3,4', ...both], TEXTBOOK).results.map(({ fraction }) => fraction);
    assert.deepEqual([fractions[1], fractions[3]], [fractions[0], fractions[2]]);
    assert.equal(json(['ratio', './mine.policy.ts', '-k', '3', '--native']).fraction, '8/3');
    const cruel = cli(['generate', 'cruel', '-n', '9', '-p', './mine.policy.ts']).stdout;
    assert.equal(
      cruel.trim().split('\n').at(-1),
      cli(['generate', 'cruel', '-n', '9', '-p', 'mark']).stdout.trim().split('\n').at(-1),
    );
  });

  it('are read in each encoding that Windows saves', () => {
    const marked = `\uFEFF${template('mark')}`;
    const saved = [Buffer.from(marked), Buffer.from(marked, 'utf16le'), Buffer.from(marked, 'utf16le').swap16()];
    for (const bytes of saved) {
      scratchFile('saved.policy.ts', bytes);
      assert.equal(json(['run', '-', '-p', './saved.policy.ts'], TEXTBOOK).results[0].fraction, '38/3');
    }
  });

  it('give one output on any number of threads', () => {
    const run = (threads) =>
      cli(
        ['run', '-', '-k', '3..8', '-p', 'lru,my work/lru.policy.ts,broken.policy.js', '--json', '--threads', threads],
        '(1..9 3..6)*4000',
      );
    const alone = run('1');
    assert.deepEqual(run('3'), alone);
    const [lru, own] = JSON.parse(alone.stdout).results;
    assert.equal(own.misses, lru.misses);
  });

  it('have their mistakes told once, at their line, and lose no other result', () => {
    const { status, stdout, stderr } = cli(['run', '-', '-k', '3,2', '-p', 'broken.policy.js,lru', '--json'], TEXTBOOK);
    assert.deepEqual([status, JSON.parse(stdout).results[1].misses], [0, 12]);
    assert.equal(stderr, 'broken.policy.js:4: warning: at request 9, Error: boom (- at k = 3)\n');
    const failed = cli(['ratio', 'broken.policy.js', '-k', '2']);
    assert.equal(failed.status, 2);
    assert.match(failed.stderr, /^broken\.policy\.js:4: at request \d/);
  });

  it('run only when they are arguments', () => {
    scratchFile('my work/named.trace', '@policies lru ./lru.policy.ts https://example.invalid/a.policy.ts\na b');
    const run = ['run', 'my work/named.trace'];
    const whoRan = (flags) => json([...run, ...flags]).results.flatMap(({ policy, error }) => (error ? [] : policy));
    assert.deepEqual(whoRan(['--native']), ['lru']);
    assert.ok(!whoRan(['-p', 'all']).includes('./lru.policy.ts'));
    assert.equal(cli([...run, '-p', 'fifo']).stderr, '');
    const { status, stderr } = cli(run);
    assert.equal(status, 0);
    assert.match(stderr, /never a URL/);
    assert.deepEqual(whoRan(['-p', /give -p '(.*)'/.exec(stderr)[1]]), ['lru', join('my work', 'lru.policy.ts')]);
  });

  it('run when the trace names them too', () => {
    const { results, warnings } = json(
      ['run', '-', '-p', './mine.policy.ts'],
      `@policies ./mine.policy.ts\n${TEXTBOOK}`,
    );
    assert.deepEqual([results[0].fraction, warnings], ['38/3', []]);
  });

  it('must be files, with the right ending', () => {
    for (const [path, message] of [
      ['./absent.policy.ts', /Cannot read \.\/absent\.policy\.ts: no such file/],
      ['./mine.ts', /ends in \.policy\.ts/],
      ['https://example.invalid/a.policy.ts', /never a URL/],
    ] as const) {
      const { status, stderr } = cli(['run', '-', '-p', path], TEXTBOOK);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });

  it('are told apart by differ, whose trace can be piped', () => {
    const { misses, requests } = json(['differ', 'lru', 'fifo', '-k', '2']);
    const { stdout } = cli(['differ', 'lru', 'fifo', '-k', '2', '--witness']);
    assert.equal(requests.length, 5);
    assert.deepEqual(
      json(['run', '-'], stdout).results.map(({ fraction }) => fraction),
      misses,
    );
    assert.match(
      cli(['differ', 'lru', 'fifo', '-k', '2']).stdout,
      /^Requests: 1 2 1 3 [12]\npolicy +misses\nlru +[34]$/m,
    );
    const same = cli(['differ', './mine.policy.ts', 'mark', '-k', '2', '--witness']);
    assert.equal(same.stdout, '');
    assert.match(same.stderr, /miss equally on every trace at k = 2/);
  });
});
