import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { builtFile, cli, scratchFile, scratchFolder } from '../support/cli';
import { startInConsole, windowsNode, windowsPath } from './wine';

/** Wine draws a screen rather than a stream, and may move the cursor in place of a space. */
const lettersOf = (text) => stripVTControlCharacters(text).replace(/\s/g, '');

describe('the command line on Windows', () => {
  const SAMPLED = ['run', 'Zoë ℓ.trace', '-k', '3', '-p', 'mark', '--method', 'sample'];
  let program;
  before(() => {
    scratchFile('Zoë ℓ.trace', '(1..5 2 4)*20');
    program = windowsPath(builtFile('cli.js'));
  });

  for (const [what, args, sign] of [
    ['results', SAMPLED, '±'],
    ['help', ['help', 'lookahead'], 'ℓ'],
    ['errors', ['run', 'absent-ℓ±.trace'], 'ℓ±'],
    ['the end of a long output', [...SAMPLED, '--steps'], 'ë'],
  ] as const) {
    it(`shows ${what} in a console as on Linux`, async () => {
      const expected = cli([...args]);
      const { status, screen } = await startInConsole([program, ...args]).ended;
      assert.ok(screen.includes(sign), screen);
      assert.deepEqual([status, lettersOf(screen)], [expected.status, lettersOf(expected.stdout + expected.stderr)]);
    });
  }

  it('writes UTF-8 to a file', () => {
    assert.deepEqual(windowsNode([program, ...SAMPLED]), { status: 0, output: cli(SAMPLED).stdout });
  });

  it('shows progress, and no escape code as text', async () => {
    scratchFile('slow.trace', '(1..300 3..100)*300');
    const args = ['run', 'slow.trace', '-k', '100', '-p', 'equitable2', '--method', 'exact', '--threads', '1'];
    const { status, screen } = await startInConsole([program, ...args]).ended;
    assert.equal(status, 0, screen);
    assert.match(lettersOf(screen), /[a-z]\d+%/);
    assert.doesNotMatch(lettersOf(screen), /\[K/);
  });

  it('replaces a file, and keeps it when Ctrl+C stops convert', async () => {
    const cwd = mkdtempSync(join(scratchFolder(), 'stopped-'));
    const path = join(cwd, 'old.trace');
    const convert = (text) => {
      const source = windowsPath(scratchFile('source.trace', text));
      return [program, 'convert', source, '-o', 'old.trace', '--force'];
    };
    writeFileSync(path, 'older');
    assert.deepEqual(windowsNode(convert('old'), { cwd }), { status: 0, output: '' });

    const { type, ended } = startInConsole(convert('(1..1000)*60000'), cwd);
    let running = true;
    void ended.finally(() => (running = false));
    while (running && readdirSync(cwd).length === 1) await setTimeout(5);
    type('\x03');
    assert.equal((await ended).status, 130);
    assert.deepEqual(readdirSync(cwd), ['old.trace']);
    assert.match(readFileSync(path, 'utf8'), /\nold\n$/);
  });
});
