import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { policyLook } from '../../src/analysis/policy-look';
import { eventually } from '../support/eventually';
import { Workbench } from '../support/workbench';

const FILES = {
  'line.trace': '@metric line\n@servers 0 10\n@policies opt greedy double-coverage work-function\n4 6 4 6 -1.5\n',
  'tree.trace': '@metric tree\n@edge a b 1\n@edge b c 4\n@servers a c\nb c\n',
  'tasks.trace': readFileSync('examples/servers/follower-tree.trace'),
};

describe('server traces', () => {
  let workbench: Workbench;
  before(async () => (workbench = await Workbench.start({ files: FILES })));
  after(() => workbench?.stop());
  afterEach(() => assert.deepEqual(workbench.problems, []));

  const tab = (name) => workbench.webview.getByRole('tab', { name });
  const cells = async (table, policy) => {
    const row = workbench.webview.getByRole('table', { name: table }).getByRole('row').filter({ hasText: policy });
    return row.first().getByRole('cell').allInnerTexts();
  };
  const shows = (table, policy, expected) =>
    eventually(async () => assert.deepEqual(await cells(table, policy), expected));

  async function run(name, firstFact) {
    await workbench.open(name);
    await workbench.command('Paging Lab: Run Trace');
    await workbench.webview.getByText(firstFact).waitFor();
  }

  /** Waits until a plot has pixels in the colour of a policy. */
  function isDrawn(title: string | RegExp, policy: string) {
    const canvas = workbench.webview.getByRole('region', { name: title }).locator('.plot canvas');
    const count = (element, variable) => {
      const hex = getComputedStyle(document.body).getPropertyValue(variable).trim();
      const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
      const { data } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
      let pixels = 0;
      for (let at = 0; at < data.length; at += 4)
        pixels += +(data[at] === red && data[at + 1] === green && data[at + 2] === blue);
      return pixels;
    };
    return eventually(async () =>
      assert((await canvas.evaluate(count, `--series-${policyLook(policy).color + 1}`)) > 50),
    );
  }

  it('shows in a hover what each algorithm paid and where its servers stand', async () => {
    await workbench.open('line.trace');
    const text = await (await workbench.hover(4, 1)).innerText();
    assert.match(text, /greedy\s+4\s+4\s+4, 10\s+0\s→\s4/);
    assert.match(text, /double-coverage\s+8\s+8\s+4, 6\s/);
    await workbench.page.getByText('greedy pays 17.5').waitFor();
  });

  it('shows the costs, and follows the cursor', async () => {
    await run('line.trace', '2 servers on a line');
    await shows('Cost of each policy', 'double-coverage', ['13.5', '1.000', '2 × opt + 10']);
    await isDrawn('Cumulative cost', 'greedy');
    await workbench.goTo(4, 10);
    await shows('What each policy did', 'greedy', ['7.5', '17.5', '-1.5, 10', '6 → -1.5']);
    await workbench.screenshot('servers-costs');
  });

  it('draws the paths and the potential', async () => {
    await tab('Paths').click();
    await isDrawn('Paths of the servers', 'double-coverage');
    await workbench.screenshot('servers-paths');
    await tab('Potential').click();
    await workbench.webview.getByText('No bar passes its mark').waitFor();
    await isDrawn('Amortized cost', 'double-coverage');
    await workbench.screenshot('servers-potential');
  });

  it('draws a tree with a server inside an edge, and steps through it', async () => {
    await run('tree.trace', '2 servers on a tree');
    await tab('Map').click();
    await isDrawn('The tree after request 1', 'double-coverage');
    await eventually(async () =>
      assert.equal((await cells('What each policy did', 'double-coverage'))[2], 'b, 1 from c toward b'),
    );
    await workbench.screenshot('servers-tree');
    await workbench.webview.getByRole('button', { name: 'Step forward' }).click();
    await isDrawn('The tree after request 2', 'double-coverage');
  });

  it('reports an unknown point as it is typed', async () => {
    await workbench.goTo(5, 4);
    await workbench.page.keyboard.type(' zed ');
    await workbench.webview.getByText('Line 5: Unknown point "zed"').waitFor();
    await workbench.page.locator('.squiggly-error').first().waitFor();
  });

  it('runs a task system', async () => {
    await run('tasks.trace', 'a task system on a tree');
    await shows('Cost of each policy', 'follow:2', ['34', '4.250', '5 × lookahead:2']);
    assert.deepEqual(await workbench.webview.getByRole('tab').allInnerTexts(), ['Costs', 'Map']);
  });
});
