import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { manifest, root } from '../../scripts/lib/run.mjs';
import { cli } from '../support/cli';
import { POLICIES } from '../support/policies';

const read = (path) => readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n');
const PAGES = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];

/** The rows of each table whose first heading starts with these words, as cells. */
function rowsUnder(heading, page) {
  const tables = read(page).match(/(^\|.*\n)+/gm) ?? [];
  const lines = tables
    .filter((table) => table.startsWith(`| ${heading}`))
    .flatMap((table) => table.trim().split('\n').slice(2));
  return lines.map((line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

const namesUnder = (heading, page) =>
  rowsUnder(heading, page).flatMap(([names]) => names.replaceAll('`', '').split(', '));

function anchorsOf(page) {
  const headings =
    read(page)
      .replace(/^```[^]*?^```/gm, '')
      .match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

describe('the docs', () => {
  const { commands, configuration } = manifest.contributes;

  it('have a row for every policy, with its ratio', () => {
    const rows = rowsUnder('Id', 'docs/policies.md');
    for (const { id, competitiveRatio } of POLICIES) {
      const row = rows.find(([first]) => first === `\`${id.replace(':1', ':ℓ')}\``) ?? assert.fail(`no row for ${id}`);
      assert.equal(row[2], competitiveRatio, id);
    }
  });

  it('have a row for every command, and for no other', () => {
    const listed = [...namesUnder('Command', 'docs/editor.md'), ...namesUnder('in the palette', 'docs/workbench.md')];
    assert.deepEqual(listed.sort(), commands.map(({ title }) => title.replace(/\.\.\.$/, '')).sort());
  });

  it('have a row for every setting, and for no other', () => {
    const listed = namesUnder('Setting', 'docs/editor.md').map((name) => `pagingLab.${name}`);
    assert.deepEqual(listed.sort(), Object.keys(configuration.properties).sort());
  });

  it('link only to files and headings that exist', () => {
    const links = PAGES.flatMap((page) =>
      Array.from(read(page).matchAll(/\]\((?!https?:|command:)([^)#]*)#?([^)]*)\)/g), ([, file, anchor]) => ({
        page,
        file,
        anchor,
      })),
    );
    assert.ok(
      links.some(({ file, anchor }) => file && anchor),
      'no links were found',
    );
    for (const { page, file, anchor } of links) {
      const target = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(join(root, target)), `${page}: ${file}`);
      if (anchor) assert.ok(anchorsOf(target).includes(anchor), `${page}: ${file}#${anchor}`);
    }
  });

  it('show what the command line prints', () => {
    const { stdout } = cli(['run', '-'], read('examples/textbook.trace'));
    const shown = /^\$ paging-lab run examples\/textbook\.trace\n([^]*?)^```/m.exec(read('docs/command-line.md'));
    assert.equal(shown?.[1], stdout.replace(/^-/, 'examples/textbook.trace'));
  });
});
