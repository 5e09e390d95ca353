import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { has } from '../support/editor-suite';
import { becomes, usePanel } from '../support/panel-suite';

const FIXTURES = ['access.log', 'keys.jsonl', 'v2.lcs', 'dec-addr-rw.txt'];
const repeated = (row: (index: number) => string) => Array.from({ length: 60 }, (_, index) => row(index)).join('\n');

describe('how a file is read', () => {
  const ui = usePanel({
    ...Object.fromEntries(FIXTURES.map((name) => [name, readFileSync(join(__dirname, '../fixtures/inputs', name))])),
    'sites.csv': `tenant,url,op\n${repeated((i) => `<b>${i % 2},/p${i % 3},${i % 4 ? 'GET' : 'SET'}`)}`,
    'line.trace': '@metric line\n@servers 0 10\n4 6 4\n',
    'numbers.csv': repeated((i) => `${i + 1},${10 * (i % 3)},${i % 7}`),
  });
  const facts = () => ui.panel.root.locator('.facts');
  const role = (field: string) => ui.panel.root.getByRole('combobox', { name: `Role of ${field}` });

  it('changes with a role, gives the flags for that, and goes back', async () => {
    const { panel, workbench } = ui;
    await panel.runFromExplorer('sites.csv');
    await has(facts(), /60 requests\W*3 pages/);
    await panel.button('csv').click();
    await role('tenant').selectOption('key');
    await has(facts(), /60 requests\W*6 pages/);
    await becomes(async () => (await panel.rows('First rows'))[1], ['2', '<b>0', '/p0', 'SET', '<b>0:/p0']);
    await panel.root.getByRole('checkbox', { name: 'Reads only' }).click();
    await has(panel.section('Workload'), /Requests\s*45[^]*Writes\s*15 left out/);
    await panel.button('Copy flags').click();
    await becomes(
      () => workbench.page.evaluate(() => navigator.clipboard.readText()),
      '--format csv --fields key=tenant+url,op=op --reads-only',
    );
    await panel.button('Go back to the detected reading').click();
    await has(facts(), /60 requests\W*3 pages/);
    await becomes(() => role('tenant').inputValue(), 'ignore');
  });

  it('shows the fields of an undecided file, which a role then decides', async () => {
    const { panel, workbench } = ui;
    await panel.runFromExplorer('numbers.csv');
    await panel.button('Show the fields').click();
    await has(panel.root.getByRole('alert'), /Use “Column” for one column/);
    await workbench.screenshot('reading-undecided');
    await role('field 3').selectOption('key');
    await has(facts(), /60 requests\W*7 pages/);
    await panel.root.getByRole('tab', { name: 'Overview' }).waitFor();
  });

  it('offers its advice as a quick fix, and as a link in the panel', async () => {
    const { panel, workbench } = ui;
    await panel.runFromExplorer('dec-addr-rw.txt');
    await panel.button('Read with Base: 10').click();
    await panel.root.locator('.banner').waitFor({ state: 'hidden' });
    await panel.button('address').click();
    await has(panel.section('First rows'), /addresses are decimal/);
    await panel.button('Go back to the detected reading').click();
    await panel.root.locator('.banner').waitFor();
    await workbench.applyQuickFix(1, 'Read with Base: 10');
    await has(panel.section('First rows'), /addresses are decimal/);
  });

  it('runs a binary format from the Explorer', async () => {
    await ui.panel.runFromExplorer('v2.lcs');
    await ui.panel.button('lcs').click();
    await has(ui.panel.section('Workload'), /Requests\s*48\s*Distinct pages\s*9/);
    await ui.panel.settled();
    await ui.workbench.screenshot('reading-binary');
  });

  it('stays open while a typed trace has an error, whatever its model', async () => {
    const { panel, workbench } = ui;
    await panel.run('line.trace');
    await panel.button('trace').click();
    await has(panel.section('Workload'), /Requests\s*3\s*Distinct pages\s*2/);
    await workbench.goTo(4);
    await workbench.page.keyboard.type(')');
    await has(panel.root.getByRole('alert'), /Line 4: .*Go to error/);
    await workbench.command('File: Revert File');
    await has(panel.section('Workload'), /Requests\s*3/);
  });

  for (const name of ['access.log', 'keys.jsonl']) {
    it(`leaves ${name} alone until it is run, and then marks it in its own language`, async () => {
      const { panel, workbench } = ui;
      const { page } = workbench;
      const mode = page.locator('[id="status.editor.mode"]');
      const tints = page.locator('.view-overlays [class*="TextEditorDecorationType"]');
      await workbench.command('View: Close All Editor Groups');
      await workbench.open(name);
      await page.waitForTimeout(1500);
      assert.deepEqual([await tints.count(), await workbench.status.isVisible()], [0, false]);
      const language = await mode.innerText();
      await page.locator('.editor-actions').getByRole('button', { name: 'Run Trace' }).click();
      await has(facts(), /40 requests\W*8 pages/);
      await tints.first().waitFor({ state: 'attached' });
      await has(page.locator('.view-lines').first(), /lru:/);
      assert.match(await (await workbench.hover(5, 2)).innerText(), /Request 5 of 40/);
      await becomes(() => panel.field('Request').inputValue(), '5');
      assert.equal(await mode.innerText(), language);
      await workbench.screenshot(`reading-${name}`);
    });
  }
});
