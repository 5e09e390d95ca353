import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { compare } from '../../src/index';
import { readTraceFile } from '../../src/io/read-file';
import { has, useEditor } from '../support/editor-suite';
import { COMMON_FILES, itWorksOnEveryHost, TEXTBOOK } from '../support/every-host';
import { becomes } from '../support/panel-suite';

const PACKED = ['inputs/champsim.trace.xz', 'inputs/skippable-first.zst', 'parquet/zstd.parquet'];
const nameOf = (path) => path.split('/')[1];
const files = {
  ...COMMON_FILES,
  ...Object.fromEntries(PACKED.map((path) => [nameOf(path), readFileSync(`test/fixtures/${path}`)])),
  'packed.trace.gz': gzipSync(TEXTBOOK),
  'packed.trace.bz2': Buffer.from('QlpoOTFBWSZTWXDMpp8AAATdAAAQQAAQAEAAOAggACEpoMhDAh5LZBtJBPF3JFOFCQcMymnw', 'base64'),
  'joined.trace.gz': Buffer.concat([gzipSync(TEXTBOOK), gzipSync('1 2 3\n')]),
  'own.trace': TEXTBOOK.replace('lru mark', 'my.policy.ts'),
  'my.policy.ts': readFileSync('media/policies/fifo.policy.ts'),
  'uniform.trace': '@metric graph\n@edge a b\n@edge b c\n@edge a c\n@servers a b\nc a b\n',
};

describe('the extension in VS Code for the Web', () => {
  const ui = useEditor({ files, entry: 'browser', settings: { 'workbench.editor.empty.hint': 'hidden' } });

  const says = (pattern) => has(ui.workbench.webview.locator('body'), pattern);

  itWorksOnEveryHost(() => ui.workbench);

  it('is the browser’s entry: it refuses joined gzip files, which Node reads', async () => {
    await ui.panel.runFromExplorer('joined.trace.gz');
    await says(/which a browser cannot unpack/);
  });

  it('reads packed files as Node does', async () => {
    for (const name of ['packed.trace.gz', 'packed.trace.bz2', ...PACKED.map(nameOf)]) {
      const { trace } = await readTraceFile(`${ui.workbench.folder}/${name}`);
      const [{ misses }] = compare({ ...trace, warnings: [] }, { policies: ['opt'] });
      await ui.panel.runFromExplorer(name);
      await becomes(async () => Number((await ui.panel.misses()).opt?.replaceAll(',', '')), misses);
    }
  });

  it('loads the sandbox for a user’s policy, and the solver', async () => {
    await ui.panel.run('own.trace');
    await says(/my\S*\s+15\s/);
    await ui.workbench.screenshot('web-host');
    await ui.panel.run('uniform.trace');
    await ui.workbench.command('Paging Lab: Find the Best Algorithm for This Metric');
    await says(/Optimal ratio\s+3\/2|3\/2\s+Optimal ratio/);
  });

  it('opens the manual, and an example from it', async () => {
    await ui.workbench.command('Paging Lab: Open Manual');
    await ui.workbench.webview.getByRole('link', { name: 'examples/servers', exact: true }).first().click();
    await ui.workbench.pick('line');
    await has(ui.workbench.status, /2 servers on a line/);
  });
});
