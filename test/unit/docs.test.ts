import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { manifest, root } from '../../scripts/lib/run.mjs';
import { cli } from '../support/cli';
import { POLICIES } from '../support/policies';

const read = (path) => readFileSync(join(root, path), 'utf8');
const PAGES = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];

describe('the docs', () => {
  it('have a row for every policy, with its ratio', () => {
    const rows = read('docs/policies.md')
      .split('\n')
      .map((line) => line.split(' | ').map((cell) => cell.trim()));
    for (const { id, competitiveRatio } of POLICIES) {
      assert.equal(rows.find(([first]) => first === `| \`${id.replace(':1', ':ℓ')}\``)?.[2], competitiveRatio, id);
    }
  });

  it('name every command and setting', () => {
    const text = PAGES.map(read).join('');
    const { commands, configuration } = manifest.contributes;
    for (const { title } of commands) assert.ok(text.includes(title.replace(/\.\.\.$/, '')), title);
    for (const name of Object.keys(configuration.properties))
      assert.ok(text.includes(name.replace('pagingLab.', '')), name);
  });

  it('link only to files that exist', () => {
    for (const page of PAGES) {
      for (const [, target] of read(page).matchAll(/\]\((?!https?:|#|command:)([^)#]+)/g)) {
        assert.ok(existsSync(join(root, dirname(page), target)), `${page}: ${target}`);
      }
    }
  });

  it('show what the command line prints', () => {
    const { stdout } = cli(['run', '-'], read('examples/textbook.trace'));
    assert.ok(read('docs/command-line.md').includes(stdout.replace(/^-/, 'examples/textbook.trace')));
  });
});
