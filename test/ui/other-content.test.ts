import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FOREIGN } from '../fixtures/foreign-files';
import { has, useEditor } from '../support/editor-suite';

/** Long enough for an analysis to show itself, had one started. */
const QUIET_MILLISECONDS = 2500;

describe('content that is not the user’s trace', () => {
  const ui = useEditor({
    files: {
      ...FOREIGN,
      'mended.trace': '@k 3\n@policies lur\na b c\n',
      'typo.trace': 'a b (c d\n',
      'short.trace': 'a',
    },
    settings: { 'git.enabled': true, 'editor.autoClosingQuotes': 'never' },
    prepare(cwd) {
      const git = (...args) => execFileSync('git', args, { cwd, stdio: 'pipe' });
      git('init');
      git('add', '.');
      git('-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '--no-gpg-sign', '-m', 'Start');
      writeFileSync(join(cwd, 'mended.trace'), '@k 3\n@policies lru\na b c\n');
    },
  });
  const lines = () => ui.workbench.page.locator('.view-lines').last();

  async function staysWithoutProblems() {
    await ui.workbench.page.waitForTimeout(QUIET_MILLISECONDS);
    assert.match(await ui.workbench.problemCount.innerText(), /^\s*0\s+0\s*$/);
  }

  it('leaves the errors of source control’s copy out of Problems', async () => {
    const { workbench } = ui;
    await workbench.open('mended.trace');
    // The mark in the gutter shows that the committed copy has been opened.
    await workbench.page.locator('.dirty-diff-modified').first().waitFor({ state: 'attached' });
    await has(lines(), /lru: 3 of 3 miss/);
    await staysWithoutProblems();
    await workbench.command('Git: Open Changes');
    await workbench.page.locator('.monaco-diff-editor').getByText('lur').first().waitFor();
    await staysWithoutProblems();
    await workbench.closeAll();
    await workbench.open('mended.trace');
    await workbench.command('Git: Open File (HEAD)');
    await has(workbench.status, /Cannot run/);
    await staysWithoutProblems();
  });

  it('is silent on other tools’ files until one is run', async () => {
    const { workbench } = ui;
    for (const name of ['strace.trace', 'fortran.lis', 'package.spc']) {
      await workbench.open(name);
      await staysWithoutProblems();
      const marks = workbench.page.locator(
        '.codelens-decoration a, .view-overlays [class*="TextEditorDecorationType"]',
      );
      assert.deepEqual([await marks.count(), await workbench.status.isVisible()], [0, false], name);
      assert.doesNotMatch(await lines().innerText(), /miss/);
      await workbench.screenshot(`foreign-${name}`);
    }
    await workbench.command('Paging Lab: Run Trace');
    await has(workbench.status, /k = 3/);
    await has(lines(), /lru:.*miss/);
    await workbench.page.locator('.codelens-decoration a').waitFor();
  });

  it('still marks a slip in a trace, and whatever is typed into one', async () => {
    const { workbench } = ui;
    await workbench.open('typo.trace');
    await has(workbench.problemCount, /^\s*1\s/);
    await workbench.closeAll();
    await has(workbench.problemCount, /^\s*0\s/);
    await workbench.open('short.trace');
    await has(workbench.status, /k = 3/);
    await workbench.page.keyboard.type('x y read(3) = "');
    await has(workbench.status, /Cannot run/);
  });
});
