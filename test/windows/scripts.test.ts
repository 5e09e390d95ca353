import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/run.mjs';
import { scratchFile, scratchFolder } from '../support/cli';
import { NODE_EXE, windowsNode, windowsPath } from './wine';

/** A copy of the scripts, with a `code.cmd` that passes its arguments on as VS Code's does, and records them. */
function projectIn(name) {
  const cwd = join(scratchFolder(), name);
  cpSync(join(root, 'scripts'), join(cwd, 'scripts'), { recursive: true });
  cpSync(join(root, 'package.json'), join(cwd, 'package.json'));
  symlinkSync(join(root, 'node_modules'), join(cwd, 'node_modules'));
  // esbuild for Windows needs a newer Wine than Debian 12 has.
  writeFileSync(join(cwd, 'scripts', 'build.mjs'), '');

  const path = join(scratchFolder(), 'VS Code (bin)');
  const recorder = scratchFile(
    'record.cjs',
    `require('fs').writeFileSync(__filename + '.json', JSON.stringify(process.argv.slice(2)))`,
  );
  const record = scratchFile('record.cjs.json', 'null');
  mkdirSync(path, { recursive: true });
  writeFileSync(join(path, 'code.cmd'), `@echo off\r\n"${NODE_EXE}" "${windowsPath(recorder)}" %*\r\n`);
  return {
    folder: windowsPath(cwd),
    argumentsOfCode(...args) {
      const { status, output } = windowsNode(args, { cwd, path });
      assert.equal(status, 0, output);
      return JSON.parse(readFileSync(record, 'utf8'));
    },
    withScript(text) {
      writeFileSync(join(cwd, 'try.mjs'), text);
      return this.argumentsOfCode('try.mjs');
    },
  };
}

describe('the scripts on Windows', () => {
  // A % cannot be tried: Wine's cmd.exe expands what comes out of a variable again, which that of Windows does not.
  for (const name of ['My Projects', 'R&D', 'lab(1)', 'Zoë 李', 'a^b,c=d!']) {
    it(`npm start opens VS Code from the folder ${name}`, () => {
      const { folder, argumentsOfCode } = projectIn(name);
      assert.deepEqual(argumentsOfCode('scripts/start.mjs'), [
        '--new-window',
        `--extensionDevelopmentPath=${folder}`,
        `${folder}\\examples`,
        `${folder}\\examples\\textbook.trace`,
      ]);
    });
  }

  it('give a batch file its arguments as they are', () => {
    const args = ['C:\\a b\\', '', 'x|y', '<z>', 'last'];
    const script = `import { run } from './scripts/lib/run.mjs'; run('code', ${JSON.stringify(args)});`;
    assert.deepEqual(projectIn('arguments').withScript(script), args);
  });

  it('start the editor tests from a folder with a space', () => {
    const project = projectIn('R&D tests');
    const args = project.withScript(`
      import { findOnPath } from './scripts/lib/run.mjs';
      import { runOnDesktop } from './scripts/workbench/desktop.mjs';
      await runOnDesktop(findOnPath('code'), 'the tests.js', 'the workspace');`);
    assert.equal(args[0], 'the workspace');
    assert.deepEqual(args.slice(-2), [
      '--extensionTestsPath=the tests.js',
      `--extensionDevelopmentPath=${project.folder}`,
    ]);
  });
});
