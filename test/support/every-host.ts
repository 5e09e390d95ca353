import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { has } from './editor-suite';
import { eventually } from './eventually';
import { PanelDriver } from './panel';
import type { Workbench } from './workbench';

export const TEXTBOOK = '# A comment\n@k 3\n@policies lru mark\n7 0 1 2 0 3 0 4 2 3\n0 3 2 1 2 0 1 7 0 1\n';
export const COMMON_FILES = {
  'textbook.trace': TEXTBOOK,
  'group.trace': '@k 2\n(a b c)*2\n',
  'hostile.trace': '@k 5\n"<img src=x>" "[x](command:y)" "https://a.example/" __proto__ "**b** $(zap)"\n',
};

/** The tests that run both in Node's extension host and in the browser's. */
export function itWorksOnEveryHost(started: () => Workbench) {
  let workbench: Workbench, page;
  const editor = () => page.locator('.editor-group-container').first();
  const status = () => workbench.status;
  const editorHas = (pattern) => has(editor().locator('.view-lines').first(), pattern);
  const panelHas = (pattern) => has(workbench.webview.locator('body'), pattern);

  before(() => {
    workbench = started();
    page = workbench.page;
  });

  it('highlights, tints, hints and shows k, with nothing popping up', async () => {
    await workbench.open('textbook.trace');
    await has(status(), /k = 3 · trace/);
    await editorHas(/3\s{3,}lru: 8 of 10 miss[^]*1\s{3,}lru: 4 of 10 miss/);
    const colourOf = (text) =>
      editor()
        .locator('.view-line span span', { hasText: text })
        .first()
        .evaluate((span) => getComputedStyle(span).color);
    await eventually(async () =>
      assert.equal(new Set(await Promise.all([/comment/, /^@k/, /^7/].map(colourOf))).size, 3),
    );
    const tints = editor().locator('.view-overlays [class*="TextEditorDecorationType"]');
    await eventually(async () => assert.equal(await tints.count(), 12));
    const widths = await tints.evaluateAll((all) => all.map((tint) => tint.getBoundingClientRect().width));
    assert.ok(Math.max(...widths) - Math.min(...widths) <= 2, `a tint reaches into a hint: ${widths}`);
    assert.deepEqual([await workbench.notifications.count(), await page.locator('iframe.webview').count()], [0, 0]);
  });

  it('shows any page name in a hover as text', async () => {
    await workbench.open('hostile.trace');
    const hover = await workbench.hover(2, 66);
    for (const name of ['<img src=x>', '[x](command:y)', 'https://a.example/', '__proto__', '**b** $(zap)']) {
      assert.ok((await hover.innerText()).includes(name), name);
    }
    assert.equal(await hover.locator('.hover-contents').locator('img, a, .codicon').count(), 0);
  });

  it('runs from the title bar and from the code lens', async () => {
    await workbench.open('textbook.trace');
    await editor().locator('.editor-actions [aria-label^="Run Trace"]').click();
    await panelHas(/lru\s+12\s/);
    await workbench.open('group.trace');
    await editor().locator('.codelens-decoration a', { hasText: 'Run Trace' }).click();
    await panelHas(/group\.trace[^]*lru\s+6\s/);
  });

  it('exports a report that opens from disk', async () => {
    const panel = new PanelDriver(workbench);
    await panel.run('textbook.trace');
    await panelHas(/lru\s+12\s/);
    await panel.export('Report as HTML, with the trace and its keys', 'textbook-report.html');
    const report = await page.context().browser().newPage({ offline: true });
    await report.goto(pathToFileURL(join(workbench.folder, 'textbook-report.html')).href);
    await has(report.locator('body'), /lru\s+12\s[^]*mark\s+12\.666667/).finally(() => report.close());
  });
}
