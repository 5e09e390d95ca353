import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import type { Browser, Locator, Page } from 'playwright-core';
import { root } from '../../scripts/lib/run.mjs';
import { launchBrowser } from '../../scripts/workbench/browser.mjs';
import { startServer, VSIX } from '../../scripts/workbench/server.mjs';
import { eventually } from './eventually';

const THEMES = {
  dark: { name: 'Dark Modern', className: 'vs-dark' },
  light: { name: 'Light Modern', className: 'vs' },
  'high-contrast': { name: 'Dark High Contrast', className: 'hc-black' },
  'high-contrast-light': { name: 'Light High Contrast', className: 'hc-light' },
};
export type Theme = keyof typeof THEMES;

export interface WorkbenchOptions {
  /** The files of the workspace folder, by relative path. */
  files?: Record<string, string | Uint8Array>;
  /** Works on the folder before the window opens. */
  prepare?: (folder: string) => void;
  theme?: Theme;
  size?: { width: number; height: number };
  settings?: Record<string, unknown>;
  trust?: 'trusted' | 'restricted';
  /** `browser` runs the extension as VS Code for the Web does. PAGING_LAB_ENTRY sets it for every suite. */
  entry?: 'main' | 'browser';
}

/** A real VS Code workbench in Chromium, with the .vsix that `npm run package` last wrote installed. */
export class Workbench {
  /** Console errors and uncaught exceptions that come from the extension or a webview, and all policy violations. */
  readonly problems: string[] = [];

  private constructor(
    readonly page: Page,
    readonly folder: string,
    readonly server: Awaited<ReturnType<typeof startServer>>,
    private readonly browser: Browser,
  ) {
    page.setDefaultTimeout(30_000);
    const note = (text: string, origin = '') => {
      if (isOurProblem(text, origin)) this.problems.push(text);
    };
    page.on('console', (message) => message.type() === 'error' && note(message.text(), message.location().url));
    page.on('pageerror', (error) => note(error.stack ?? error.message));
  }

  static async start(options: WorkbenchOptions = {}) {
    const { files = {}, theme = 'dark', size = { width: 1440, height: 900 }, trust = 'trusted' } = options;
    const { entry = process.env.PAGING_LAB_ENTRY } = options;
    const settings = {
      ...(entry === 'browser' && { 'remote.extensionKind': { 'paging-lab.paging-lab': ['web'] } }),
      'workbench.colorTheme': THEMES[theme].name,
      'security.workspace.trust.startupPrompt': 'never',
      'editor.minimap.enabled': false,
      ...options.settings,
    };
    const flags = trust === 'trusted' ? ['--disable-workspace-trust'] : [];
    const [server, browser] = await Promise.all([startServer({ vsix: VSIX, settings, flags }), launchBrowser()]);
    const folder = join(mkdtempSync(join(tmpdir(), 'paging-lab-')), 'traces');
    mkdirSync(folder);
    const permissions = ['clipboard-read', 'clipboard-write'];
    const workbench = new Workbench(await browser.newPage({ viewport: size, permissions }), folder, server, browser);
    try {
      for (const [name, content] of Object.entries(files)) workbench.writeFile(name, content);
      options.prepare?.(folder);
      await workbench.page.goto(server.url(folder));
      await workbench.page.locator('.explorer-folders-view').waitFor({ timeout: 90_000 });
      await workbench.themeApplied(theme);
      return workbench;
    } catch (error) {
      await workbench.stop();
      throw error;
    }
  }

  async stop() {
    await this.browser.close();
    this.server.stop();
    rmSync(dirname(this.folder), { recursive: true, force: true });
  }

  async reload() {
    // A browser saves the workbench's state every five seconds, and may not finish doing so as the page goes.
    await this.page.waitForTimeout(6000);
    this.page.once('dialog', (dialog) => void dialog.accept());
    await this.page.reload();
    await this.page.locator('.explorer-folders-view').waitFor({ timeout: 90_000 });
  }

  /** Closes every editor, and drops unsaved changes. */
  async closeAll() {
    const dirty = this.page.locator('.tab.dirty');
    await this.page.keyboard.press('Escape');
    for (let left = await dirty.count(); left > 0; left--) {
      await dirty.first().click();
      await this.command('View: Revert and Close Editor');
      await eventually(async () => assert.equal(await dirty.count(), left - 1));
    }
    await this.command('View: Close All Editors');
  }

  writeFile(name: string, content: string | Uint8Array) {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }

