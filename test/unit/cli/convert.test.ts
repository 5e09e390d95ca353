import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { builtFile, cli, scratchFile, scratchFolder } from '../../support/cli';
import { skip } from '../../support/skip';
import { ARCHIVES, PAGES } from '../io/archives';
import { SAMPLES } from '../trace/samples';

function results(input, ...flags) {
  const { status, stdout, stderr } = cli(['run', '-', '--json', ...flags], input);
  assert.equal(status, 0, stderr);
  const { trace, results } = JSON.parse(stdout);
  return [trace.requests, trace.distinct, results];
}

function converted(input, ...flags) {
  const { status, stdout, stderr } = cli(['convert', '-', ...flags], input);
  assert.equal(status, 0, stderr);
  return stdout;
}

describe('convert', () => {
  it('unpacks each compression into wrapped lines', () => {
    for (const archive of Object.values(ARCHIVES)) {
      const lines = converted(archive).split('\n');
      assert.ok(lines.every(({ length }) => length <= 100));
      assert.deepEqual(lines.filter((line) => /^\d/.test(line)).join(' '), PAGES.join(' '));
    }
  });

  it('applies the reading options once', () => {
    const { text } = SAMPLES.find(({ format }) => format === 'msr');
    const flags = ['--page-size', '512', '--reads-only'];
    assert.deepEqual(results(converted(text, ...flags)), results(text, ...flags));
    const table = '@k 2\n@format csv\n@column b\na,b\n1,"x y"\n2,z\n3,x y\n';
    assert.match(converted(table), /^# Converted from standard input \(format csv\).\n@k 2\n\n"x y" z "x y"\n$/);
  });

  it('keeps the directives of paging, server and task traces', () => {
    const traces = [
      '@k 3\n@initial 007 "b c" d\n@policies mark lookahead:2\n@seed 5\n@warmup 1\n(7 e "b c" f)*3',
      '@metric line\n@servers -1.5 2\n-1.50 3 0.25 -1.5',
      '@metric tree\n@edge a b 1.5\n@edge b c 2\n@servers a c\nb a b',
    ];
    for (const text of traces) assert.deepEqual(results(converted(text)), results(text));
    assert.match(converted('@states a b\n@task x a=0 *=1\nx x'), /^@task x a=0 \*=1$/m);
  });

  it('replaces a file only when told to', () => {
    const path = scratchFile('kept.trace', 'mine');
    const refused = cli(['convert', '-', '-o', path], '1 2');
    assert.equal(refused.status, 2);
    assert.match(refused.stderr, /exists already; add --force/);
    assert.equal(readFileSync(path, 'utf8'), 'mine');
    assert.equal(cli(['convert', path, '-o', path, '--force']).status, 0);
    assert.match(readFileSync(path, 'utf8'), /from kept.trace.*\nmine\n$/s);
  });

  it('writes nothing for bad input or a bad path', () => {
    const bad = cli(['convert', '-', '-o', 'never.trace'], 't,key\n1,a\n2,\n');
    assert.deepEqual([bad.status, bad.stdout], [2, '']);
    assert.match(bad.stderr, /^-:3:1: /);
    assert.ok(!existsSync(join(scratchFolder(), 'never.trace')));
    const lost = cli(['convert', '-', '-o', 'absent/a.trace'], '1');
    assert.equal(lost.status, 2);
    assert.match(lost.stderr, /Cannot write absent\/a.trace: no such file/);
    mkdirSync(join(scratchFolder(), 'a-folder'));
    assert.match(cli(['convert', '-', '-o', 'a-folder', '--force'], '1').stderr, /Cannot write a-folder: /);
    assert.deepEqual(
      readdirSync(scratchFolder()).filter((name) => name.endsWith('.partial')),
      [],
    );
  });

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    it(`leaves the old file, and nothing else, after ${signal}`, async function () {
      if (process.platform === 'win32') skip(this, 'Windows cannot send a signal to a process');
      const cwd = mkdtempSync(join(scratchFolder(), 'stopped-'));
      writeFileSync(join(cwd, 'old.trace'), 'old');
      const args = ['convert', scratchFile('seconds.trace', '(1..1000)*30000'), '-o', 'old.trace', '--force'];
      const child = spawn(process.execPath, [builtFile('cli.js'), ...args], { cwd });
      let stderr = '';
      child.stderr.on('data', (text) => (stderr += text));
      const closed = once(child, 'close');
      while (readdirSync(cwd).length === 1 && child.exitCode === null) await setTimeout(2);
      child.kill(signal);
      assert.deepEqual([await closed, stderr], [[null, signal], '']);
      assert.deepEqual(readdirSync(cwd), ['old.trace']);
      assert.equal(readFileSync(join(cwd, 'old.trace'), 'utf8'), 'old');
    });
  }
});
