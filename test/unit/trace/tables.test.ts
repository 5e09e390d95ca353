import assert from 'node:assert/strict';
import fc from 'fast-check';
import Papa from 'papaparse';
import { assertReads, linesOf } from './helpers';

describe('tables', () => {
  const column = (value) => ({ column: value });
  const cases = [
    ['Time;Obj_ID\n0,5;7\n1,5;8\n', '7 8'],
    ['time\tPAGE ID\n1\ta b\n2\tc,d\n', ['a b', 'c,d']],
    ['time page\n1  5\n2  7\n', '5 7'],
    ['| t | key |\n|---|:--|\n| 1 | a |\n', 'a'],
    ['+---+-----+\n| t | key |\n+---+-----+\n| 1 | a   |\n+---+-----+\n', 'a'],
    ['Requests\na\nb\n', 'a b'],
    ['id\n1\n*\n2\n', '1 2'],
    ['t|key\n1|a\n', 'a'],
    ['sep=;\nt;key\n1;a\n', 'a'],
    ['id,key\n1,a\n2,b\n', 'a b'],
    ['# time,key\n1,a\n2,b\n', 'a b'],
    [',page\n0,7\n1,8\n', '7 8'],
    [',0\n0,7\n1,8\n', '7 8', [], column(2)],
    ['t,key,\n1,a,\n,,\n\n2,b,\n', 'a b'],
    ['t,key\n1,"a\nb"\n2,"c""d"\n3, "e,f" \n', ['a\nb', 'c"d', 'e,f']],
    ['page\n7.0\n8.0\n7\n', '7 8 7'],
    ['url\n/a?x=1,2\n"/b,c"\n/a b\n', ['/a?x=1,2', '/b,c', '/a b']],
    ['key,n\n#tag,1\nb,2\n', '#tag b'],
    ['time,id,size,op,latency\n1,7,512,R,0.1\n1,8,512,W,0.2\n', '7 8'],
    ['Numéro;Clé\n1;a\n2;b\n', 'a b', [], column('cle')],
    ['GET,page\nGET,home\nPUT,home\n', 'page home home', [], column(2)],
    ['1,key,5\n2,b,6\n', 'key b', [], column(2)],
    ['@column thing\nn,thing\n1,a\n', 'a'],
    ['t,addr\n1,0x1000\n2,0x1fff\n3,8192\n', '0x1 0x1 0x2', [], { pageSize: 4096 }],
    ['t,addr\n1,1000\n2,1fff\n', '0x1 0x1', [], { pageSize: 4096 }],
    ['t,address\n1,0x10\n2,0x11\n', '0x10 0x11', [/^warning Each value of "address" is its own page/]],
    ['disk,lba\n0,8\n1,8\n', '0:8 1:8'],
    ['disk,lba\n0,8\n1,8\n', '8 8', [/^warning The column "disk" is not used/], column('lba')],
    ['Export of Monday,,\n\nt,key,size\n1,a,5\n', 'a', [/^warning 1:1 .* skipped as a title/]],
    ['Cache log\nDate,2024\nt,key\n1,a\n2,b\n3,a\n', 'a b a', [/^warning 1:1 2 lines.* skipped as a title/]],
    ['Cache log\n1,a\n2,b\n', 'a b', [/skipped as a title/], column(2)],
    ['t,key\n1,a\nt,key\n2,b\n', 'a b', [/^warning 3:1 .* repeat of the header/]],
    ['t,key\n1,a\n# a "pause\n2,b\n', 'a b', [/^warning 3:1 .* skipped as comment/]],
    ['who,what\nann,x\nbob,y\n', 'what x y', [/^warning 1:1 "what" is counted as a page/], column(2)],
    ['page,n\n1,1\n2,1\n3,1\nnone,3\n', '1 2 3 none', [/^warning 5:1 .* "none" in a column of numbers/]],
    ['t,page\n1,4\n2,5\nTotal,9\n', '4 5', [/^warning 4:1 .* skipped as a row of totals/]],
    ['key,n\na,4\ntotal,9\n', 'a total'],
    ['t,key\n#DIV/0!,a\n2,b\n', 'a b'],
    ['t,key\n1,a\n2,#N/A\n', undefined, [/^error 3:1 .* spreadsheet's error/]],
    ['t,key\n1,a\n2,a\x1b[0m\n', undefined, [/^warning 3:1 .* control character/]],
    ['version,time,size,lbn\n', [], [/no requests/]],
    ['t,key,n\n1,a,1\n2,b\n', 'a b', [/^warning 3:1 .* only 2 of the table's 3 cells/]],
    ['t,key\n1,"a\nb"\n2,\n', undefined, [/^error 4:1 .* nothing in column 2/]],
    ['t,key\n1,a\n2,b\n3,c,d\n', undefined, [/^error 4:1 .* 3 cells, and the table has 2/]],
    ['t,key\n1,a\n2,"b\n3,c\n', undefined, [/^error 3:1 A quote on this line is never closed/]],
    ['t,key\n1,a\n2,"b\n3,"c"\n', undefined, [/^error 3:1 .* quote that does not end its cell/]],
    ['t,key\n1,1.23457E+15\n', undefined, [/^error 2:1 .* spreadsheet has rounded/]],
    ['t,key\n1,a\n', [], [/^error The table has no column named "kye".* 1 "t", 2 "key"/], column('kye')],
    ['t,key\n1,a\n', [], [/^error The table has no column 3/], column(3)],
    ['t,key\n1,a\n', [], [/^error Columns are numbered from 1/], column(0)],
  ];
  for (const [text, pages, messages, options] of cases) {
    it(JSON.stringify(text), () => assertReads(text, { format: 'csv', pages, messages, options }));
  }

  it('places a quote that stays open in a long file', async () => {
    const rows = linesOf(200_000, (row) => `${row},k${row % 9}`);
    await assertReads(`t,key\n${rows}1,"a\n${rows}`, { messages: [/^error 200002:1 .* quote/] });
  });

  it('reads back what another CSV writer wrote', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'ab é,;"\'\t\n|\\#7'), maxLength: 6 });
    const style = fc.record({
      delimiter: fc.constantFrom(',', ';', '\t', '|'),
      newline: fc.constantFrom('\n', '\r\n', '\r'),
      quotes: fc.boolean(),
    });
    const property = fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1 }), style, async (rows, config) => {
      const data = rows.map(([key, note], time) => [time, `x${key}x`, note]);
      const text = Papa.unparse({ fields: ['time', 'key', 'note'], data }, config);
      const { trace } = await assertReads(text, { format: 'csv', pages: data.map(([, key]) => key) });
      assert.equal(trace.distinct, new Set(rows.map(([key]) => key)).size);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