  /** Opens a file of the workspace folder in the first editor group. */
  async open(name: string) {
    await this.command('View: Focus First Editor Group');
    await this.choose('', join(this.folder, name), basename(name));
    await this.page
      .locator(`.monaco-editor[data-uri$="/${encodeURIComponent(basename(name))}"] .view-line`)
      .first()
      .waitFor();
  }

  /** Runs a command from the palette by its title, such as `Paging Lab: Run Trace`. */
  command(title: string) {
    return this.choose('>', title, title);
  }

  /** Picks an item of the open quick pick. */
  async pick(label: string) {
    await this.page.locator('.quick-input-box input').fill(label);
    await this.quickPickRow(label).click();
  }

  /** Answers the open input box. */
  async answer(text: string) {
    await this.page.locator('.quick-input-box input').fill(text);
    await this.page.keyboard.press('Enter');
  }

  quickPickRow(label: string, timeout = 30_000) {
    const rows = this.page.locator('.quick-input-list .monaco-list-row:visible');
    const row = rows.filter({ has: this.page.getByText(label, { exact: true }) }).first();
    return { click: () => row.click({ timeout }) };
  }

  /** Puts the cursor at a 1-based line and column of the editor in the first group. */
  async goTo(line: number, column = 1) {
    await this.command('View: Focus First Editor Group');
    await this.page.keyboard.press('Control+g');
    await this.answer(`:${line}:${column}`);
  }

  /** Shows the hover at a 1-based line and column. */
  async hover(line: number, column: number): Promise<Locator> {
    await this.page.keyboard.press('Escape');
    await this.goTo(line, column);
    const hover = this.page.locator('.monaco-editor .monaco-hover:visible').first();
    await this.summon(hover, ['Control+k', 'Control+i']);
    await hover.locator('.hover-contents').filter({ hasNotText: 'Loading' }).first().waitFor();
    return hover;
  }

  /** Applies the first quick fix of a line, which must have this title. */
  async applyQuickFix(line: number, title: string) {
    await this.goTo(line);
    const menu = this.page.locator('.action-widget').first();
    await this.summon(menu, ['Control+.']);
    await menu.getByText(title).waitFor();
    await this.page.keyboard.press('Enter');
  }

  /** The document inside the visible webview. */
  get webview() {
    return this.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  get tabs() {
    return this.page.locator('.tabs-container .tab');
  }

  /** Our item in the status bar. */
  get status() {
    return this.page.locator('.statusbar-item[id*="pagingLab.status"]');
  }

  /** The numbers of errors and of warnings, in the status bar. */
  get problemCount() {
    return this.page.locator('[id="status.problems"]');
  }

  get notifications() {
    return this.page.locator('.notification-list-item-message');
  }

  async setTheme(theme: Theme) {
    await this.command('Preferences: Color Theme');
    await this.pick(THEMES[theme].name);
    await this.themeApplied(theme);
  }

  /** Writes `out/screenshots/NAME.png`, of the whole window or of one part, and returns its path. */
  async screenshot(name: string, part: Page | Locator = this.page) {
    const path = resolve(root, 'out', 'screenshots', `${name}.png`);
    await part.screenshot({ path });
    return path;
  }

  private themeApplied(theme: Theme) {
    return this.page.locator(`.monaco-workbench.${THEMES[theme].className}`).waitFor();
  }

  // A moment after the cursor moves, the editor refreshes itself, which drops a request that is still under way.
  private summon(popUp: Locator, keys: string[]) {
    return eventually(async () => {
      for (const key of keys) await this.page.keyboard.press(key);
      await popUp.waitFor({ timeout: 5000 });
    });
  }

  // The palette lists what exists when it opens, and extensions' commands arrive a moment after the window does.
  private choose(prefix: string, text: string, label: string) {
    let attempts = 0;
    return eventually(async () => {
      if (attempts++ > 0) await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('F1');
      await this.page.locator('.quick-input-box input').fill(prefix + text, { timeout: 3000 });
      await this.quickPickRow(label, 4000).click();
    });
  }
}

/** The workbench logs errors of its own here, mostly for services that it cannot reach offline. */
function isOurProblem(text: string, origin: string) {
  // The manual allows no scripts, and so blocks the listeners that Playwright adds for a click.
  if (/^Blocked script execution .* 'allow-scripts'/.test(text)) return false;
  // code-server lacks the server of its built-in TypeScript extension.
  if (/Could not find bundled tsserver/.test(text)) return false;
  if (/Content.Security.Policy/i.test(text)) return true;
  return /paging-lab\.paging-lab|pagingLab|dist\/(webview|(browser-)?(extension|worker))\.js|\/fake\.html/.test(
    `${text} ${origin}`,
  );
}
