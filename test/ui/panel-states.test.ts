import assert from 'node:assert/strict';
import { has } from '../support/editor-suite';
import { eventually } from '../support/eventually';
import { becomes, usePanel } from '../support/panel-suite';

const HOSTILE = ['<img src=x>', '[x](command:y)', '__proto__', '=1+1'];
const TABS = ['Overview', 'Steps', 'Probabilities', 'Layers', 'Cache size', 'Where it loses'];
const loop = (pages, times) => `(${Array.from({ length: pages }, (_, page) => page).join(' ')})*${times}\n`;

describe('the panel’s states', () => {
  const ui = usePanel({
    'typed.trace': '',
    'hostile.trace': `@k 3\n@policies lru mark equitable-bounded\n(${HOSTILE.map((page) => `"${page}"`).join(' ')})*3\n`,
    // RANDOM's distribution soon has too many states to follow.
    'sampled.trace': `@k 12\n@policies fifo random knowledge\n${loop(30, 3)}`,
    'anomaly.trace': '@k 3\n@policies fifo\n1 2 3 4 1 2 5 1 2 3 4 5\n',
    'long.trace': `@k 200\n@policies lru redis-lru\n${loop(300, 10_000)}`,
    'slow.trace': `@k 200\n@policies lru partition equitable2 equitable\n${loop(300, 10_000)}`,
  });
  const text = (words) => ui.panel.root.getByText(words).first();
  const type = async (keys) => {
    await ui.workbench.command('View: Focus First Editor Group');
    await ui.workbench.page.keyboard.type(keys);
  };

  it('is empty for an empty trace, then follows the typing', async () => {
    await ui.panel.run('typed.trace');
    await text('No requests yet').waitFor();
    await type('a b c d a b');
    await becomes(async () => (await ui.panel.misses()).lru, '6');
    await type(' c');
    await becomes(async () => (await ui.panel.misses()).lru, '7');
  });

  it('shows an error in place of the old results, until it is mended', async () => {
    const { panel, workbench } = ui;
    await type(' )');
    await text('This trace cannot be run').waitFor();
    assert.equal(await panel.root.locator('table:visible, canvas:visible').count(), 0);
    await panel.button('Go to error').click();
    await workbench.page.locator('.monaco-editor.focused').waitFor();
    await workbench.page.keyboard.press('Delete');
    await becomes(async () => (await panel.misses()).lru, '7');
  });

  it('takes k, policies and a warm-up, and refuses what cannot be', async () => {
    const { panel, workbench } = ui;
    await panel.enter('Cache size k', '0');
    await text('Enter a whole number, 1 or more, or a share such as 10%.').waitFor();
    await panel.enter('Cache size k', '4');
    await becomes(async () => (await panel.misses()).lru, '4');
    await panel.root.getByRole('button', { name: 'Policies', exact: true }).click();
    await workbench.pick('sieve');
    await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await panel.enter('Warm-up', '2');
    await becomes(async () => (await panel.misses()).sieve, '2');
    await panel.enter('Warm-up', '7');
    await text('leaves none of the 7 requests').waitFor();
    await panel.root.getByRole('alert').getByRole('button', { name: 'Use the trace’s own choices' }).click();
    await becomes(async () => (await panel.misses()).lru, '7');
    await workbench.command('View: Focus First Editor Group');
    await workbench.page.keyboard.press('Control+s');
    await workbench.page.locator('.tab.dirty').waitFor({ state: 'detached' });
  });

  it('keeps hostile page names as plain text in every view and export', async () => {
    const { panel } = ui;
    await panel.run('hostile.trace');
    await panel.enter('Request', '4');
    await becomes(
      async () => (await panel.tooltip(panel.section('Expected misses per request'), 0.04))[0],
      'Request 1: page <img src=x>',
    );
    assert.match(String(await panel.export('Misses per request as CSV', 'hostile-misses.csv')), /^4,'=1\+1,/m);
    for (const tab of TABS) {
      await panel.show(tab);
      await panel.settled();
      if (['Steps', 'Probabilities', 'Layers'].includes(tab))
        for (const page of HOSTILE) await panel.root.getByText(page, { exact: true }).first().waitFor();
      assert.equal(await panel.root.locator('img, a').count(), 0);
    }
  });

  it('labels what is sampled, and says why a policy cannot run', async () => {
    const { panel } = ui;
    await panel.run('sampled.trace');
    await eventually(async () => {
      const [, , fifo, random, knowledge] = await panel.rows('Misses of each policy');
      assert.deepEqual([fifo[1], fifo[5]], ['90', 'exact']);
      assert.match(random[5], /^sampled ±\s\d/);
      assert.match(knowledge[1], /only for k = 2 or 3/);
    });
    await panel.enter('Request', '90');
    await panel.show('Steps');
    await panel.choosePolicy('random');
    for (const tab of TABS) {
      await panel.show(tab);
      await text(/sampled.*\d runs/i).waitFor();
    }
  });

  it('points out Belady’s anomaly', async () => {
    await ui.panel.run('anomaly.trace');
    await ui.panel.show('Cache size');
    await text('fifo misses more with a larger cache: 10 at k = 4, against 9 at k = 3.').waitFor();
  });

  it('redraws for each theme', async () => {
    const { panel, workbench } = ui;
    const picture = () => panel.root.locator('.plot canvas').evaluate((canvas) => canvas.toDataURL());
    await panel.settled();
    const seen = [await picture()];
    for (const theme of ['light', 'high-contrast'] as const) {
      await workbench.setTheme(theme);
      await panel.root.locator(`body.vscode-${theme}`).waitFor();
      await eventually(async () => assert.ok(!seen.includes(await picture())));
      seen.push(await picture());
    }
  });

  it('repaints the swatches of a tab that was hidden when the theme changed', async () => {
    const { panel, workbench } = ui;
    const swatch = () =>
      panel.root
        .locator('table .swatch')
        .first()
        .evaluate((canvas) => canvas.toDataURL());
    await panel.show('Overview');
    const before = await swatch();
    await panel.show('Steps');
    await workbench.setTheme('light');
    await panel.root.locator('body.vscode-light').waitFor();
    await panel.show('Overview');
    assert.notEqual(await swatch(), before);
  });

  it('fits half of a laptop’s screen', async () => {
    const { panel, workbench } = ui;
    await workbench.page.setViewportSize({ width: 1280, height: 800 });
    await panel.run('hostile.trace');
    for (const tab of TABS) {
      await panel.show(tab);
      await panel.settled();
      const clipped = (parts) =>
        parts.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.outerHTML.slice(0, 80));
      await becomes(() => panel.root.locator('header, nav, main, footer, .table').evaluateAll(clipped), []);
    }
  });

  it('shows the quick policies while a slow one works, and can be stopped and run again', async () => {
    const { panel } = ui;
    const progress = async () => {
      const { lru, equitable } = await panel.misses();
      return [lru, equitable];
    };
    await panel.run('slow.trace');
    await becomes(progress, ['3,000,000', 'working…']);
    await panel.button('Stop').click();
    await text('Stopped before every policy had finished.').waitFor();
    assert.equal((await panel.misses()).equitable, 'stopped');
    await panel.button('Export…').click();
    await ui.workbench.pick('Results as CSV');
    await ui.workbench.notifications.filter({ hasText: 'Some policies have not finished' }).waitFor();
    await panel.button('Run again').click();
    await becomes(progress, ['3,000,000', 'working…']);
  });

  it('tells the time left, and draws a slow curve size by size', async () => {
    const { panel, workbench } = ui;
    await workbench.page.setViewportSize({ width: 1700, height: 1000 });
    await panel.run('long.trace');
    await has(panel.root.locator('.under-way'), /redis-lru \d+%, about \d+ (s|min) left$/);
    await workbench.screenshot('time-left-overview');
    await panel.show('Cache size');
    await eventually(async () => {
      const [titles, smallest, ...larger] = await panel.rows('Miss ratio at each size');
      const column = titles.indexOf('redis-lru');
      assert.match(smallest[column], /%$/);
      assert.equal(larger.at(-1)[column], '…');
      assert.match(larger.at(-1)[titles.indexOf('lru')], /%$/);
    }, 90_000);
    await has(panel.root.locator('.caption.late'), /Still working on redis-lru \(\d+%, about \d+ (s|min) left\)/);
    await workbench.screenshot('time-left-curves');
    await workbench.command('View: Close All Editor Groups');
  });
});
