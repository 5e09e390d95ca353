import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { becomes, usePanel } from '../support/panel-suite';

const folder = process.env.PAGING_LAB_TRACES;

describe('the panel on public traces', () => {
  if (!folder) {
    it('needs PAGING_LAB_TRACES, a folder with the traces and expected.tsv');
    return;
  }
  const read = (name) => readFileSync(join(folder, name));
  const SIZED = 'cloudPhysicsIO.oracleGeneral.bin.gz';
  const ui = usePanel({
    [SIZED]: read(SIZED),
    'cpp.trace': gunzipSync(read('cpp.trace.gz')),
    'OLTP.lis.zst': read('OLTP.lis.zst'),
  });
  const expected = String(read('expected.tsv'))
    .split('\n')
    .map((line) => line.split('\t'));

  async function showsExpected(file, k, policies) {
    const figureOf = (policy) => expected.find((row) => row[0] === file && row[3] === k && row[4] === policy)[5];
    await ui.panel.enter('Cache size k', k);
    const shown = async () => {
      const misses = await ui.panel.misses();
      return policies.map((policy) => misses[policy].replaceAll(',', ''));
    };
    await becomes(shown, policies.map(figureOf));
  }

  it('gives the exact expectations of cpp.trace', async () => {
    await ui.panel.run('cpp.trace');
    await showsExpected('cpp.trace.gz', '32', ['mark', 'equitable2']);
    await showsExpected('cpp.trace.gz', '100', ['opt', 'lru', 'fifo']);
  });

  it('has libCacheSim’s misses on CloudPhysics at 128 MiB', async () => {
    const { panel, workbench } = ui;
    await panel.runFromExplorer(SIZED);
    await panel.enter('Cache size k', '128MiB');
    await becomes(async () => (await panel.misses()).lru?.replaceAll(',', ''), '93374');
    await panel.settled(120_000);
    await workbench.screenshot('cloudphysics-overview');
    await panel.show('Steps');
    await panel.enter('Request', '60000');
    await panel.root.locator('.explanation').getByText('Request 60,000:').waitFor();
    await workbench.screenshot('cloudphysics-steps');
    await panel.show('Cache size');
    await panel.root
      .getByRole('table', { name: 'Miss ratio at each size' })
      .getByText('gdsf')
      .waitFor({ timeout: 90_000 });
    await workbench.screenshot('cloudphysics-curves');
  });

  it('runs OLTP.lis.zst from the Explorer, and steps to its last request', async () => {
    const { panel } = ui;
    await panel.runFromExplorer('OLTP.lis.zst');
    await showsExpected('OLTP.lis.zst', '1000', ['opt', 'lru', 'fifo']);
    await panel.root.getByText('Each bar averages 5000 requests.').waitFor();
    await panel.show('Where it loses');
    await panel.root.getByText('lru has 614,023 misses to OPT’s 424,052').waitFor();
    await panel.show('Steps');
    await panel.root.getByRole('group', { name: 'Frame table' }).press('End');
    await panel.root.locator('.explanation').getByText('Request 914,145:').waitFor();
    await panel.root.getByText('of the 1,000 frames').waitFor();
  });
});
