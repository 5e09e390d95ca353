import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { checkCertificate } from '../../src/analysis/engine';
import { eventually } from '../support/eventually';
import { becomes, usePanel } from '../support/panel-suite';
import { skewedRequests } from '../unit/paging/helpers';

const OWN = 'experiments/second-attempt/mark.policy.ts';
const sizeOf = (page) => 300 + ((page * 7919) % 97) ** 2 * 9;
const PAGES = skewedRequests(1500, 150);
const ACCESS_LOG = Array.from(
  PAGES,
  (page) => `10.0.0.1 - - [01/Jul/1995:00:00:01 -0400] "GET /images/photo-${page}.jpg HTTP/1.0" 200 ${sizeOf(page)}\n`,
).join('');

function lruMisses(capacity) {
  const cache = new Set<number>();
  let [misses, used] = [0, 0];
  for (const page of PAGES) {
    if (!cache.delete(page)) [misses, used] = [misses + 1, used + sizeOf(page)];
    cache.add(page);
    for (const oldest of cache) if (used > capacity && cache.delete(oldest)) used -= sizeOf(oldest);
  }
  return misses;
}

describe('the panel with sizes, servers and the theory’s tools', () => {
  const ui = usePanel({
    'access.log': ACCESS_LOG,
    'sized.trace': '@capacity 10\n@size a=3 b=3 c=4 d=9 huge=11\n@policies lru fifo\na b c a d huge b\n',
    'store.csv': 'time,key,size,op,ttl\n1,a,4,get,0\n2,b,4,set,60\n3,a,5,get,0\n4,b,4,delete,0\n5,c,9,get,0\n',
    'long.trace': '@capacity 10\n@size *=3\n@policies lru\n(a b c d)*501000\n',
    'predictions.trace': readFileSync('examples/predictions.trace'),
    'phases.trace': readFileSync('examples/theorems/mark-by-phases.trace'),
    [OWN]: readFileSync('media/policies/mark.policy.ts'),
    'broken.policy.ts': 'export default class {\n  evict() {\n    throw new Error("no idea");\n  }\n}\n',
    'own.trace': `@k 3\n@policies lru ${OWN} broken.policy.ts\n7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1\n`,
    'textbook.trace': readFileSync('examples/textbook.trace'),
    'octahedron.trace': readFileSync('examples/servers/octahedron.trace'),
    'tasks.trace': readFileSync('examples/servers/follower-tree.trace'),
    'triangle.trace':
      '@metric graph\n@edge a b 3\n@edge b c 4\n@edge a c 5\n@servers a b\n@policies greedy work-function\nc a b c\n',
  });
  const says = (text: string | RegExp) => ui.panel.root.getByText(text).first().waitFor();
  const tabs = () => ui.panel.root.getByRole('tab').allTextContents();
  const hasFigure = (name, value) => becomes(async () => (await ui.panel.keyFigures())[name], value);
  async function photograph(name) {
    await ui.panel.settled(120_000);
    await ui.workbench.screenshot(name);
  }

  it('goes from an access log to a ranking', async () => {
    const { panel } = ui;
    await panel.runFromExplorer('access.log');
    await panel.root.getByRole('combobox', { name: 'Counted in' }).selectOption('bytes');
    await panel.enter('Capacity', '512KiB');
    await becomes(async () => (await panel.misses()).lru, String(lruMisses(2 ** 19)));
    assert.match((await panel.misses()).opt, /^\d+–\d+$/);
    assert.deepEqual(await tabs(), ['Overview', 'Steps', 'Cache size', 'Where it loses']);
    await says('opt (upper bound)');
    await photograph('sizes-overview');

    await panel.button('all policies').click();
    await says('Gap to OPT');
    await panel.settled();
    const ranking = Object.values(await panel.misses())
      .slice(1)
      .map((text) => Number(text.replace(/[^\d.]/g, '')));
    assert(ranking.length > 12);
    assert.deepEqual(
      ranking,
      ranking.toSorted((a, b) => a - b),
    );
    await panel.root.getByRole('checkbox', { name: 'Hit ratios' }).click();
    await says(`${(100 * (1 - lruMisses(2 ** 19) / PAGES.length)).toFixed(2)}%`);
    await photograph('sizes-ranking');
  });

  it('finds the smallest cache for a target, beside OPT’s band', async () => {
    const { panel } = ui;
    await panel.button('the production ones').click();
    await panel.show('Cache size');
    await panel.enter('Target miss ratio', '30%');
    await eventually(async () => {
      const [, size] = (await panel.rows('Smallest cache')).find(([policy]) => policy === 'lru');
      const bytes = parseFloat(size) * 2 ** 20;
      assert(lruMisses(bytes * 1.01) <= 450 && lruMisses(bytes * 0.97) > 450, size);
    });
    await says(/OPT lies in the band/);
    await photograph('sizes-curves');
    await panel.root.getByRole('combobox', { name: 'Ratio' }).selectOption('Byte miss ratio');
    await says(/smallest cache with a byte miss ratio of at most 30/);
    await panel.show('Where it loses');
    await says('OPT’s upper bound');
    await photograph('sizes-losses');
    await panel.show('Steps');
    await panel.enter('Request', '900');
    await photograph('sizes-steps-log');
    await panel.root.getByRole('combobox', { name: 'Counted in' }).selectOption('pages');
    await eventually(async () => assert((await tabs()).includes('Layers')));
  });

  it('names every victim of a large object in Steps', async () => {
    const { panel } = ui;
    await panel.run('sized.trace');
    await panel.show('Steps');
    await panel.enter('Request', '5');
    await says(/object d \(9 B\) misses, and 3 objects are evicted to make room: b, c, a\./);
    assert.equal(await panel.root.locator('.frame .victim[data-request="4"]').count(), 3);
    await ui.workbench.setTheme('light');
    await photograph('sizes-steps');
    await panel.enter('Request', '6');
    await says(/huge \(11 B, larger than the cache\) misses and is not loaded/);
    assert.match(
      String(await panel.export('Frame table as Markdown', 'sized-frames.md')),
      /\| Bytes \| 3 \| 3 \| 4 \|/,
    );
    assert.match(String(await panel.export('Results as CSV', 'sized-results.csv')), /^lru,10,exact,6,/m);
  });

  it('shows writes, deletes and new sizes, and lets a size change be ignored', async () => {
    const { panel } = ui;
    await panel.runFromExplorer('store.csv');
    await panel.enter('Cache size k', '10 B');
    await says(/Not counted: 1 write, 1 delete/);
    await becomes(async () => (await panel.misses()).lru, '3');
    await panel.show('Steps');
    await panel.enter('Request', '4');
    await says(/object b \(delete\) is not counted\. Dropped .*: b\./);
    await photograph('sizes-writes');
    await panel.root.getByRole('combobox', { name: 'A new size' }).selectOption('first');
    await panel.show('Overview');
    await becomes(async () => (await panel.misses()).lru, '2');
  });

  it('leaves out OPT’s slow bounds until they are asked for', async () => {
    const { panel } = ui;
    await panel.run('long.trace');
    await panel.section('Cumulative misses').locator('.legend').getByText('lru').waitFor();
    assert(!(await tabs()).includes('Where it loses'));
    await photograph('sizes-no-opt');
    await panel.button('Compute them').click();
    await eventually(async () => assert.match((await panel.misses()).opt, /^\d{3},\d{3}/), 90_000);
  });

  it('plots consistency and robustness, and changes the predictor', async () => {
    const { panel } = ui;
    await panel.run('predictions.trace');
    await panel.root.getByRole('combobox', { name: 'Predictor' }).selectOption('reversed');
    await becomes(async () => (await panel.misses())['blind-oracle'], '60');
    await panel.root.getByRole('combobox', { name: 'Predictor' }).selectOption('noisy');
    await panel.enter('Noise σ', '0');
    await becomes(async () => (await panel.misses())['blind-oracle'], '18');
    await panel.show('Predictions');
    const ends = async () => (await panel.rows('Consistency and robustness')).find(([id]) => id === 'blind-oracle');
    await becomes(ends, ['blind-oracle', '1.000', '3.333']);
    await photograph('predictions');
  });

  it('accounts for MARK’s phases under its audit', async () => {
    const { panel } = ui;
    await panel.run('phases.trace');
    await ui.workbench.command('Paging Lab: Audit Potential');
    await becomes(async () => (await panel.rows('phases')).map((row) => row[2]), ['New pages', '2', '1', '3']);
    await panel.section(/phases/).scrollIntoViewIfNeeded();
    await photograph('mark-phases');
  });

  it('shows a user’s policy in every view, and links a mistake to its line', async () => {
    const { panel, workbench } = ui;
    await panel.run('own.trace');
    await becomes(async () => (await panel.misses())['…nd-attempt/mark.policy.ts'], '12.666667');
    await photograph('own-overview');
    await panel.show('Steps');
    await panel.enter('Request', '4');
    await says(/is evicted because it was drawn from 3 unmarked/);
    await photograph('own-steps');
    for (const tab of ['Probabilities', 'Layers', 'Where it loses', 'Cache size']) {
      await panel.show(tab);
      await photograph(`own-${tab.split(' ')[0].toLowerCase()}`);
      assert.equal(await panel.root.locator('[data-state=failed]:visible').count(), 0, tab);
    }
    await panel.show('Overview');
    await panel.button('the production ones').click();
    await says('Gap to OPT');
    await panel.settled();
    await panel.button('Line 3').click();
    await workbench.page.locator('.monaco-editor.focused[data-uri$="/broken.policy.ts"]').waitFor();
    await workbench.page.locator('.statusbar').getByText('Ln 3,').waitFor();
  });

  it('keeps the lines of all policies apart, and shows paging’s knowledge states', async () => {
    const { panel } = ui;
    await panel.run('textbook.trace');
    await panel.button('all policies').click();
    await says('Gap to OPT');
    await photograph('ranking');
    const toggle = panel.section('Cumulative misses').getByRole('button', { name: 'fwf' });
    const isInTooltip = async () => (await panel.tooltip(panel.section('Cumulative misses'), 0.5)).includes('fwf');
    assert.equal(await isInTooltip(), false);
    await toggle.click();
    await becomes(isInTooltip, true);
    await photograph('ranking-lines');
    await panel.show('Knowledge states');
    await panel.enter('Request', '8');
    await says(/ratio 11\/6/);
    await photograph('knowledge-paging');
  });

  it('shows the servers’ knowledge states, their audit and the work function', async () => {
    const { panel } = ui;
    await panel.run('octahedron.trace');
    await says('Work function, least first');
    await panel.field('Seed').waitFor();
    await photograph('servers-costs');
    await panel.show('Knowledge states');
    await panel.enter('Request', '3');
    await says(/^Seven states.*ratio 19\/12/);
    assert.equal(await panel.root.locator('.knowledge-states > li').count(), 7);
    await ui.workbench.setTheme('dark');
    await photograph('knowledge-servers');
    await ui.workbench.command('Paging Lab: Audit Potential');
    await says('cost + ΔΦ ≤ 19/12 · charge');
    await hasFigure('Cost', '6.75');
    await photograph('servers-audit');
  });

  it('solves the 3-4-5 triangle, exports the proof, and runs the algorithm', async () => {
    const { panel } = ui;
    await panel.run('triangle.trace');
    await ui.workbench.command('Paging Lab: Compute Ratio on This Metric');
    await panel.choosePolicy('work-function');
    await hasFigure('Competitive ratio', '2');
    await photograph('servers-ratio');
    await ui.workbench.command('Paging Lab: Find the Best Algorithm for This Metric');
    await hasFigure('Optimal ratio', '1652/1069');
    await photograph('servers-optimal');
    const certificate = await panel.export('Certificate as JSON', 'triangle-certificate.json');
    assert.deepEqual(checkCertificate(JSON.parse(String(certificate))), []);
    await panel.button('Run optimal-online on This Trace').click();
    await says(/^1652\/1069 × opt/);
  });

  it('words a task system’s lookahead as costs', async () => {
    await ui.panel.run('tasks.trace');
    await ui.workbench.command('Paging Lab: Lookahead');
    await becomes(async () => (await ui.panel.rows('Costs at each length')).at(0)?.at(-1), '2ℓ + 1');
    await photograph('tasks-lookahead');
  });

  it('finds a trace that tells two policies apart', async () => {
    const { panel, workbench } = ui;
    await workbench.command('View: Close All Editor Groups');
    await workbench.command('Paging Lab: Compute Competitive Ratio...');
    await workbench.pick('lru');
    await workbench.answer('2');
    await panel.show('Difference');
    await panel.enter('Cache size k', '2');
    await hasFigure('Requests', '5');
    await photograph('difference');
    await panel.button('Open as Trace').click();
    await workbench.page.locator('.view-line', { hasText: /@policies.*lru.fifo/ }).waitFor();
  });
});
