import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContext, Page } from 'playwright-core';
import { launchBrowser } from '../../scripts/workbench/browser.mjs';
import { eventually } from './eventually';
import { PanelDriver } from './panel';

/** For a suite that opens HTML files from disk, offline. A console error or a request to the network fails its test. */
export function usePage() {
  let browser: Browser;
  let context: BrowserContext;
  let faults: string[];
  const ui = {
    page: undefined as Page,
    panel: undefined as PanelDriver,
    /** In a new tab. */
    async open(path: string, fragment = '') {
      const page = (ui.page = await context.newPage());
      ui.panel = new PanelDriver({ webview: page, page } as never);
      page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('request', (request) => /^(?:file|blob|data):/.test(request.url()) || faults.push(request.url()));
      await page.goto(pathToFileURL(path).href + fragment);
    },
    showsMisses: (expected: Record<string, string>) =>
      eventually(async () => {
        const misses = await ui.panel.misses();
        const shown = Object.keys(expected).map((policy) => [policy, misses[policy]?.replaceAll(',', '')]);
        assert.deepEqual(Object.fromEntries(shown), expected);
      }),
    /** The path of the download. */
    async export(label: string | RegExp, path: string) {
      await ui.panel.settled();
      await ui.panel.button('Export…').click();
      const download = ui.page.waitForEvent('download');
      await ui.page.getByRole('dialog').getByRole('button', { name: label }).click();
      await (await download).saveAs(path);
      return path;
    },
  };
  before(async () => (browser = await launchBrowser()));
  after(() => browser?.close());
  beforeEach(async () => {
    context = await browser.newContext({ offline: true });
    faults = [];
  });
  afterEach(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return ui;
}
