import assert from 'node:assert/strict';
import { eventually } from './eventually';
import { PanelDriver } from './panel';
import { Workbench, type WorkbenchOptions } from './workbench';

/** Gives a suite a workbench on a small laptop, with no editor open at the start of a test. */
export function useEditor(options: WorkbenchOptions) {
  const ui = {} as { workbench: Workbench; panel: PanelDriver };
  before(async () => {
    ui.workbench = await Workbench.start({ size: { width: 1366, height: 768 }, ...options });
    ui.panel = new PanelDriver(ui.workbench);
  });
  afterEach(async function () {
    const { state, title = '' } = this.currentTest ?? {};
    if (state === 'failed') await ui.workbench.screenshot(`failed-${title.replace(/\W+/g, '-')}`);
    await ui.workbench.closeAll();
    assert.deepEqual(ui.workbench.problems.splice(0), []);
  });
  after(() => ui.workbench?.stop());
  return ui;
}

export function has(locator, pattern: RegExp) {
  return eventually(async () =>
    assert.match((await locator.innerText({ timeout: 2000 })).replaceAll('\u00a0', ' '), pattern),
  );
}
