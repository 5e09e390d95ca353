import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from '../../../scripts/lib/run.mjs';

const FOLDER = join(root, 'webview', 'plot');

describe('the files of webview/plot', () => {
  // ESLint's rule against cycles passes over imports of types.
  it('import each other in no circle, even for types', () => {
    const visit = (name, path) => {
      assert.ok(!path.includes(name), [...path, name].join(' → '));
      for (const [, next] of readFileSync(join(FOLDER, `${name}.ts`), 'utf8').matchAll(/from '\.\/(.*)'/g))
        visit(next, [...path, name]);
    };
    for (const file of readdirSync(FOLDER)) visit(basename(file, '.ts'), []);
  });
});
