// Takes the pictures that the README and the docs show, in a real workbench.
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { generateTrace } from '../src/theory/generators/generate';
import { PanelDriver } from '../test/support/panel';
import { Workbench } from '../test/support/workbench';
import { root } from './lib/run.mjs';

const FOLDER = join(root, 'media', 'screenshots');
const MAX_BYTES = 200_000;

async function main(): Promise<void> {
  const workload = generateTrace({ kind: 'zipf', k: '64', length: '20000', options: { pages: '2000' } });
  const workbench = await Workbench.start({
    size: { width: 1280, height: 990 },
    settings: {
      'workbench.activityBar.location': 'hidden',
      'breadcrumbs.enabled': false,
      'editor.wordWrap': 'on',
      'workbench.colorCustomizations': { 'sash.hoverBorder': '#0000' },
    },
    files: {
      'textbook.trace': readFileSync(join(root, 'examples', 'textbook.trace')),
      'mine.policy.ts': readFileSync(join(root, 'media', 'policies', 'mark.policy.ts')),
      'paging-lab.d.ts': readFileSync(join(root, 'media', 'policies', 'paging-lab.d.ts')),
      'zipf.trace': [...workload].join(''),
    },
  });
  try {
    mkdirSync(FOLDER, { recursive: true });
    await takeAll(workbench);
  } finally {
    await workbench.stop();
  }
}

async function takeAll(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  const panel = new PanelDriver(workbench);
  const save = async (name: string, part = page.locator('iframe.webview.ready:visible')) => {
    const path = join(FOLDER, `${name}.png`);
    await panel.settled();
    await part.screenshot({ path, animations: 'disabled' });
    const { size } = statSync(path);
    if (size >= MAX_BYTES) throw new Error(`${path} has ${size} bytes; it must stay under ${MAX_BYTES}.`);
    console.log(`${path} (${Math.round(size / 1000)} kB)`);
  };

  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await panel.run('textbook.trace');
  await panel.settled();
  await page.mouse.move(0, 0);
  await workbench.hover(7, 17);
  await panel.root.locator('.plot-marker[data-at="9"]').first().waitFor();
  await save('overview', page.locator('.part.editor'));

  await page.setViewportSize({ width: 1280, height: 640 });
  await workbench.closeAll();
  await workbench.open('mine.policy.ts');
  await page.locator('.codelens-decoration a', { hasText: 'Run on a Trace' }).click();
  await workbench.pick('textbook.trace');
  await panel.root.locator('tr', { hasText: /mine\.policy\.ts.*12\.666667/ }).waitFor();
  // code-server complains that it has no TypeScript server.
  await workbench.command('Notifications: Clear All Notifications');
  await page.mouse.move(0, 0);
  await save('own-policy', page.locator('.part.editor'));

  await page.setViewportSize({ width: 1280, height: 820 });
  await workbench.setTheme('light');
  await panel.run('textbook.trace');
  await panel.show('Steps');
  await panel.choosePolicy('mark');
  await panel.root.getByRole('checkbox', { name: 'Phases' }).click();
  await panel.root.locator('.numbers [data-request="8"]').click();
  await panel.section('After request 8').waitFor();
  await save('steps');

  await panel.run('zipf.trace');
  await panel.show('Layers');
  await panel.enter('Request', '12000');
  await panel.section('After request 12,000').waitFor();
  await save('layers');

  await panel.show('Cache size');
  await save('cache-size');
}

void main();
