import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { cli } from '../support/cli';
import { has } from '../support/editor-suite';
import { eventually } from '../support/eventually';
import { COMMON_FILES, itWorksOnEveryHost, TEXTBOOK } from '../support/every-host';
import { Workbench } from '../support/workbench';

const FILES = {
  ...COMMON_FILES,
  'table.trace': '1,50,3\n2,60,3\n3,50,4\n4,70,3\n5,50,4\n6,60,3\n'.repeat(40),
  'addresses.txt': '0040a1c0 R\n0040a1f8 W\n7fff0010 R\n0040b000 R\n',
  'packed.trace.gz': gzipSync(TEXTBOOK),
};

describe('the editor, in Restricted Mode', () => {
  let workbench: Workbench, page;
  const editor = () => page.locator('.editor-group-container').first();
  const status = () => workbench.status;
  const editorHas = (pattern) => has(editor().locator('.view-lines').first(), pattern);
  const panelHas = (pattern) => has(workbench.webview.locator('body'), pattern);

  before(async () => {
    workbench = await Workbench.start({
      files: FILES,
      trust: 'restricted',
      settings: { 'workbench.editor.empty.hint': 'hidden' },
    });
    page = workbench.page;
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
  });

  afterEach(async function () {
    if (this.currentTest.state === 'failed')
      await workbench.screenshot(`failed-${this.currentTest.title.replace(/\W+/g, '-')}`);
    await workbench.closeAll();
    assert.deepEqual(workbench.problems.splice(0), []);
  });

  after(() => workbench?.stop());

  itWorksOnEveryHost(() => workbench);

  it('matches brackets and toggles comments', async () => {
    await workbench.open('group.trace');
    await workbench.goTo(2, 1);
    await eventually(async () => assert.equal(await editor().locator('.bracket-match').count(), 2));
    await page.keyboard.press('Control+/');
    await editorHas(/# \(a b c\)\*2/);
    await has(status(), /Cannot run/);
  });

  it('writes the cache size and the policies into the trace, and goes to a request', async () => {
    await workbench.open('textbook.trace');
    await has(status(), /k = 3/);
    await status().click();
    await workbench.pick('Set Cache Size…');
    await page.locator('.quick-input-title', { hasText: 'Set Cache Size' }).waitFor();
    await workbench.answer('4');
    await has(status(), /k = 4/);
    await workbench.command('Paging Lab: Choose Policies...');
    await workbench.pick('sieve');
    await page.keyboard.press('Enter');
    await editorHas(/@k 4\n@policies lru mark sieve/);
    await workbench.command('Paging Lab: Go to Request...');
    await page.locator('.quick-input-title', { hasText: 'Go to Request' }).waitFor();
    await workbench.answer('13');
    await has(page.locator('[id="status.editor.selection"]'), /Ln 5, Col 5/);
  });

  it('takes a cache size as the command line does, and all policies at once', async () => {
    await workbench.open('textbook.trace');
    await has(status(), /k = 3/);
    for (const [typed, written, k] of [
      ['1e6', '1000000', '1,000,000'],
      ['1,024', '1024', '1,024'],
      ['34%', '34%', '2'],
    ]) {
      await workbench.command('Paging Lab: Set Cache Size...');
      await page.locator('.quick-input-title', { hasText: 'Set Cache Size' }).waitFor();
      await page.locator('.quick-input-box input').fill('64MB');
      await has(page.locator('.quick-input-message'), /counts pages/);
      await workbench.answer(typed);
      await editorHas(new RegExp(`@k ${written}\n`));
      await has(status(), new RegExp(`k = ${k} `));
    }
    await workbench.command('Paging Lab: Choose Policies...');
    await workbench.pick('all');
    await page.keyboard.press('Enter');
    await editorHas(/@policies all\n/);
    await workbench.command('Paging Lab: Run Trace');
    await panelHas(/s3fifo/);
  });

  it('opens a new trace, an example and the walkthrough', async () => {
    await workbench.command('Paging Lab: New Trace');
    await editorHas(/lru: 10 of 12 miss/);
    await workbench.command('Paging Lab: Open Example...');
    await workbench.pick('belady-anomaly');
    await editorHas(/1 2 3 4 1 2 5 1 2 3 4 5/);
    await workbench.command('Welcome: Open Walkthrough...');
    await workbench.pick('Get Started with Paging Lab');
    await page.getByText('Bring a real trace').waitFor();
  });

  it('asks which column an undecidable table holds', async () => {
    await workbench.open('table.trace');
    await workbench.command('Paging Lab: Run Trace');
    await panelHas(/Which format is this/);
    await workbench.webview.getByText('Choose format…').click();
    await workbench.pick('csv, column 2');
    await panelHas(/240 requests\W*3 pages\W*read as csv/);
  });

  it('makes a text file from the Explorer a trace, with a page size to choose', async () => {
    await page.locator('.explorer-folders-view').getByText('addresses.txt').click({ button: 'right' });
    await page.locator('.context-view').getByText('Run Trace', { exact: true }).click({ delay: 200 });
    await panelHas(/4 requests\W*3 pages\W*read as address/);
    assert.match(await (await workbench.hover(2, 3)).innerText(), /Request 2 of 4/);
    await workbench.command('Paging Lab: Choose Format...');
    await workbench.pick('Page size…');
    await page.locator('.quick-input-title', { hasText: 'Page size' }).waitFor();
    await workbench.answer('1');
    await panelHas(/4 requests\W*4 pages/);
  });

  it('runs a compressed file from the dialog, follows it on disk, and converts it', async () => {
    await workbench.command('Paging Lab: Run Trace from File...');
    await workbench.quickPickRow('packed.trace.gz').click();
    await panelHas(/packed\.trace\.gz[^]*lru\s+12\s/);
    workbench.writeFile('packed.trace.gz', gzipSync(`${TEXTBOOK} x y`));
    await panelHas(/lru\s+14\s/);

    await page.locator('.tab', { hasText: 'packed' }).click();
    await workbench.command('Paging Lab: Convert to .trace...');
    await eventually(async () =>
      assert.match(await page.locator('.quick-input-box input').inputValue(), /packed\.trace$/),
    );
    await page.keyboard.press('Enter');
    await page.locator('.monaco-editor[data-uri$="/packed.trace"]').waitFor();
    const converted = readFileSync(join(workbench.folder, 'packed.trace'));
    assert.equal(JSON.parse(cli(['run', '-', '--json'], converted).stdout).results[0].misses, 14);
  });
});
