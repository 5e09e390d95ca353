import assert from 'node:assert/strict';
import { parseTrace } from '../../../src/trace/parse';
import { assertReads, linesOf, pagesOf, read } from './helpers';

function itReads(cases) {
  for (const [text, pages, ...messages] of cases) {
    it(JSON.stringify(text), () => assertReads(text, { format: 'trace', pages, messages }));
  }
}

describe('the trace language', () => {
  itReads([
    ['d e b\n7, 0;1', 'd e b 7 0 1'],
    ['(a b)*2 1..3 x*2 3..1', 'a b a b 1 2 3 x x 3 2 1'],
    ['((a)*2 b)*2', 'a a b a a b'],
    ['"a page" "a\\"b" a#b # a comment', ['a page', 'a"b', 'a#b']],
    ['7 007 0x1F 0x1f 31', '7 7 31 31 31'],
    ['0x1F 0x1f 0x2', '0x1f 0x1f 0x2'],
    ['caf\u00e9 cafe\u0301', 'caf\u00e9 caf\u00e9'],
    ['a b A', 'a b A', /^warning 1:5 "A" and "a" differ only in case/],
    ['@K 3\n@metric line\n-1.50 -1.5 2', '-1.5 -1.5 2'],
    ['a (b', undefined, /^error 1:3 This group is not closed/],
    ['a b)', undefined, /^error 1:4 This \) closes no group/],
    ['a "b', undefined, /^error 1:3 This quote is not closed/],
    ['a*0', undefined, /^error 1:2 A \* needs a whole number/],
    ['a\n@k 3', undefined, /^error 2:1 Directives come before/],
    ['# nothing\n', [], /^error The trace has no requests/],
    ['', [], /^error The trace has no requests/],
  ]);

  it('marks an empty trace with a code', () => assert.equal(parseTrace('@k 2').diagnostics[0].code, 'no-requests'));

  it('passes directives on as written', async () => {
    const { trace } = await read('@Initial 1..3 "a b" # old\n@task x a=0 *=1\n@edge a b -1.5\nx');
    assert.deepEqual(
      trace.directives.map(({ name, values }) => [name, ...values.map(({ text }) => text)]),
      [
        ['initial', '1', '2', '3', 'a b'],
        ['task', 'x', 'a=0', '*=1'],
        ['edge', 'a', 'b', '-1.5'],
      ],
    );
  });

  it('tells keys that start with @ from directives, in the format lines', async () => {
    await assertReads('@k=2\n@alice\n@bob\nc', { pages: '@alice @bob c', options: { format: 'lines' } });
    await assertReads('@format lines\n@k 2\n@types/node\nchai', { pages: '@types/node chai' });
  });

  it('expands large repeats and ranges in order', async () => {
    const range = Array.from({ length: 100 }, (_, index) => String(index + 1));
    const round = ['x', ...range, ...Array(70).fill('y')];
    const reading = await read('@k 2\n(x 1..100 y*70)*3 5');
    assert.deepEqual(pagesOf(reading), [...round, ...round, ...round, '5']);
    assert.deepEqual([...reading.trace.requests.subarray(0, 3)], [0, 1, 2]);
  });
});

