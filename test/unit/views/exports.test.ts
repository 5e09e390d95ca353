import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { resultsText, seriesText } from '../../../src/analysis/exports';
import { frameTableAsLatex, frameTableAsMarkdown } from '../../../src/analysis/paging/views/frame-text';
import { frames } from '../../../src/analysis/paging/views/frames';
import { sum } from '../paging/helpers';
import { assertAllClose, contextOf, simulate, TEXTBOOK } from './helpers';

const traceOf = (pages) => `@k 2\n${pages.map((page) => JSON.stringify(page)).join(' ')}`;
const parseCsv = (text) => Papa.parse(text, { header: true, skipEmptyLines: true }).data;

function wholeSeries(context, format, partLength = 7) {
  const question = { from: 1, to: context.setup.instance.requests.length, format, policies: context.setup.policies };
  let text = '';
  for (let from = 1; from <= question.to; from += partLength)
    text += seriesText(context, { ...question, part: { from, to: Math.min(question.to, from + partLength - 1) } });
  return text;
}

function tableOf(text, policy = 'lru') {
  const context = contextOf(text);
  return frames(context, { from: 1, to: context.setup.instance.requests.length, policy });
}

describe('exported results', () => {
  it('have every policy, and the reason for one that cannot run', () => {
    const context = contextOf(TEXTBOOK, ['lru', 'mark']);
    const rows = parseCsv(resultsText(context, { format: 'csv', file: 'a.trace' }));
    assertAllClose(
      rows.map(({ misses }) => Number(misses)),
      [9, 12, 38 / 3],
    );
    const { trace, results } = JSON.parse(
      resultsText(contextOf(TEXTBOOK, ['knowledge'], { k: 6 }), { format: 'json', file: 'a.trace' }),
    );
    assert.deepEqual([trace.requests, results[0].misses, results[0].steps], [20, 6, undefined]);
    assert.match(results[1].error, /k/);
  });
});

describe('exported series', () => {
  it('join from their parts into one file, the same in CSV and JSON', () => {
    const context = contextOf(TEXTBOOK, ['fifo', 'mark'], { warmup: 4 });
    const [rows, { requests }] = [parseCsv(wholeSeries(context, 'csv')), JSON.parse(wholeSeries(context, 'json'))];
    const expected = simulate(context, 'fifo').map(({ page, miss }, index) => [index + 1, page, index >= 4, miss]);
    assert.deepEqual(
      rows.map((row) => [Number(row.request), row.page, row.counted === '1', Number(row.fifo)]),
      expected,
    );
    assert.deepEqual(
      requests.map((row) => [row.request, row.page, row.counted, row.miss.fifo]),
      expected,
    );
    assertAllClose(
      [sum(rows.map(({ mark }) => Number(mark))), sum(requests.map(({ miss }) => miss.mark))],
      [38 / 3, 38 / 3],
    );
  });

  it('label sampled columns and give their intervals', () => {
    const context = contextOf(TEXTBOOK, ['mark'], { method: 'sample', runs: 9 });
    const [columns] = wholeSeries(context, 'csv').split('\n');
    assert.equal(columns, 'request,page,counted,opt,mark (sampled from 9 runs),mark low95,mark high95');
    const { policies, requests } = JSON.parse(wholeSeries(context, 'json'));
    assert.deepEqual(policies[1], { policy: 'mark', method: 'sampled', runs: 9, seed: '1' });
    assert.ok(requests.every(({ miss, interval95: { mark } }) => mark[0] <= miss.mark && miss.mark <= mark[1]));
  });

  it('keep a formula as text in a spreadsheet, and every name as it is in JSON', () => {
    const [formulas, plain] = [
      ['=1+1', '+1', '-1+1', '@SUM(A1)', ' =1'],
      ['a,b', 'say "x"', '__proto__'],
    ];
    const context = contextOf(traceOf([...formulas, ...plain]));
    assert.deepEqual(
      parseCsv(wholeSeries(context, 'csv')).map(({ page }) => page),
      [...formulas.map((name) => `'${name}`), ...plain],
    );
    assert.deepEqual(
      JSON.parse(wholeSeries(context, 'json')).requests.map(({ page }) => page),
      [...formulas, ...plain],
    );
  });
});

