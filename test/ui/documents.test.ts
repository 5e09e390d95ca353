import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { has, useEditor } from '../support/editor-suite';
import { eventually } from '../support/eventually';
import { becomes } from '../support/panel-suite';

const TRACE = '@k 3\n@policies lru\n7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1\n';
const NAMES = ['old.trace', 'folder/inner.trace', 'language.trace', 'kept.trace', 'hidden.trace'];

describe('an analysis and its choices', () => {
  const ui = useEditor({
    files: Object.fromEntries(NAMES.map((name) => [name, TRACE])),
    settings: {
      'editor.minimap.enabled': true,
      'explorer.compactFolders': false,
      'files.insertFinalNewline': true,
      'editor.autoClosingQuotes': 'never',
      'workbench.editor.untitled.labelFormat': 'name',
    },
  });
  const labels = () => ui.workbench.tabs.evaluateAll((tabs) => tabs.map(({ ariaLabel }) => ariaLabel.split(',')[0]));
  const tabsAre = (...names) => becomes(labels, names);
  const tab = (name) =>
    ui.workbench.tabs.and(ui.workbench.page.getByRole('tab', { name: new RegExp(`^${name}(,|$)`) }));

  async function panelShows(name, k) {
    await eventually(() => ui.panel.root.getByRole('heading', { name, exact: true }).waitFor({ timeout: 2000 }));
    await becomes(() => ui.panel.field('Cache size k').inputValue(), String(k));
    await has(ui.panel.root.locator('body'), /\bopt\b/);
  }

  async function runWithK(name, k) {
    await tab(name).waitFor();
    await has(ui.workbench.status, /k = 3/);
    await ui.workbench.command('Paging Lab: Run Trace');
    await panelShows(name, 3);
    await ui.panel.enter('Cache size k', String(k));
    await has(ui.workbench.status, new RegExp(`k = ${k}`));
    await tab(name).click();
  }

  async function openExample(name) {
    await ui.workbench.command('Paging Lab: Open Example...');
    await ui.workbench.pick(name);
  }

  async function append(text) {
    await ui.workbench.command('View: Focus First Editor Group');
    await ui.workbench.page.keyboard.press('Control+End');
    await ui.workbench.page.keyboard.type(text);
  }

  async function saveAs(name) {
    const { workbench } = ui;
    await workbench.command('File: Save As...');
    const input = workbench.page.locator('.quick-input-box input');
    await eventually(async () => assert.match(await input.inputValue(), /^\/.+/));
    // The dialog writes its own suggestion again once it has listed the folder.
    await eventually(async () => {
      await input.fill(join(workbench.folder, name));
      await workbench.page.waitForTimeout(700);
      assert.equal(await input.inputValue(), join(workbench.folder, name));
    });
    await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  }

  async function rename(from, to) {
    const { page } = ui.workbench;
    await page.getByRole('treeitem', { name: from, exact: true }).click();
    await page.keyboard.press('F2');
    await page.locator('.explorer-folders-view input').fill(to);
    await page.keyboard.press('Enter');
    await page.getByRole('treeitem', { name: to, exact: true }).waitFor();
  }

  async function setLanguage(name) {
    await ui.workbench.command('Change Language Mode');
    await ui.workbench.pick(name);
  }

  it('stay with one example, which opens under its name, clean, and beside its panel', async () => {
    const { workbench } = ui;
    await openExample('textbook');
    await tabsAre('textbook.trace');
    assert.equal(await workbench.page.locator('.tab.dirty').count(), 0);
    await runWithK('textbook.trace', 2);
    await workbench.command('View: Close Editor');
    await openExample('mark-is-tight');
    await has(workbench.status, /k = 3 · trace$/);
    await openExample('textbook');
    await workbench.page.locator('.monaco-editor[data-uri$="/textbook.trace"]').waitFor();
    await workbench.command('Paging Lab: Run Trace');
    await panelShows('textbook.trace', 3);
    assert.ok(await workbench.page.locator('.monaco-editor[data-uri$="/textbook.trace"]').isVisible());

    await workbench.closeAll();
    await openExample('loop');
    await has(workbench.status, /k = 4/);
    await workbench.command('Paging Lab: Run Trace');
    await panelShows('loop.trace', 4);
    const edge = (await workbench.page.locator('.monaco-editor .minimap').first().boundingBox()).x;
    const comments = workbench.page.locator('.view-line > span', { hasText: /^#/ });
    const ends = await comments.evaluateAll((all) => all.map((line) => line.getBoundingClientRect().right));
    assert.ok(ends.length > 0 && Math.max(...ends) <= edge, `${Math.max(...ends)} against ${edge}`);
    await workbench.screenshot('example-beside-panel');
  });

  it('leave an example whole, and the changes to it too', async () => {
    const { workbench } = ui;
    await openExample('layers');
    await has(workbench.status, /k = 3/);
    await append('"broken');
    await has(workbench.status, /Cannot run/);
    await workbench.command('File: Save');
    await workbench.closeAll();
    await openExample('layers');
    await tabsAre('layers.trace');
    await has(workbench.status, /k = 3 · trace$/);
    await openExample('layers, your copy');
    await has(workbench.status, /Cannot run/);
    const extensions = join(workbench.server.home, 'extensions');
    const installed = readdirSync(extensions).find((name) => name.startsWith('paging-lab'));
    assert.doesNotMatch(readFileSync(join(extensions, installed, 'examples/layers.trace'), 'utf8'), /broken/);
  });

  it('end with an untitled document, and pass to no other', async () => {
    const { workbench } = ui;
    await workbench.command('Paging Lab: New Trace');
    await runWithK('Untitled-1', 2);
    await workbench.command('View: Revert and Close Editor');
    await tabsAre();
    await workbench.command('File: New Untitled Text File');
    await tabsAre('Untitled-1');
    await setLanguage('Python');
    await workbench.page.keyboard.type('print(1');
    await has(workbench.problemCount, /^\s*0\s+0\s*$/);
    assert.equal(await workbench.status.isVisible(), false);
    await workbench.command('View: Revert and Close Editor');
    await workbench.command('Paging Lab: New Trace');
    await has(workbench.status, /k = 3/);
  });

  it('follow Save As, from no file and from a file', async () => {
    const { workbench } = ui;
    await workbench.command('Paging Lab: New Trace');
    await runWithK('Untitled-1', 2);
    await append('x');
    for (const name of ['saved.trace', 'again.trace']) {
      await saveAs(name);
      await tabsAre(name, `Paging Lab: ${name}`);
      await panelShows(name, 2);
    }
    await append('y z');
    await has(ui.panel.root.locator('body'), /15 requests/);
    await workbench.open('saved.trace');
    await has(workbench.status, /k = 3/);
  });

  it('follow a rename of the file or its folder', async () => {
    const { workbench } = ui;
    await workbench.open('old.trace');
    await runWithK('old.trace', 2);
    await rename('old.trace', 'new.trace');
    await tabsAre('new.trace', 'Paging Lab: new.trace');
    await panelShows('new.trace', 2);

    await workbench.closeAll();
    await workbench.open('folder/inner.trace');
    await runWithK('inner.trace', 4);
    await rename('folder', 'moved');
    await workbench.page.locator('.monaco-editor[data-uri$="/moved/inner.trace"]').waitFor();
    await append('x');
    await has(ui.panel.root.locator('body'), /21 requests/);
    await panelShows('inner.trace', 4);
  });

  it('outlast a change of language, but not the closing of tab and panel', async () => {
    const { workbench } = ui;
    await workbench.open('language.trace');
    await runWithK('language.trace', 2);
    await tab('Paging Lab: language.trace').click({ button: 'middle' });
    await append('"');
    await has(workbench.problemCount, /^\s*1\s/);
    await setLanguage('Python');
    await has(workbench.problemCount, /^\s*0\s/);
    await workbench.status.waitFor({ state: 'hidden' });
    await setLanguage('Paging Trace');
    await has(workbench.problemCount, /^\s*1\s/);
    await workbench.command('File: Revert File');
    await has(workbench.status, /k = 2/);
    await workbench.closeAll();
    await workbench.open('language.trace');
    await has(workbench.status, /k = 3/);
  });

  it('outlast a reload, with panels that were hidden', async () => {
    const { workbench } = ui;
    await workbench.open('hidden.trace');
    await runWithK('hidden.trace', 5);
    await workbench.command('Paging Lab: New Trace');
    await runWithK('Untitled-1', 4);
    await workbench.open('kept.trace');
    await runWithK('kept.trace', 2);
    await rename('hidden.trace', 'renamed.trace');
    await tab('Paging Lab: renamed.trace').waitFor();
    await tab('Untitled-1').click();
    await workbench.reload();
    await panelShows('kept.trace', 2);
    await tab('Untitled-1').click();
    await has(workbench.status, /k = 4/);
    await tab('Paging Lab: renamed.trace').click();
    await panelShows('renamed.trace', 5);

    // The panel of the old Untitled-1 has yet to be restored when a new one takes the name.
    await tab('Untitled-1').click();
    await workbench.command('View: Revert and Close Editor');
    await workbench.command('Paging Lab: New Trace');
    await has(workbench.status, /k = 3/);
    await tab('Paging Lab: Untitled-1').click();
    await tab('Paging Lab: Untitled-1').waitFor({ state: 'detached' });
  });
});