describe('what people paste', () => {
  itReads([
    ['[1, 2, 3]', '1 2 3'],
    ['{1,2,3}', '1 2 3'],
    ["['a', 'b', 'a']", 'a b a'],
    ['[\n  1,\n  2\n]', '1 2'],
    ['σ = (2, 5, 2, 1, 3)', '2 5 2 1 3'],
    ['σ = ⟨a, b, a⟩', 'a b a'],
    ['Reference string: 7 0 1 2.', '7 0 1 2'],
    ['Reference string:\n7 0 1 2', '7 0 1 2'],
    ['1 → 2 → 3', '1 2 3'],
    ['a->b->c', 'a b c'],
    ['1-2-3', '1 2 3'],
    ['1 – 2 – 3', '1 2 3'],
    ['1\u00a02\u202f3', '1 2 3'],
    ['1，2，3、4', '1 2 3 4'],
    ['１，２，３', '1 2 3'],
    ['1, 2, 3,\n', '1 2 3'],
    ['| 7 | 0 | 1 |', '7 0 1'],
    ['7\t0\t1', '7 0 1'],
    ['1 2 3 4\n1 2 5 1\n2 3 4 5', '1 2 3 4 1 2 5 1 2 3 4 5'],
    ['1,2,3\n4,1,2\n5,1,2\n3,4,5', '1 2 3 4 1 2 5 1 2 3 4 5'],
    ['a b c\nd a b\ne a b', 'a b c d a b e a b'],
    ['a, b, c\n1, 2, 3', 'a b c 1 2 3'],
    ['1 2 # one\n3 4 # two\n1 2 # six', '1 2 3 4 1 2'],
    ['home cart home\npay home', 'home cart home pay home'],
    ['/a /b /a\n/c /a', '/a /b /a /c /a'],
    ['Page reference string\n7 0 1\n2 0 3', '7 0 1 2 0 3', /^warning 1:1 .* is skipped as a title/],
    ['Pages\n7 0 1 2', '7 0 1 2', /^warning 1:1 .* is skipped as a title/],
    ['Page\n7 0 1 2', '7 0 1 2', /^warning 1:1 .* is skipped as a title/],
    ['Exercise 4, part b\n7, 0, 1\n2, 0, 3\n0, 4', '7 0 1 2 0 3 0 4', /skipped as a title/],
    ['Belady anomaly\n1 2 3 4 1 2\n5 1 2 3 4 5', '1 2 3 4 1 2 5 1 2 3 4 5', /skipped as a title/],
    ['7\n1.23457E+15\n', undefined, /^warning 2:1 A spreadsheet has rounded/],
    ['1, 2, 3, 4 and 5', '1 2 3 4 and 5', /^warning 1:12 "and" is counted as a page/],
    ['1 \u202a1\u202c \u20661\u2069', '1 1 1'],
    ['+1 1 2 3 4', '1 1 2 3 4'],
    ['1:2:3:1', '1:2:3:1', /^warning 1:1 .* is read as one request/],
    ['# Week 3\nPage reference string\nA B C A B', undefined, /^warning 2:1 "Page" is counted, but does not look like/],
    ['Consider the reference string 1, 2, 3, 4, 1 with 3 frames.', undefined, /^warning 1:1 "Consider" is counted/],
    ['7 0 1 2 // from the slides', undefined, /^warning 1:9 "\/\/" is counted/],
    ['1 & 2 & 3 & 1', undefined, /^warning 1:3 "&" is counted/],
    ['"x"\n3\n10\n3\n', undefined, /^warning 1:1 .* may be a header/],
    ['1. 7\n2. 0\n3. 1', undefined, /^warning 1:1 "1." .* number its line/],
    ['[1] 7 0 1 2 0 3\n[7] 0 4 2', undefined, /^warning 1:1 "\[1\]" .* number its line/],
    ['8 3\n7 0 1 2 0 3 0 4', undefined, /^warning 1:1 "8 3" .* a length or a cache size/],
    [`12\n${'5\n7\n'.repeat(6)}`, undefined, /^warning 1:1 "12" .* a length or a cache size/],
    ['@format trace\n3\n7 0 1 2 0 3 0 4', '3 7 0 1 2 0 3 0 4'],
    ['$7, 0, 1$', '7 0 1'],
    ['$$\\sigma = \\langle 7,\\, 0 \\to 1 \\rangle$$', '7 0 1'],
    ['Reference string: $a$, $b$, $a$.', 'a b a'],
    ['$a $b $a', '$a $b $a'],
    ['> 7, 0, 1,\n> > 2, 0', '7 0 1 2 0'],
    ['<7, 0,\n1\n>', '7 0 1'],
    ['7 0 1 -1', '7 0 1 -1', /^warning 1:7 The final -1/],
    ['-1 0 1 -1', '-1 0 1 -1'],
    ['4(R) 0(W) 4(R) 1(R)', undefined, /^warning 1:1 The mark for a read or write in "4\(R\)"/],
    ['R 4, W 0, R 4, R 1', undefined, /^warning 1:1 The mark .* "R 4"/],
    ['R:a W:b R:a', undefined, /^warning 1:1 The mark .* "R:a"/],
    ['R1 R2 R3 R1', 'R1 R2 R3 R1'],
    ['a b c "home" a', 'a b c home a'],
    ['a home b home c home', 'a home b home c home'],
  ]);

  it('does not take thousands or short decimal ids for addresses', async () => {
    const messages = [/does not decide/];
    await assertReads('1,000\n2,000\n1,000\n3,500\n', { messages });
    await assertReads(
      linesOf(30, (row) => `${'RW'[row % 2]} ${1000 + 37 * row}`),
      { messages },
    );
  });

  it('does not doubt hexadecimal ids, some of which are all digits', () =>
    assertReads(
      linesOf(200, (row) => (0x1000 + (row % 40) * 1031).toString(16)),
      { format: 'trace' },
    ));

  it('offers to split a lone run of digits', () => {
    const [{ severity, fixes }] = parseTrace('07120304230321201701').diagnostics;
    assert.equal(severity, 'warning');
    assert.equal(fixes[0].newText, '0 7 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1');
  });

  it('takes a long, evenly wrapped list for requests', async () => {
    const text = linesOf(50, (row) =>
      Array.from({ length: 12 }, (_, cell) => (row * row * 7 + cell * 31) % 97).join(' '),
    );
    const { trace } = await assertReads(text, { format: 'trace' });
    assert.equal(trace.requests.length, 600);
  });
});

