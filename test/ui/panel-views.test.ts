import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { becomes, usePanel } from '../support/panel-suite';

const TEXTBOOK = '@k 3\n7 0 1 2 0 3 0 4 2 3\n0 3 2 1 2 0 1 7 0 1\n';
const MISSES = { opt: '9', lru: '12', fifo: '15', mark: '12.666667', equitable2: '13.45' };
const middleOf = (request, count = 20) => (request - 0.5) / count;

describe('the panel’s views', () => {
  const ui = usePanel({ 'textbook.trace': TEXTBOOK });
  const lanes = () => ui.panel.section('Expected misses per request');
  const marked = () => ui.panel.root.locator('.plot-marker').first().getAttribute('data-at');
  const selected = () => ui.panel.field('Request').inputValue();
  const cursor = () => ui.workbench.page.locator('[id="status.editor.selection"]').innerText();
  const inView = () =>
    ui.panel.root.getByRole('slider', { name: 'Requests in view', includeHidden: true }).getAttribute('aria-valuetext');
  const explanation = () => ui.panel.root.locator('.explanation').textContent();
  const press = (key) => ui.workbench.page.keyboard.press(key);

  before(() => ui.panel.run('textbook.trace'));

  it('Overview has each policy’s misses in all, at each request and added up', async () => {
    const { panel } = ui;
    await becomes(() => panel.misses(), MISSES);
    const rows = await panel.rows('Misses of each policy');
    assert.deepEqual(rows[4], ['mark', '12.666667', '63.33%', '1.407', '2.667', 'exact: 38/3']);
    await becomes(
      async () => (await panel.tooltip(lanes(), middleOf(5))).join(' '),
      'Request 5: page 0 opt 0 lru 0 fifo 0 mark 0.333 equitable2 0.333',
    );
    await becomes(
      async () => (await panel.tooltip(panel.section('Cumulative misses'), middleOf(20))).join(' '),
      'Requests 1–20 opt 9 lru 12 fifo 15 mark 12.667 equitable2 13.45 Hₖ·OPT 16.5',
    );
  });

  it('a click on a plot moves the cursor, and the cursor moves the marker', async () => {
    await ui.workbench.page.mouse.click(...(await ui.panel.pointIn(lanes(), middleOf(14))));
    await becomes(marked, '14');
    await ui.workbench.command('View: Focus First Editor Group');
    await eventually(async () => assert.match(await cursor(), /Ln 3, Col 7\b/));
    await ui.workbench.goTo(2, 15);
    await becomes(marked, '8');
    await becomes(selected, '8');
  });

  it('plots zoom by dragging, by buttons and by keys, which also read the values out', async () => {
    const { panel } = ui;
    await panel.drag(lanes(), middleOf(5), middleOf(12));
    await becomes(inView, 'Requests 5–12');
    await panel.button('Zoom in').click();
    await becomes(inView, 'Requests 7–10');
    await panel.button('Show the whole trace').click();
    await becomes(inView, 'Requests 1–20');
    await press('Shift+Tab');
    await lanes().getByRole('img').focus();
    for (const key of ['+', '+', '+', '+', 'ArrowRight']) await press(key);
    await becomes(inView, 'Request 9');
    await becomes(
      () => lanes().locator('[aria-live]').textContent(),
      'Request 9: page 2. opt 0, lru 1, fifo 1, mark 0.333, equitable2 0.7',
    );
    await press('0');
    await becomes(inView, 'Requests 1–20');
  });

  it('marking phases can be shown', async () => {
    await ui.panel.root.getByRole('checkbox', { name: 'Phases' }).click();
    await lanes().getByText('a marking phase starts').waitFor();
  });

  it('Steps has the textbook’s table, and steps by buttons, keys and play', async () => {
    const { panel } = ui;
    await panel.root.getByRole('tab', { name: 'Overview' }).press('ArrowRight');
    const frameRows = async () => (await panel.rows('Frames of lru')).slice(2, 5).map((row) => row.slice(1).join(''));
    await becomes(frameRows, ['77722224440001111111', '0000000033333300000', '111333222222222777']);
    await panel.button('Step back').click();
    await becomes(
      explanation,
      'Request 8: page 4 misses, and page 2 is evicted because it was the least recently requested page.',
    );
    await press('ArrowLeft');
    await becomes(explanation, 'Request 7: page 0 is a hit in frame 2.');
    await panel.root.locator('.numbers [data-request="18"]').click();
    await panel.button('Play').click();
    await becomes(selected, '20');
    await panel.button('Play').waitFor();
  });

  it('Steps has a randomized run beside its probabilities, and new seeds', async () => {
    const { panel } = ui;
    await panel.choosePolicy('mark');
    await panel.enter('Request', '4');
    const odds = async () =>
      (await panel.rows('Pages that may be cached'))
        .slice(1)
        .map(([page, , chance]) => `${page} ${chance}`)
        .sort();
    await becomes(odds, ['0 2/3', '1 2/3', '2 1', '7 2/3']);
    const firstRun = await panel.rows('Frames of mark');
    await panel.button('New seed').press('Enter');
    await panel.section('from seed 2').waitFor();
    assert.notDeepEqual(await panel.rows('Frames of mark'), firstRun);
    await press('Enter');
    await panel.section('from seed 3').waitFor();
    await panel.button('Use the trace’s own choices').click();
    await becomes(() => panel.rows('Frames of mark'), firstRun);
  });

  it('the frame table exports as Markdown and LaTeX', async () => {
    await ui.panel.choosePolicy('lru');
    const markdown = String(await ui.panel.export('Frame table as Markdown', 'textbook-frames.md'));
    assert.match(markdown, /12 of these 20 requests miss[^]*\| Frame 1 \| \*\*7\*\* \| 7 \| 7 \| \*\*2\*\* \|/);
    assert.match(
      String(await ui.panel.export('Frame table as LaTeX', 'textbook-frames.tex')),
      /Frame 1 & \\textbf\{7\} & 7/,
    );
  });

  it('Probabilities has each page’s chance of being cached', async () => {
    const { panel } = ui;
    await panel.show('Probabilities');
    await panel.choosePolicy('equitable2');
    await becomes(
      () => panel.tooltip(panel.section('Probability of being cached'), middleOf(8), middleOf(2, 6)),
      ['Request 8', 'page 0', '0.55'],
    );
  });

  it('Layers has the layers’ sizes, and their pages at the selected request', async () => {
    const { panel } = ui;
    await panel.show('Layers');
    await panel.enter('Request', '8');
    const layers = async () =>
      (await panel.root.locator('.layer').allInnerTexts()).map((text) => text.replace(/\s+/g, ' '));
    await becomes(layers, ['L1 revealed 4 1', 'L2 0 11/20 3 11/20', 'L3 2 3/10 1 3/10 7 3/10']);
    await becomes(
      async () => (await panel.tooltip(panel.section('Offset-function layers'), middleOf(8))).join(' '),
      'Request 8: pages revealed 1 L2 2 L3 3 in all 6',
    );
  });

  it('Where it loses links to the requests', async () => {
    const { panel } = ui;
    await panel.show('Where it loses');
    await panel.choosePolicy('lru');
    await becomes(
      async () => (await panel.rows('Worst stretches')).slice(1),
      [
        ['9–10', '2', '0', '+2'],
        ['16', '1', '0', '+1'],
      ],
    );
    await panel.button('9–10').click();
    await becomes(selected, '9');
    await panel.section('Worst pages').getByRole('button', { name: '0' }).click();
    await becomes(selected, '16');
  });

  it('results, series and plots export', async () => {
    const { panel } = ui;
    await panel.show('Overview');
    await panel.settled();
    assert.match(String(await panel.export('Results as CSV', 'textbook-results.csv')), /^fifo,3,exact,15,/m);
    const { requests } = JSON.parse(String(await panel.export('Misses per request as JSON', 'textbook-misses.json')));
    assert.equal(requests.filter(({ miss }) => miss.lru).length, 12);
    const report = String(await panel.export('Report as HTML, with the trace', 'textbook-report.html'));
    const { choices } = JSON.parse(/id="report"[^>]*>([^<]*)/.exec(report)[1]);
    assert.equal(choices.k, 3);
    assert.match(report, /id="worker"[^>]*>"/);
    const image = await panel.export('Cumulative misses as PNG', 'textbook-cumulative-misses.png');
    assert.equal(image.toString('latin1', 1, 4), 'PNG');
    assert.ok(image.readUInt32BE(16) > 400 && image.length > 10_000, 'the image has a plot in it');
    const svg = String(await panel.export('Cumulative misses as SVG', 'textbook-cumulative-misses.svg'));
    for (const text of ['Cumulative misses (k = 3)', 'misses so far', 'request', 'fifo'])
      assert.ok(svg.includes(`>${text}</text>`), text);
  });

  it('Cache size has the curves, zooms, and sets k', async () => {
    const { panel } = ui;
    const sizes = async () => (await panel.rows('Miss ratio at each size')).slice(1).map(([size]) => size);
    await panel.show('Cache size');
    await becomes(
      async () => (await panel.rows('Miss ratio at each size'))[3],
      ['k = 3', '45.00%', '60.00%', '75.00%', '63.33%', '67.25%'],
    );
    await panel.drag(panel.section('Miss ratio by cache size'), 0.21, 0.6);
    await becomes(sizes, ['2', 'k = 3', '4']);
    await panel.root.getByRole('checkbox', { name: 'Log axis' }).click();
    await panel.button('4').click();
    await becomes(sizes, ['2', '3', 'k = 4']);
  });

  it('comes back after a reload with its view, its choices and its selection', async () => {
    const { panel, workbench } = ui;
    await panel.show('Overview');
    await panel.enter('Request', '16');
    await panel.button('Zoom in').click();
    const zoom = await inView();
    await panel.show('Layers');
    await panel.section('After request 16').waitFor();
    await Promise.all([workbench.page.waitForEvent('load'), workbench.command('Developer: Reload Window')]);
    await panel.section('After request 16').waitFor({ timeout: 60_000 });
    await becomes(async () => [await panel.field('Cache size k').inputValue(), await inView()], ['4', zoom]);
    await panel.show('Overview');
    await becomes(async () => (await panel.misses()).fifo, '10');
  });
});
