import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { parse } from 'papaparse';
import { Random } from '../../../src/base/seeded-random';
import { builtFile, cli, scratchFile, scratchFolder } from '../../support/cli';
import { programOrSkip } from '../../support/skip';
import { POLICIES } from '../../support/policies';

const TEXTBOOK = '7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';
const LAYERS = '@k 3\n@initial a b c\nd e b';

function json(args, input?) {
  const { status, stdout, stderr } = cli([...args, '--json'], input);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

function skewedTrace(length, pages) {
  const random = new Random('cli');
  return Array.from({ length }, () => Math.floor(pages * random.unit() ** 3)).join('\n');
}

describe('paging-lab run', () => {
  it('prints the JSON of the manual', () => {
    const { trace, results, warnings } = json(['run', '-', '-p', 'equitable', '--steps'], LAYERS);
    assert.deepEqual(trace, { file: '-', format: 'trace', requests: 3, distinct: 3 });
    const { policy, k, method, misses, fraction, missRatio, ratioToOpt, steps } = results[0];
    assert.deepEqual(
      { policy, k, method, misses, fraction, missRatio, ratioToOpt, steps, count: results.length, warnings },
      {
        policy: 'equitable',
        k: 3,
        method: 'exact',
        misses: 2.5,
        fraction: '5/2',
        missRatio: 2.5 / 3,
        ratioToOpt: 1.25,
        steps: [1, 1, 0.5],
        count: 1,
        warnings: [],
      },
    );
  });

  it('gives each policy at each size, and flags win over directives', () => {
    const { results } = json(
      ['run', '-', '-k', '3,4', '-p', 'fifo,opt'],
      '@k 9\n@policies lru\n1 2 3 4 1 2 5 1 2 3 4 5',
    );
    assert.deepEqual(
      results.map(({ policy, k, misses }) => `${policy} ${k} ${misses}`),
      ['fifo 3 9', 'opt 3 7', 'fifo 4 10', 'opt 4 6'],
    );
  });

  it('prints a table with OPT and the k in force', () => {
    const { stdout } = cli(['run', '-', '-p', 'lru'], TEXTBOOK);
    assert.match(stdout, /20 requests, 6 pages, format trace/);
    assert.match(stdout, /^3 +opt +9 .*\n3 +lru +12 +0\.6000 +1\.333 +3 +exact$/m);
  });

  it('labels a sampled figure in every output', () => {
    const args = ['run', '-', '-p', 'mark', '--method', 'sample', '--runs', '30', '--seed', 'x'];
    const [{ method, runs, seed, ci95, misses }] = json(args, TEXTBOOK).results;
    assert.deepEqual([method, runs, seed], ['sampled', 30, 'x']);
    assert.ok(ci95 > 0 && Math.abs(misses - 38 / 3) < 3 * ci95);
    assert.match(cli(args, TEXTBOOK).stdout, /sampled ± /);
    assert.match(cli([...args, '--steps'], TEXTBOOK).stdout, /mark \(sampled\)/);
    assert.equal(parse(cli([...args, '--csv'], TEXTBOOK).stdout, { header: true }).data[0].method, 'sampled');
    assert.equal(json([...args, '--runs', '1'], TEXTBOOK).results[0].ci95, null);
  });

  it('does not count the warm-up', () => {
    const [{ misses, missRatio, compulsoryMisses }] = json(
      ['run', '-', '-p', 'lru', '--warmup', '4'],
      TEXTBOOK,
    ).results;
    assert.deepEqual([misses, missRatio, compulsoryMisses], [8, 0.5, 2]);
  });

  it('keeps the other results when one policy cannot run', () => {
    const { status, stdout, stderr } = cli(['run', '-', '-k', '5', '-p', 'knowledge,lru', '--json'], TEXTBOOK);
    const [knowledge, lru] = JSON.parse(stdout).results;
    assert.deepEqual([status, lru.misses, 'misses' in knowledge], [0, 7, false]);
    assert.match(stderr, /only for k = 2 or 3/);
    assert.equal(cli(['run', '-', '-k', '5', '-p', 'knowledge'], TEXTBOOK).status, 2);
  });

  it('goes on after a bad file, and exits 2', () => {
    scratchFile('good.trace', TEXTBOOK);
    const { status, stdout, stderr } = cli(['run', 'missing.trace', 'good.trace', '--json']);
    assert.deepEqual(
      [status, JSON.parse(stdout).trace.file, stderr],
      [2, 'good.trace', 'missing.trace: There is no such file.\n'],
    );
  });

  it('reads --initial and --page-size as their directives are read', () => {
    for (const pages of [['1..3'], ['[1, 2, 3]'], ["'1'，2,3"], ['1,2', '--initial', '3']]) {
      const [{ k, misses }] = json(['run', '-', '-p', 'lru', '--initial', ...pages], '1 2 3').results;
      assert.deepEqual([k, misses], [3, 0], pages.join(' '));
    }
    assert.equal(json(['run', '-', '--page-size', '8K'], '0000a000 R\n0000b000 W\n').trace.distinct, 1);
  });

  it('warns of initial pages that punctuation has joined', () => {
    for (const pages of ['1-2-3', '1|2|3', '0x1..0x3', '1 2 3.']) {
      assert.match(json(['run', '-'], `@initial ${pages}\n1 2 3`).warnings.join(), /^-:1:\d+: .* as one page/, pages);
    }
    assert.match(json(['run', '-', '--initial', '40a'], '0040a1c0 R\n0040b1c0 W').warnings[0], /write 0x40a/);
    assert.deepEqual(json(['run', '-'], '@initial -1 x user:7\n1 2 3').warnings, []);
  });

  const BAD_INPUT = [
    [['--initial', '"a'], 'a', /--initial.*quote is not closed/],
    [[], '@k 0\na', /^-:1:4: .*from 1/],
    [[], '@kk 3\na', /^-:1:1: Unknown directive @kk/],
    [[], '@policies lur\na', /^-:1:11: Unknown policy "lur"; did you mean lru/],
    [[], 'a\n  (b c', /^-:2:3: /],
    [[], '@k 1\n@initial a b\na', /^-:2:12: .*2 pages/],
    [[], '@initial a a\na', /^-:1:12: .*twice/],
    [[], '', /^-: .*no requests/],
    [[], Buffer.from([0, 1, 2, 255, 0, 7, 9]), /^-/],
    [['-k', '0'], 'a', /from 1/],
    [['-k', '2.5'], 'a', /not a whole number/],
    [['--runs', '0'], 'a', /runs/],
    [['--warmup', '1'], 'a', /leaves none/],
    [['--method', 'guess'], 'a', /auto, exact, sample/],
    [['--nonsense'], 'a', /unknown option/],
  ];
  for (const [flags, input, message] of BAD_INPUT) {
    it(`refuses ${flags.join(' ')} ${JSON.stringify(String(input))} in one line`, () => {
      const { status, stdout, stderr } = cli(['run', '-', ...flags], input);
      assert.deepEqual([status, stdout, stderr.trimEnd().split('\n').length], [2, '', 1], stderr);
      assert.match(stderr, message);
    });
  }

  it('keeps page names from driving a terminal or a spreadsheet', () => {
    assert.ok(!cli(['run', '-', '--steps'], '"\\u001b[2J" a').stdout.includes('\x1b'));
    assert.match(cli(['run', '-', '--steps', '--csv'], '"=1+1" a').stdout, /,'=1\+1,/);
  });

  it('prints the same with any number of threads', () => {
    const file = scratchFile('skewed.trace', skewedTrace(120_000, 400));
    const outputs = ['1', '3'].map(
      (threads) =>
        cli([
          'run',
          file,
          '-k',
          '12,20',
          '-p',
          'lru,arc,equitable2,rdm',
          '--runs',
          '12',
          '--json',
          '--threads',
          threads,
        ]).stdout,
    );
    assert.equal(JSON.parse(outputs[0]).results.length, 8);
    assert.equal(outputs[1], outputs[0]);
  });

  it('ends quietly when the pipe is closed', async () => {
    const file = scratchFile('long.trace', '(1..50)*20000');
    const child = spawn(process.execPath, [builtFile('cli.js'), 'run', file, '-p', 'lru', '--steps']);
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    assert.deepEqual([(await once(child, 'close'))[0], stderr], [0, '']);
  });

  it('gives under GNU parallel what it gives alone, a line a job', function () {
    const parallel = programOrSkip(this, 'parallel');
    const files = ['one.trace', 'with space.trace'];
    files.forEach((name, index) => scratchFile(name, skewedTrace(500 + index, 30)));
    const job = ['run', '--json', '--threads', '1', '-p', 'lru,mark', '-k'];
    const command = [
      '--will-cite',
      '--keep-order',
      '--quote',
      '--sshlogin',
      '2/:',
      process.execPath,
      builtFile('cli.js'),
      ...job,
    ];
    const env = { ...process.env, PARALLEL_HOME: scratchFolder() };
    const { status, stdout, stderr } = spawnSync(
      parallel,
      [...command, '{1}', '{2}', ':::', '4', '8', ':::', ...files],
      { cwd: scratchFolder(), encoding: 'utf8', env },
    );
    assert.equal(status, 0, stderr);
    assert.equal(stdout, ['4', '8'].map((k) => cli([...job, k, ...files]).stdout).join(''));
    assert.equal(stdout.trimEnd().split('\n').length, 4);
  });
});

describe('paging-lab at', () => {
  it('prints the JSON of the manual', () => {
    const { request, page, layers, policies } = json(['at', '-', '3', '-p', 'equitable'], LAYERS);
    assert.deepEqual([request, page, layers], [3, 'b', [['b'], ['e'], ['d', 'a', 'c']]]);
    assert.deepEqual([policies[0].miss, policies[0].cached], [0.5, { b: 1, e: 1, d: 1 / 3, a: 1 / 3, c: 1 / 3 }]);
  });

  it('shows the start, and refuses a request past the end', () => {
    assert.match(cli(['at', '-', '0'], LAYERS).stdout, /Layers: \(a \| b \| c\)/);
    const { status, stderr } = cli(['at', '-', '4'], LAYERS);
    assert.equal(status, 2);
    assert.match(stderr, /no request 4/);
  });

  it('treats __proto__ as a page like any other', () => {
    const { cached } = json(['at', '-', '2', '-p', 'lru'], '__proto__ constructor').policies[0];
    assert.deepEqual(Object.keys(cached).sort(), ['__proto__', 'constructor']);
  });
});

describe('paging-lab curve', () => {
  const BELADY = '1 2 3 4 1 2 5 1 2 3 4 5';

  it('agrees with run at every size', () => {
    const policies = ['-p', 'lru,fifo,mark'];
    assert.deepEqual(
      json(['curve', '-', ...policies], BELADY).results,
      json(['run', '-', '-k', '1,2,3,4,5', ...policies], BELADY).results,
    );
  });

  it("points out Belady's anomaly", () => {
    assert.match(cli(['curve', '-', '-p', 'fifo'], BELADY).stdout, /fifo misses 9 times at k = 3 but 10 at k = 4/);
  });
});

describe('paging-lab policies', () => {
  it('lists the whole registry', () => {
    const { stdout } = cli(['policies']);
    assert.deepEqual(
      json(['policies']).policies.map(({ id }) => id),
      POLICIES.map(({ id }) => id),
    );
    for (const { id, description } of POLICIES)
      assert.ok(stdout.includes(`\n${id} `) && stdout.includes(description), id);
  });
});