describe('mistakes that other simulators make', () => {
  it('does not count a * checkpoint', () => assertReads('1\n*\n2\r\n*\r\n1\n', { pages: '1 2 1' }));

  it('does not read 010 as octal', async () => {
    await assertReads('010\n8\n10\n', { pages: '10 8 10' });
    await assertReads('t,key\n1,010\n2,8\n3,10\n', { pages: '10 8 10' });
  });

  it('keeps the same sector on two volumes apart', async () => {
    await assertReads('0,8,512,R,0.1\n1,8,512,R,0.2\n0,8,512,R,0.3\n', { format: 'spc', pages: '0:1 1:1 0:1' });
    await assertReads('5 0 8 8 1\n6 1 8 8 1\n', { format: 'disksim', pages: '0:1 1:1' });
    const text = '1,a,0,Read,0,1,9\n2,a,1,Read,0,1,9\n3,b,0,Read,0,1,9\n';
    await assertReads(text, { format: 'msr', pages: 'a:0:0 a:1:0 b:0:0' });
  });

  it('gives a request that crosses a boundary both pages', () =>
    assertReads('1,a,0,Read,4000,200,9\n2,a,0,Read,4000,96,9\n', { pages: 'a:0:0 a:0:1 a:0:0' }));

  it('keeps ids apart that differ only above 2^53', async () => {
    const ids = ['9007199254740992', '9007199254740993', '18446744073709551615', '18446744073709551616'];
    await assertReads(ids.join('\n'), { pages: ids });
    await assertReads(`t,id\n${ids.map((id) => `1,${id}\n`).join('')}`, { pages: ids });
    const options = { pageSize: 1 };
    const pages = '0xfffffffffffffffe 0xffffffffffffffff';
    await assertReads('fffffffffffffffe R\nffffffffffffffff R', { pages, options });
  });

  it('reads a last line with no line end', async () => {
    await assertReads('1\n2', { pages: '1 2' });
    await assertReads('2 40a000\n0 40b000', { pages: '0x40a 0x40b' });
    await assertReads('t,key\n1,a\n2,"b"', { pages: 'a b' });
  });

  it('does not count a header', async () => {
    await assertReads('page\n1\n2\n', { pages: '1 2' });
    await assertReads('key\na\nb\n', { pages: 'a b' });
    await assertReads('when,what\n1,a\n2,b\n', { pages: 'a b', options: { column: 2 } });
    await assertReads('time,key,size\n', { pages: [], messages: [/no requests/] });
  });

  it('reads all-digit addresses as hexadecimal', async () => {
    const messages = [/^warning .* read as hexadecimal; give --base 10/];
    await assertReads('00001000 R\n00002000 W\n', { format: 'address', pages: '0x1 0x2', messages });
    await assertReads('R 10000000\nW 10001000\n', { format: 'address', pages: '0x10000 0x10001', messages });
  });
});
