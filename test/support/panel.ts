import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { eventually } from './eventually';
import type { Workbench } from './workbench';

/** The panel in a real workbench, as a user reaches it: by names, labels and the pointer. */
export class PanelDriver {
  constructor(private readonly workbench: Workbench) {}

  get root() {
    return this.workbench.webview;
  }

  /** Opens a text trace with its panel, in place of whatever was open. */
  async run(name: string) {
    await this.workbench.command('View: Close All Editor Groups');
    await this.workbench.open(name);
    await this.workbench.command('Paging Lab: Run Trace');
    await this.root.getByRole('heading', { name, exact: true }).waitFor();
  }

  async runFromExplorer(name: string) {
    const { page } = this.workbench;
    await this.workbench.command('View: Close All Editor Groups');
    await this.workbench.command('File: Focus on Files Explorer');
    // A menu ignores clicks for a moment after it opens.
    await eventually(async () => {
      await page.keyboard.press('Escape');
      await page.getByRole('treeitem', { name, exact: true }).click({ button: 'right' });
      await page.getByRole('menuitem', { name: 'Run Trace' }).click({ delay: 200, timeout: 3000 });
      await page.getByRole('tab', { name: `Paging Lab: ${name}` }).waitFor({ timeout: 5000 });
    });
    await this.root.getByRole('heading', { name, exact: true }).waitFor();
  }

  /** Waits until nothing is being read or computed. */
  async settled(timeout?: number) {
    const busy = this.root.locator('[aria-busy=true]:visible, .progress:visible, [inert]:visible');
    await eventually(async () => assert.equal(await busy.count(), 0, 'the panel is still working'), timeout);
  }

  async show(tab: string) {
    await this.root.getByRole('tab', { name: tab }).click();
  }

  /** Each figure that answers a view's question, by its name. */
  keyFigures() {
    return this.root
      .locator('.key-figures:visible > div')
      .evaluateAll((items) =>
        Object.fromEntries(
          items.map((item) => [item.querySelector('dt').textContent, item.querySelector('b').textContent]),
        ),
      );
  }

  button(name: string) {
    return this.root.getByRole('button', { name, exact: true });
  }

  field(label: string) {
    return this.root.getByRole('textbox', { name: label });
  }

  async enter(label: string, text: string) {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
  }

  async choosePolicy(policy: string) {
    await this.root.getByRole('combobox', { name: 'Policy' }).click();
    await this.root.getByRole('option', { name: policy, exact: true }).click();
  }

  section(title: string | RegExp) {
    return this.root.getByRole('region', { name: title });
  }

  /** The text of each cell of a table, row by row. */
  rows(label: string) {
    return this.root
      .getByRole('table', { name: label })
      .locator('tr')
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
  }

  /** Each policy's expected misses, as the Overview shows them. */
  async misses() {
    const [titles = [], ...rows] = await this.rows('Misses of each policy');
    const column = titles.findIndex((title) => /misses$/i.test(title));
    // A remark spans all the figures.
    return Object.fromEntries(rows.map((cells) => [cells[0], cells[column] ?? cells[1]]));
  }

  /** The point of the window at the given shares of a plot's width and height, inside its axes. */
  async pointIn(section: Locator, across: number, down = 0.5) {
    await section.scrollIntoViewIfNeeded();
    const box = await eventually(async () => (await section.locator('.u-over').boundingBox()) ?? assert.fail());
    return [box.x + across * box.width, box.y + down * box.height] as const;
  }

  async tooltip(section: Locator, across: number, down = 0.5) {
    await this.workbench.page.mouse.move(...(await this.pointIn(section, across, down)), { steps: 2 });
    return section.locator('.tooltip:visible > *').allTextContents();
  }

  async drag(section: Locator, from: number, to: number) {
    const { mouse } = this.workbench.page;
    const [start, end] = [await this.pointIn(section, from), await this.pointIn(section, to)];
    await mouse.move(...start);
    await mouse.down();
    await mouse.move(...end, { steps: 3 });
    await mouse.up();
  }

  /** Exports to the suggested file, which must be `name` in the workspace folder, and returns its content. */
  async export(label: string, name: string) {
    const { page, folder } = this.workbench;
    const path = join(folder, name);
    await this.button('Export…').click();
    await this.workbench.pick(label);
    await eventually(async () => assert.equal(await page.locator('.quick-input-box input').inputValue(), path));
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await page.locator('.statusbar').getByText(`Exported ${name}`).waitFor();
    return readFileSync(path);
  }
}
