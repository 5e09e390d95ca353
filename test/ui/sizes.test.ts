import assert from 'node:assert/strict';
import { has, useEditor } from '../support/editor-suite';
import { eventually } from '../support/eventually';

const SIZES = { a: 600, b: 300, c: 400 };
const log = [...'abacab'].map(
  (name, second) => `10.0.0.1 - - [01/Jan/2024:00:00:0${second} +0000] "GET /${name} HTTP/1.1" 200 ${SIZES[name]}\n`,
);

describe('sizes in the editor', () => {
  const ui = useEditor({
    theme: 'light',
    files: {
      'table.trace': '@capacity 900\nkey,size\na,600\nb,400\na,600\n',
      'access.log': log.join(''),
      'typed.trace': '@k 2\n@size a=600 b=300 c=400\n@policies lru\na b a c a b\n',
    },
  });
  const text = () => ui.workbench.page.locator('.view-lines').first();
  const setSize = async (answer) => {
    await ui.workbench.command('Paging Lab: Set Cache Size...');
    await ui.workbench.page.locator('.quick-input-message', { hasText: 'A capacity' }).waitFor();
    await ui.workbench.answer(answer);
  };

  it('goes from an access log to hovers, hints and a ranking at a capacity', async () => {
    const { workbench, panel } = ui;
    await panel.run('access.log');
    await setSize('1 KiB');
    await has(workbench.status, /1 KiB · /);
    await has(await workbench.hover(4, 5), /400 B[^]*lru[^]*\/b/);
    await has(text(), /lru: .*miss/);
    await workbench.screenshot('sizes-hover');
    await workbench.page.keyboard.press('Escape');
    await workbench.command('Paging Lab: Compare and Rank Policies...');
    await workbench.pick('production');
    await eventually(async () => assert.equal(await panel.root.locator('tr', { hasText: 'redis-lru' }).count(), 1));
    await panel.settled();
    await workbench.screenshot('sizes-ranked');
  });

  it('leaves a table under @capacity as it is', async () => {
    await ui.workbench.open('table.trace');
    await has(ui.workbench.status, /900 B · csv/);
    await setSize('2');
    await has(ui.workbench.status, /k = 2 · csv/);
    await has(text(), /^@capacity 900/);
  });

  it('says which traces a view is for', async () => {
    await ui.workbench.open('typed.trace');
    await has(ui.workbench.status, /k = 2/);
    await ui.workbench.command('Paging Lab: Find the Best Algorithm for This Metric');
    await has(ui.workbench.notifications.first(), /for servers on a small finite metric, and does not suit typed/);
    await ui.workbench.command('Paging Lab: Show Knowledge States');
    await ui.panel.root.getByRole('tab', { name: /Knowledge/, selected: true }).waitFor();
  });

  it('writes a capacity in place of k, and the reverse', async () => {
    const { workbench } = ui;
    await workbench.open('typed.trace');
    await has(workbench.status, /k = 2/);
    await setSize('900 B');
    await has(text(), /^@capacity 900B\n@size[^]*lru: 5 of 6 miss/);
    await has(workbench.status, /900 B/);
    await setSize('3');
    await has(text(), /^@k 3\n@size[^]*lru: 3 of 6 miss/);
  });
});
