import assert from 'node:assert/strict';
import { assertReads, linesOf, read } from './helpers';
import { SAMPLES } from './samples';

/** These take any line, or skip what they do not know. */
const SKIPPING = ['lines', 'lackey', 'access-log', 'w3c', 'redis-monitor', 'blkparse', 'json'];

describe('text formats', () => {
  for (const { format, text, pages, reads, skipped = 0 } of SAMPLES) {
    const messages = skipped > 0 ? [/skipped/] : [];
    it(`detects ${format} in ${JSON.stringify(text.slice(0, 24))}`, async () => {
      const { skippedLines, sourceMap, trace } = await assertReads(text, { format, pages, messages });
      assert.equal(skippedLines, skipped);
      await assertReads(text, { format, pages, messages, options: { format } });
      await assertReads(`@k 2\n@format ${format}\n${text}`, { format, pages, messages });
      if (reads) await assertReads(text, { pages: reads, messages, options: { readsOnly: true } });
      const spans = [...sourceMap.tokensInLines(0, 99)].map(({ span }) => span);
      assert.equal(
        spans.reduce((sum, span) => sum + span),
        trace.requests.length,
      );
    });
  }

  it('links a line to all its requests', async () => {
    const { sourceMap } = await read('# run\n10 3 0 0\n\n 7 2 0 1\n');
    const { first, span, range } = sourceMap.tokenAt({ line: 3, column: 4 });
    assert.deepEqual([first, span, range.start.column, range.end.column], [3, 2, 1, 8]);
    assert.equal(sourceMap.rangeOf(2).start.line, 1);
  });

  it('takes a page size from an option over a directive', async () => {
    const text = '@format address\n@page-size 1K\n0c00 R\n';
    await assertReads(text, { pages: '0x3' });
    await assertReads(text, { pages: '0x1e', options: { pageSize: 100 } });
    await assertReads('0x1000\n0x1fff\n', { format: 'address', pages: '0x1 0x1', options: { pageSize: 4096 } });
    await assertReads('1 2', { options: { pageSize: 512 }, messages: [/page size has no effect/] });
    await assertReads(text, { options: { pageSize: 0 }, messages: [/page size must be/] });
  });

  it('reports a bad line with its place, however far down', async () => {
    for (const { format, text, skipped } of SAMPLES.filter(({ format }) => !SKIPPING.includes(format))) {
      const record = text.trimEnd().split('\n').at(-1);
      const long = text + linesOf(9000, () => record);
      const line = long.split('\n').length;
      const messages = [new RegExp(`^error ${line}:1 The line "\\?"`)];
      if (skipped) messages.push(/skipped/);
      await assertReads(`${long}?\n${record}\n`, { format, messages, options: { format } });
    }
  });

  it('caps the errors of a wrong format', async () => {
    const { diagnostics } = await read(linesOf(5000, String), { format: 'msr' });
    assert.equal(diagnostics.length, 51);
  });

  it('skips a title or a header with a warning', async () => {
    const messages = [/^warning 1:1 The line .* is skipped as a title/];
    await assertReads('Memory trace\n\n0040a1c0 R\n0040b1c0 W\n', { pages: '0x40a 0x40b', messages });
    await assertReads('ASU,LBA,Size,Op,Time\n0,8,512,R,0.1\n1,8,512,R,0.2\n', { pages: '0:1 1:1', messages });
    await assertReads(`thing\n${linesOf(30, () => 'k1')}`, { pages: Array(30).fill('k1'), messages });
    await assertReads('Visited pages\n/a/b\n/c\n', { pages: '/a/b /c', messages });
  });

  it('finds a Lackey record behind unfinished output, and rejects a cut one', async () => {
    const log = '==1== Lackey, an example Valgrind tool\nI  0400d7d4,3\n';
    await assertReads(`${log}Name? L 7ff000a10,8\nI face 3\n`, { pages: '0x400d 0x7ff000', messages: [/2 lines/] });
    await assertReads(`${log} L 7ff00`, { messages: [/^error 3:2 .* damaged record/, /skipped/] });
  });

  it("does not take a spreadsheet's error for a comment", () =>
    assertReads('#N/A,8,512,R,0\n0,8,1,R,1\n0,8,1,R,2\n', { format: 'spc', messages: [/^error 1:1/] }));

  it('reports records that touch nothing', () =>
    assertReads('0,8,0,R,0.1\n0,8,1,R,0.2\n', { pages: '0:1', messages: [/^warning 1:1 .* touching no bytes/] }));

  it('says when only writes were there', () =>
    assertReads('W 0040a1c0\n', { options: { readsOnly: true }, messages: [/no reads/] }));
});

