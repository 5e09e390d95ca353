import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { has, useEditor } from '../support/editor-suite';
import { COMMON_FILES, itWorksOnEveryHost, TEXTBOOK } from '../support/every-host';
import { becomes } from '../support/panel-suite';

const PACKED = ['inputs/champsim.trace.xz', 'inputs/skippable-first.zst', 'parquet/zstd.parquet'];
const nameOf = (path) => path.split('/')[1];
const files = {
  ...COMMON_FILES,
  ...Object.fromEntries(PACKED.map((path) => [nameOf(path), readFileSync(`test/fixtures/${path}`)])),
  'packed.trace.gz': gzipSync(TEXTBOOK),
  'joined.trace.gz': Buffer.concat([gzipSync(TEXTBOOK), gzipSync('1 2 3\n')]),
  'own.trace': TEXTBOOK.replace('lru mark', 'my.policy.ts'),
  'my.policy.ts': readFileSync('media/policies/fifo.policy.ts'),
  'endless.trace': '@k 200\n@method exact\n@policies lru equitable2\n(1..900 3..400)*800\n',
  'uniform.trace': '@metric uniform a b c\n@servers a b\nc a b\n',
};

describe('the extension in VS Code for the Web', () => {
  const ui = useEditor({ files, entry: 'browser', settings: { 'workbench.editor.empty.hint': 'hidden' } });

  itWorksOnEveryHost(() => ui.workbench);
});
