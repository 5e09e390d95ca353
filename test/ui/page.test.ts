import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root } from '../../scripts/lib/run.mjs';
import { builtFile, cli, scratchFile, scratchFolder } from '../support/cli';
import { eventually } from '../support/eventually';
import { usePage } from '../support/page';
import { skip } from '../support/skip';

const TEXTBOOK = '7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';
const BELADY = '1 2 3 4 1 2 5 1 2 3 4 5';
const scratch = (name) => join(scratchFolder(), name);

function reportOf(file, ...flags) {
  const { status, stderr } = cli(['report', file, ...flags, '-o', 'report.html', '--force']);
  assert.equal(status, 0, stderr);
  return scratch('report.html');
}

describe('the page, from disk and offline', () => {
  const ui = usePage();
  const field = () => ui.panel.field('Reference string');
  const exportedResults = async () =>
    JSON.parse(readFileSync(await ui.export('Results as JSON', scratch('results.json')), 'utf8')).results;

  it('shows a report of cpp.trace, and follows k', async function () {
    const folder = process.env.PAGING_LAB_TRACES ?? skip(this, 'needs PAGING_LAB_TRACES');
    const file = join(folder, 'cpp.trace.gz');
    await ui.open(reportOf(file, '-k', '32', '-p', 'lru,mark'));
    await ui.showsMisses({ mark: '8773.960491' });
    await ui.panel.enter('Cache size k', '100');
    const [{ misses }] = JSON.parse(cli(['run', file, '-k', '100', '-p', 'lru', '--json']).stdout).results;
    await ui.showsMisses({ lru: String(misses) });
  });

  it('keeps a report alive: k, policies, tabs, and a report of the report', async () => {
    const text = BELADY.replaceAll('1', '"</script><!--"');
    await ui.open(reportOf(scratchFile('belady.trace', `@policies fifo\n${text}`), '-k', '3'));
    await ui.page.getByText('contains the whole trace, with its keys.').waitFor();
    await ui.showsMisses({ opt: '7', fifo: '9' });
    await ui.panel.enter('Cache size k', '4');
    await ui.page.locator('button.policies').click();
    await ui.page.getByRole('checkbox', { name: /^lru / }).check();
    await ui.panel.button('Apply').click();
    await ui.showsMisses({ fifo: '10', lru: '8' });
    const again = await ui.export(/keys replaced/, scratch('again.html'));
    await ui.panel.button('Use the trace’s own choices').click();
    await ui.showsMisses({ fifo: '9' });
    await ui.panel.show('Steps');
    await ui.page.getByTitle('</script><!--').first().waitFor();

    await ui.open(again);
    await ui.page.getByText('with its keys replaced by numbers').waitFor();
    await ui.showsMisses({ fifo: '10', lru: '8' });
    await ui.panel.button('More…').click();
    await ui.panel.button('Reading').click();
    await eventually(async () => assert.equal((await ui.panel.keyFigures())['Distinct pages'], '5'));
  });

  for (const [example, ...flags] of [
    ['sizes/access.log', '--capacity', '10%'],
    ['servers/graph.trace'],
    ['servers/tasks.trace'],
  ])
    it(`gives the command line's figures for ${example}`, async () => {
      const file = join(root, 'examples', example);
      await ui.open(reportOf(file, ...flags));
      await ui.page.getByRole('tab').first().waitFor();
      const { results } = JSON.parse(cli(['run', file, ...flags, '--json']).stdout);
      const byPolicy = (list) => Object.fromEntries(list.map((result) => [result.policy, result]));
      assert.deepEqual(byPolicy(await exportedResults()), byPolicy(results));
    });

  it('gives the textbook’s figures, shows an error at its place, and reads a file', async () => {
    await ui.open(builtFile('paging-lab.html'));
    await ui.showsMisses({ opt: '9', lru: '12', fifo: '15' });
    await field().fill('1 2 3\n@k nine\n');
    await ui.panel.button('Go to error').click();
    const selected = () =>
      field().evaluate((area: HTMLTextAreaElement) => area.value.slice(area.selectionStart, area.selectionEnd));
    const marked = await ui.page.locator('.trace-field mark.error').first().textContent();
    assert.match(marked, /@k|nine/);
    assert.equal(await selected(), marked);

    await ui.page.locator('input[type=file]').setInputFiles(scratchFile('b.gz', gzipSync(`@k 4\n${BELADY}`)));
    await ui.showsMisses({ fifo: '10' });
    await ui.panel.button('Examples…').click();
    await ui.page.getByRole('button', { name: /^textbook/ }).click();
    await ui.showsMisses({ fifo: '15' });
  });

  it('carries a trace and its choices in the link, and runs no policy file', async () => {
    const text = `# 100% & "ü" + #\n@policies lru fifo ./mine.policy.ts\n${TEXTBOOK}`;
    await ui.open(builtFile('paging-lab.html'));
    await field().fill(text);
    await ui.panel.enter('Cache size k', '4');
    await eventually(async () => assert.match(ui.page.url(), /#k=4&/));
    await ui.open(builtFile('paging-lab.html'), new URL(ui.page.url()).hash);
    await ui.showsMisses({ lru: '8', fifo: '10' });
    assert.equal(await field().inputValue(), text);
    await ui.page.getByText('this page runs no policy files').first().waitFor();
  });
});
