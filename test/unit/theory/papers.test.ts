import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/lib/run.mjs';
import { cli } from '../../support/cli';

const table = /^\| text .*\n.*\n((\|.*\n)+)/m.exec(
  readFileSync(join(root, 'docs/theory.md'), 'utf8').replaceAll('\r', ''),
);
const cells = table[1]
  .trim()
  .split('\n')
  .map((row) => row.split(/(?<!\\)\|/)[3].trim());
const commandsIn = (cell) =>
  (cell.match(/`.*?`/g) ?? []).map((code) => code.slice(1, -1)).filter((code) => code.includes(' '));

describe("the table of the papers' results", () => {
  it('has a command for each result, or calls it absent', () => {
    assert.ok(cells.length > 40);
    for (const cell of cells) assert.ok(cell.startsWith('absent') || commandsIn(cell).length > 0, cell);
  });

  for (const command of new Set(cells.flatMap(commandsIn))) {
    it(`runs ${command}`, () => {
      const words = command.replaceAll(/['\\]/g, '').split(' ');
      const { status, stdout, stderr } = cli(
        words.map((word) => (word.startsWith('examples/') ? join(root, word) : word)),
      );
      assert.deepEqual([status, stderr], [0, '']);
      assert.doesNotMatch(stdout, /^$|FAILS/);
    });
  }
});
