import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import { PanelDriver } from '../support/panel';
import { Workbench } from '../support/workbench';

const files = {
  'forgives.trace': '@initial a b\n@policies equitable2\n1 2 3 4 5\n',
  'loop.trace': readFileSync('examples/theorems/lookahead-bound.trace'),
};

describe('the theory commands in a workbench', () => {
  let workbench: Workbench;
  let panel: PanelDriver;

  const shows = (text) => panel.root.getByText(text).first().waitFor();
  const editorShows = (text) => workbench.page.locator('.view-line', { hasText: text }).first().waitFor();
  const figure = (name) =>
    panel.root.locator('.key-figures > div', { has: panel.root.getByText(name, { exact: true }) }).locator('b');
  const figureIs = (name, value) => eventually(async () => assert.equal(await figure(name).textContent(), value));
  const prompted = (text) => workbench.page.locator('.quick-input-message', { hasText: text }).waitFor();
  const open = async (name, k) => {
    await workbench.open(name);
    await workbench.page.locator('.statusbar').getByText(`k = ${k}`).waitFor();
  };

  before(async () => {
    workbench = await Workbench.start({ files, theme: 'light' });
    panel = new PanelDriver(workbench);
  });
  afterEach(() => assert.deepEqual(workbench.problems, []));
  after(() => workbench?.stop());

  it('audits the open trace, marks forgiveness, and explains a policy that cannot run', async () => {
    await open('forgives.trace', 2);
    await workbench.command('Paging Lab: Audit Potential');
    await shows('holds on every request');
    await figureIs('Forgiven', '1');
    await eventually(async () =>
      assert.deepEqual((await panel.rows('Around the selected request'))[5], [
        '5',
        '5',
        '1',
        '−91/60',
        'forgiven 0',
        '31/60',
        '0',
      ]),
    );
    assert.ok((await panel.tooltip(panel.section('Request by request'), 0.9)).includes('forgiven'));
    await panel.choosePolicy('knowledge');
    await figureIs('Forgiven', '2');
    await panel.enter('Cache size k', '4');
    await shows('Cannot audit knowledge at k = 4: only for k = 2 or 3');
    await panel.enter('Cache size k', '2');
    await figureIs('Forgiven', '2');
  });

  it('inspects the offset function at the cursor, and follows it', async () => {
    await workbench.goTo(3, 1);
    await workbench.command('Paging Lab: Inspect Offset Function...');
    await workbench.pick('At the cursor');
    await shows('After request 1: ω = (1 | a, b)');
    await workbench.goTo(3, 3);
    await shows('After request 2: ω = (2 | 1, a, b)');
    await panel.enter('Evaluate a cache', 'a b');
    await figureIs('Work function at the cache', '3');
  });

  it('plots misses against lookahead', async () => {
    await open('loop.trace', 5);
    await workbench.command('Paging Lab: Lookahead');
    await eventually(async () =>
      assert.deepEqual((await panel.rows('Misses at each length'))[3], ['2', '100', '300', '3.000', '3']),
    );
  });

  it('computes a ratio, refuses what it cannot, and opens the witness', async () => {
    await workbench.command('Paging Lab: Compute Competitive Ratio...');
    await workbench.pick('mark');
    await prompted('The cache size k');
    await workbench.answer('4');
    await figureIs('Competitive ratio', '19/6');
    await panel.enter('Cap on the support', '5');
    await figureIs('Competitive ratio, at least', '25/12');
    await panel.choosePolicy('knowledge');
    await shows('only for k = 2 or 3');
    await panel.choosePolicy('mru');
    await figureIs('Competitive ratio', 'unbounded');
    await panel.button('Open as Trace').click();
    await editorShows('@policies opt mru');
  });

  it('inspects a typed offset function, with its pages as text', async () => {
    await panel.show('Offset function');
    await figureIs('Lazy potential Φ', '83/60');
    await shows('The tournament pays from 5/4 to 35/24');
    await panel.enter('Layers', 'a||b');
    await shows('Layer 2 is empty');
    await panel.enter('Layers', 'a|"<b>x</b>",c');
    await figureIs('Lazy potential Φ', '1/2');
    assert.deepEqual((await panel.rows('Valid configurations'))[1], ['a<b>x</b>', '1/2', '1/2']);
  });

  it('solves the diffuse adversary, and takes ε from a click on the plot', async () => {
    await workbench.command('Paging Lab: Diffuse Adversary...');
    await prompted('The cache size k');
    await workbench.answer('2');
    await prompted('the greatest probability');
    await workbench.answer('0.1');
    await figureIs('Competitive ratio', '1.289158');
    await figureIs('Proposition 2.10', '1.289158');
    await panel.settled();
    await workbench.page.mouse.click(...(await panel.pointIn(panel.section('Ratio against ε'), 0.02)));
    await figureIs('Competitive ratio', '1.082324');
  });

  it('sets FIFO against the diffuse adversary, and lists the adversary’s strategy', async () => {
    await panel.enter('Cache size k', '3');
    await panel.enter('Greatest probability', '1/3');
    await panel.choosePolicy('fifo');
    await figureIs('Competitive ratio', '3');
    await figureIs('LRU’s ratio', '2.5');
    await panel.root.getByRole('table', { name: /strategy against fifo/ }).waitFor();
    await panel.settled(120_000);
    await workbench.screenshot('diffuse-fifo');
  });

  it('gives LRU the ratio k/(k − h + 1) against a smaller OPT', async () => {
    await panel.show('Competitive ratio');
    await panel.choosePolicy('lru');
    await panel.enter('Cache size k', '4');
    await panel.enter('Size of OPT', '2');
    await figureIs('Competitive ratio', '4/3');
    await workbench.screenshot('ratio-smaller-opt');
  });

  it('generates a trace, and keeps the settings when they are refused', async () => {
    const set = async (row, prompt, text) => {
      await workbench.quickPickRow(row).click();
      await prompted(prompt);
      await workbench.answer(text);
    };
    await workbench.command('Paging Lab: Generate Trace...');
    await workbench.pick('mark-cycle');
    await set('requests: 1000', 'the length', '13');
    await set('k: 4', 'the cache size', '1');
    await workbench.quickPickRow('Generate').click();
    await workbench.page.locator('.quick-input-list').getByText('at least 2').waitFor();
    await set('k: 1', 'the cache size', '3');
    await workbench.quickPickRow('Generate').click();
    await editorShows('paging-lab generate mark-cycle -k 3 -n 13');
    await editorShows('4 5 3 2 6 3 5 7 6 3 8 7 6');
  });
});