describe('detection', () => {
  const undecidable = {
    'a table of integers': [linesOf(30, (row) => `${row * 3} ${(row * row) % 11} ${row % 5}`), 'csv csv csv trace'],
    'a short table with a clock': ['1,5\n2,7\n3,5\n4,9\n', 'dinero csv csv trace'],
    'a wide table': [linesOf(9, (row) => `${row + 7}${`,${(row * row) % 5}`.repeat(8)}`), `${'csv '.repeat(9)}trace`],
    'unknown columns': ['who,what\nann,7\nbob,8\n', 'csv csv trace'],
    'two columns that may be the page': ['page,url\n1,/a\n2,/b\n', 'csv csv trace'],
    'an id that numbers the rows': [`id,thing\n${linesOf(6, (row) => `${row},t${row % 2}`)}`, 'csv csv trace'],
    'decimal pages with an operation': ['R 1\nW 2\nR 1\n', 'address csv csv trace'],
    'Dinero without a hexadecimal digit': ['2 1000\n0 2000\n1 1000\n', 'dinero csv csv trace'],
    'four numbers that are not ARC': [linesOf(8, (row) => `${row + 9} ${row % 3} 512 7`), 'arc csv csv csv csv trace'],
    'paths with sizes': ['/a/b,120\n/c/d,77\n/a/b,120\n', 'lines csv csv trace'],
    'keys with spaces': ['New York\nParis\nSan Juan\nNew York\nRome\nParis\n', 'lines trace'],
    'thousands separators': ['1,024\n7\n12,500\n980\n3\n', 'lines trace'],
    'ids with a dash': [linesOf(9, (row) => `${row}-7`), 'lines trace'],
    'JSON with unknown names': ['{"n":1,"thing":"a"}\n{"n":2,"thing":"b"}\n', 'json json'],
    'JSON pairs of numbers': [
      JSON.stringify(Array.from({ length: 9 }, (_, row) => [row, 500 + (row % 2)])),
      'json json trace',
    ],
  };
  for (const [name, [text, formats]] of Object.entries(undecidable)) {
    it(`stops at ${name}`, async () => {
      const { candidates } = await assertReads(text, { pages: [], messages: [/^error .*(--format|--column)/] });
      assert.equal(candidates.map(({ format }) => format).join(' '), formats);
      for (const { format, column } of candidates) {
        const { trace, diagnostics } = await read(text, { format, column });
        assert.ok(trace.requests.length > 0, format);
        assert.ok(
          diagnostics.every(({ severity }) => severity === 'warning'),
          format,
        );
      }
    });
  }

  it('stops at a log of an unknown kind', async () => {
    const text = linesOf(9, (row) => `10.0.0.${row} - - 10/Oct/2000:13:55:36 -0700 "GET /p${row % 2} HTTP/1.0" 200 5`);
    await assertReads(text, { messages: [/^error .*--column/] });
    const { trace } = await assertReads(text, { options: { column: 6 } });
    assert.deepEqual([trace.requests.length, trace.distinct], [9, 2]);
  });

  it('never guesses at a file with a directive, but warns', async () => {
    const text = '@k 3\n0040a1c0 R\n0040b1c0 R\n0040a1c0 R\n';
    const { diagnostics } = await assertReads(text, { format: 'trace', messages: [/look like the format address/] });
    assert.equal(diagnostics[0].fixes[0].newText, '@format address\n');
    await assertReads(`@k 3\n${linesOf(30, (row) => `${row} 7`)}`, { format: 'trace' });
  });

  it('warns when a column of ids turns into something else after the sample', async () => {
    for (const line of ['5 6', '5,6', 'k5 k6', '5 "x"']) {
      const ids = linesOf(30000, (row) => (line[0] === 'k' ? `k${row % 300}` : row));
      await assertReads(`${ids}${line}\n${ids}`, { messages: [/^warning 30001:\d Most lines hold one request/] });
    }
  });

  it('names the formats when given an unknown one', () =>
    assertReads('@format din\n1', { messages: [/^error 1:9 There is no format "din"; the formats are trace, /] }));
});
