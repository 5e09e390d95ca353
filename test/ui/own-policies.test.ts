import assert from 'node:assert/strict';
import { readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { has, useEditor } from '../support/editor-suite';
import { eventually } from '../support/eventually';

/** 38/3. */
const MARK_MISSES = /^12\.666667/;
const template = (name) => readFileSync(`media/policies/${name}.policy.ts`, 'utf8');
const textbook = (policies) => `@k 3\n@policies ${policies}\n7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1\n`;

function helpersOf(ui) {
  const page = () => ui.workbench.page;
  return {
    lens: (text) => page().locator('.codelens-decoration a:visible', { hasText: text }),
    misses: (policy, pattern) => eventually(async () => assert.match((await ui.panel.misses())[policy] ?? '', pattern)),
    panelShows: (text) => ui.panel.root.getByText(text).first().waitFor(),
    answerDialog: (name) => page().locator('.monaco-dialog-box').getByRole('button', { name }).click(),
    async replaceLine(line, text) {
      await ui.workbench.goTo(line);
      await page().keyboard.press('Shift+End');
      await page().keyboard.insertText(text);
    },
  };
}

describe('own policies in a workbench', () => {
  const ui = useEditor({
    files: {
      'textbook.trace': textbook('lru'),
      'named.trace': textbook('lru ./sub/x.policy.ts'),
      'sub/x.policy.ts': template('fifo'),
      'sub/paging-lab.d.ts': '// Changed by the user.\n',
      'my work/lru.policy.ts': template('lru'),
    },
    settings: { 'editor.formatOnType': false, 'editor.autoIndent': 'none' },
  });
  const { lens, misses, panelShows, answerDialog, replaceLine } = helpersOf(ui);
  const saveAs = async (name) => {
    const input = ui.workbench.page.locator('.quick-input-box input');
    await eventually(async () => assert.match(await input.inputValue(), /policy\.ts$/));
    await input.fill(join(ui.workbench.folder, name));
    // The dialog ignores Enter while it lists another folder.
    await eventually(async () => {
      await input.press('Enter', { timeout: 1000 });
      await input.waitFor({ state: 'hidden', timeout: 2000 });
    });
  };

  it('writes a policy, breaks it, mends it and reads its ratio', async () => {
    const { workbench, panel } = ui;
    const { page } = workbench;
    await workbench.command('Paging Lab: New Policy');
    await workbench.pick('MARK');
    await saveAs('mine.policy.ts');
    await lens('Run on a Trace').click();
    await workbench.pick('textbook.trace');
    await misses('./mine.policy.ts', MARK_MISSES);
    assert.deepEqual(
      readFileSync(join(workbench.folder, 'paging-lab.d.ts')),
      readFileSync('media/policies/paging-lab.d.ts'),
    );

    await replaceLine(15, "    throw new Error('oops');");
    await panelShows(/Line 15:\s*at request 4, .*oops/);
    await misses('lru', /^12$/);
    await has(await workbench.hover(15, 8), /On textbook\.trace: at request 4, .*oops/);
    await workbench.screenshot('own-policy-broken');
    await page.keyboard.press('Escape');
    await replaceLine(15, '    for (;;);');
    await panelShows(/does not finish/);

    await replaceLine(15, '    return random.choice(unmarked);');
    await misses('./mine.policy.ts', MARK_MISSES);
    await has(workbench.problemCount, /^\s*0\s+0\s*$/);
    await page.keyboard.press('Control+s');
    await workbench.screenshot('own-policy');
    await lens('Compute Ratio').click();
    await page.locator('.quick-input-message', { hasText: 'cache size' }).waitFor();
    await workbench.answer('3');
    await page.getByRole('tab', { name: 'Paging Lab: Theory' }).waitFor();
    await eventually(() => has(panel.root.locator('.key-figures').first(), /8\/3/));
    await workbench.screenshot('own-policy-ratio');
    await replaceLine(15, '    return unmarked[0];');
    await has(panel.root.locator('.key-figures b').first(), /^3$/);
  });

  it('follows a file that is changed, renamed and deleted from outside', async () => {
    const { workbench, panel } = ui;
    const [path, away] = ['x', 'y'].map((name) => join(workbench.folder, 'sub', `${name}.policy.ts`));
    await panel.run('named.trace');
    await misses('./sub/x.policy.ts', /^15$/);
    workbench.writeFile('sub/x.policy.ts', template('mark'));
    await misses('./sub/x.policy.ts', MARK_MISSES);
    renameSync(path, away);
    await panelShows(/there is no file/);
    await has(workbench.problemCount, /^\s*0\s+1\s*$/);
    renameSync(away, path);
    await misses('./sub/x.policy.ts', MARK_MISSES);
    rmSync(path);
    await panelShows(/there is no file/);
  });

  it('keeps a policy that was chosen in the panel when it is renamed in the editor', async () => {
    const { workbench } = ui;
    workbench.writeFile('old.policy.ts', template('fifo'));
    await workbench.open('old.policy.ts');
    await lens('Run on a Trace').click();
    await workbench.pick('textbook.trace');
    await misses('./old.policy.ts', /^15$/);
    await workbench.page.getByRole('treeitem', { name: 'old.policy.ts' }).click();
    await workbench.page.keyboard.press('F2');
    await workbench.page.locator('.explorer-item input').fill('new.policy.ts');
    await workbench.page.keyboard.press('Enter');
    await misses('./new.policy.ts', /^15$/);
  });

  it('opens a shortest trace that tells two policies apart', async () => {
    const { workbench, panel } = ui;
    await workbench.command('Paging Lab: Find a Difference...');
    await workbench.pick('./my work/lru.policy.ts');
    await workbench.page.getByPlaceholder('The policy to tell from').waitFor();
    await workbench.pick('fifo');
    await workbench.page.locator('.quick-input-message', { hasText: 'cache size' }).waitFor();
    await workbench.answer('2');
    await has(workbench.page.locator('.view-lines').first(), /On these 5 requests/);
    await panel.show('Overview');
    await misses('./my work/lru.policy.ts', /^[34]$/);
    const found = await panel.misses();
    assert.notEqual(found.fifo, found['./my work/lru.policy.ts']);
    await workbench.screenshot('difference');
  });

  it('asks before it replaces types that the user has changed', async () => {
    const { workbench } = ui;
    await workbench.command('Paging Lab: New Policy');
    await workbench.pick('LRU');
    await saveAs('sub/other');
    await answerDialog('Keep');
    await workbench.page.getByRole('tab', { name: 'other.policy.ts' }).waitFor();
    assert.equal(readFileSync(join(workbench.folder, 'sub/paging-lab.d.ts'), 'utf8'), '// Changed by the user.\n');
  });
});

describe('consent to own policies', () => {
  const ui = useEditor({
    trust: 'restricted',
    theme: 'light',
    files: {
      'a.trace': textbook('lru ./in.policy.ts ../out.policy.ts ./link.policy.ts file:///in.policy.ts'),
      'in.policy.ts': template('mark'),
      '../out.policy.ts': template('fifo'),
      '../linked.policy.ts': template('lru'),
    },
    prepare: (folder) => symlinkSync(join(folder, '..', 'linked.policy.ts'), join(folder, 'link.policy.ts')),
  });
  const { lens, misses } = helpersOf(ui);

  it('runs none in Restricted Mode, those inside once trusted, and any other after one click', async () => {
    const { workbench, panel } = ui;
    const { page } = workbench;
    await panel.run('a.trace');
    await misses('lru', /^12$/);
    for (const policy of ['./in.policy.ts', '../out.policy.ts']) await misses(policy, /Restricted Mode/);
    await has(await workbench.hover(3, 7), /Restricted Mode/);
    assert.equal(await lens('Allow').count(), 0);
    await workbench.screenshot('own-policy-restricted');

    await workbench.command('Workspaces: Manage Workspace Trust');
    await page
      .locator('.workspace-trust-editor')
      .getByRole('button', { name: /^Trust/ })
      .first()
      .click();
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor({ state: 'detached' });
    await page.keyboard.press('Escape');
    await workbench.open('a.trace');
    await misses('./in.policy.ts', MARK_MISSES);
    for (const policy of ['../out.policy.ts', './link.policy.ts']) await misses(policy, /outside the workspace/);
    await misses('file:///in.policy.ts', /never by a URL/);
    await lens('out.policy.ts').waitFor();
    await workbench.screenshot('own-policy-consent');
    await lens('out.policy.ts').click();
    await misses('../out.policy.ts', /^15$/);

    await workbench.reload();
    await misses('../out.policy.ts', /^15$/);
    await misses('./link.policy.ts', /outside the workspace/);
    await workbench.command('Paging Lab: Forget Allowed Policies');
    await misses('../out.policy.ts', /outside the workspace/);
  });
});