describe('the exported frame table', () => {
  const AWKWARD = ['a|b', '<img src=x>', '[x](command:y)', '*_`~', '\\input{x}', '$5 & 10%', '#^{', 'a--b', 'é"'];

  it('counts the frames that it leaves out, and only if there are any', () => {
    const loop = (pages) => tableOf(`@k 40\n${Array.from({ length: pages }, (_, page) => page).join(' ')}`);
    for (const write of [frameTableAsMarkdown, frameTableAsLatex]) {
      const text = write(loop(7));
      assert.match(text, /has 7 of the 40 frames, and leaves out the 33 /);
      assert.equal(text.match(/Frame \d+/g).length, 7);
      assert.doesNotMatch(write(loop(41)), /leaves out/);
    }
  });

  it('is a Markdown table with loaded pages in bold', () => {
    const [caption, table] = frameTableAsMarkdown(tableOf('@k 2\na b a c')).split('\n\n');
    assert.match(caption, /^lru with k = 2: 3 of these 4 requests miss/);
    assert.deepEqual(table.trim().split('\n'), [
      '| Request | 1 | 2 | 3 | 4 |',
      '| :-- | :-: | :-: | :-: | :-: |',
      '| Page | a | b | a | c |',
      '| Frame 1 | **a** | a | a | a |',
      '| Frame 2 |  | **b** | b | **c** |',
      '| Result | miss | miss | hit | miss |',
      '| Evicted |  |  |  | b |',
    ]);
  });

  it('keeps names as text in Markdown', () => {
    const rows = frameTableAsMarkdown(tableOf(traceOf(AWKWARD)))
      .split('\n')
      .filter((line) => line.startsWith('| Page'));
    const cells = rows.flatMap((row) => row.slice(2, -2).split(' | ').slice(1));
    for (const cell of cells) assert.doesNotMatch(cell.replace(/\\./g, ''), /[|<>[\]*_`~$&\\]/);
    assert.deepEqual(
      cells.map((cell) => cell.replace(/\\(.)/g, '$1')),
      AWKWARD,
    );
  });

  it('keeps names as text in LaTeX', () => {
    const latex = frameTableAsLatex(tableOf(traceOf(['\\input{x}', '$5 & 10%', 'a--b_#'])));
    assert.ok(latex.includes(String.raw`Page & \textbackslash{}input\{x\} & \$5 \& 10\% & a{-}{-}b\_\# \\`), latex);
  });

  const hasLatex = spawnSync('pdflatex', ['--version']).status === 0;
  (hasLatex ? it : it.skip)('compiles and fits the page (needs pdflatex)', () => {
    const policies = ['lru', 'mark', 'clock', 'lfu', 'arc', 'lirs', 's3fifo'];
    const tables = [
      tableOf(traceOf(AWKWARD)),
      ...policies.map((policy) => tableOf(TEXTBOOK.replace('3', '10'), policy)),
      tableOf(TEXTBOOK, 'mark'),
    ];
    const cwd = mkdtempSync(join(tmpdir(), 'paging-lab-'));
    try {
      const body = tables.map((table) => frameTableAsLatex(table, { reasons: true })).join('\n');
      writeFileSync(join(cwd, 'frames.tex'), `\\documentclass{article}\\begin{document}\n${body}\\end{document}\n`);
      const log = execFileSync('pdflatex', ['-draftmode', '-halt-on-error', '-interaction=nonstopmode', 'frames.tex'], {
        cwd,
        encoding: 'utf8',
      });
      assert.match(log, /Transcript written/);
      assert.doesNotMatch(log, /Overfull \\hbox/);
    } finally {
      rmSync(cwd, { recursive: true });
    }
  });
});
