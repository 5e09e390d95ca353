import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { manifest, root, toolPath } from '../../scripts/lib/run.mjs';
import { RELEASES } from '../../scripts/workbench/install.mjs';
import { scratchFile, scratchFolder } from '../support/cli';

const urlOf = (path) => JSON.stringify(pathToFileURL(join(root, path)).href);
const printing = (line) => `() => ({ args: ['-p', '"${line}"'] })`;
const PASSING = printing('2 passed, 0 failed, 0 skipped');
const NEEDS_BROWSER = `() => ensureProgram('chromium')`;

/** Runs suites, given as source text, on a machine with no programs. */
function runSuites(suites, strict = false) {
  const script = scratchFile(
    'suites.mjs',
    `import { ensureProgram } from ${urlOf('scripts/lib/install.mjs')};
     import { runSuites } from ${urlOf('scripts/lib/suites.mjs')};
     process.env.PATH = ${JSON.stringify(scratchFolder())};
     process.exitCode = await runSuites({ ${suites} }, { strict: ${strict} });`,
  );
  return spawnSync(process.execPath, [script], { encoding: 'utf8' });
}

describe('npm test', () => {
  it('names a suite that cannot run, with the reason, and runs the rest', () => {
    const { status, stdout } = runSuites(`ui: ${NEEDS_BROWSER}, unit: ${PASSING}`);
    assert.match(
      stdout,
      /ui: SKIPPED, because chromium is not on PATH\nunit: 2 passed.*\ntotal: 2 passed, 0 failed\n$/,
    );
    assert.equal(status, 0);
  });

  it('fails for that suite when it is strict', () => {
    const { status, stdout } = runSuites(`ui: ${NEEDS_BROWSER}, unit: ${PASSING}`, true);
    assert.match(stdout, /ui: FAILED, because chromium is not on PATH/);
    assert.equal(status, 1);
  });

  it('fails when nothing ran, or a suite failed, broke or counted nothing', () => {
    assert.equal(runSuites(`ui: ${NEEDS_BROWSER}`).status, 1);
    for (const bad of [
      printing('1 passed, 1 failed, 0 skipped'),
      `() => { throw new Error('broken') }`,
      printing(''),
    ]) {
      const { status, stdout } = runSuites(`bad: ${bad}, unit: ${PASSING}`);
      assert.match(stdout, /total: \d passed, 1 failed/);
      assert.equal(status, 1);
    }
  });

  it('names each skipped test, with the reason', () => {
    const file = scratchFile(
      'skips.cjs',
      `const { programOrSkip, skip } = require(${JSON.stringify(join(root, 'test/support/skip.ts'))});
       it('runs', () => {});
       it('sweeps', function () { programOrSkip(this, 'parallel'); });
       describe('a group', () => {
         before(function () { skip(this, 'no clone'); });
         it('installs', () => {});
       });`,
    );
    const args = [
      toolPath('mocha'),
      '--no-config',
      '-r',
      'tsx/cjs',
      '-R',
      './test/support/reporter.cjs',
      '-t',
      '0',
      file,
    ];
    const { status, stdout } = runSuites(`unit: () => (${JSON.stringify({ args })})`);
    assert.match(stdout, /Skipped in unit: sweeps \(parallel is not on PATH\)\n/);
    assert.match(stdout, /Skipped in unit: a group installs \(no clone\)\n/);
    assert.match(stdout, /total: 1 passed, 0 failed, 2 skipped/);
    assert.equal(status, 0);
  });

  it('takes for the oldest code-server the one with the oldest VS Code that we promise', () => {
    assert.equal(RELEASES.oldest.version.split('.')[1], manifest.engines.vscode.split('.')[1]);
  });
});
