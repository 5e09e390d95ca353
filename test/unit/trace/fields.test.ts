import assert from 'node:assert/strict';
import { sharedMemory } from '../../../src/base/memory';
import { OPERATIONS } from '../../../src/trace/fields/operations';
import { packTrace, unpackTrace } from '../../../src/trace/pack';
import { parseTrace } from '../../../src/trace/parse';
import { profileTrace } from '../../../src/trace/profile';
import { readTrace } from '../../../src/trace/read';
import { COLUMN_NAMES } from '../../../src/trace/trace';
import { writeTrace } from '../../../src/trace/write';
import { assertMessages, assertReads, itReads, linesOf, optionsIn, pagesOf, read } from './helpers';
import { BINARY_LAYOUTS, workload } from './layouts';

const logLine = (request, rest = '200 5') => `::1 - - [10/Oct/2000:13:55:36 -0700] "${request} HTTP/1.1" ${rest}\n`;

describe('roles', () => {
  itReads([
    ['a,b\nx:y,z\nx,y:z\n', { fields: 'key=a+b' }, 'x\\:y:z x:y:z'],
    ['@k 2\n@fields key=what, count=n\nn,what\n2,a\n0,c\n1,b\n', {}, 'a a b', /count of 0/],
    ['@fields "key=Who is"\nWho is,n\na,1\n', {}, 'a'],
    ['@column 1\nu,v\na,b\n', { fields: 'key=v' }, 'b'],
    ['@fields key=v,count=n\nu,v,n\na,b,2\n', { column: 'u' }, 'a a'],
    ['from,n,times\n7,2,2\n', { fields: 'sector=from,sectors=n,count=times' }, '0 1 0 1'],
    ['pid,vaddr\n1,0x1000\n2,0x1fff\n', { pageSize: 4096 }, '1:0x1 2:0x1'],
    ['file,offset,size\nf,4096,8192\ng,4096,1\n', { pageSize: 4096 }, 'f:1 f:2 g:1'],
    ['key,is_write\na,0\nb,1\n', { fields: 'op=is_write', readsOnly: true }, 'a', /1 is taken for a write/],
    ['key,op\na,GET\nb,GET\nc,FROB\n', {}, 'a b c'],
    ['key,op\na,GET\nb,GET\nc,FROB\n', { readsOnly: true }, undefined, /^error 4:1 .* no read, write or delete/],
    ['lba,blocks\n8,16\n', { pageSize: 4096 }, '1 2'],
    [logLine('GET /a').replace('::1', '[::1]'), {}, '/a'],
    ['key,kind\na,Read\nb,Write\n', { readsOnly: true }, 'a'],
    ['pid,page\n1,07\n1.0,7\n1,0x0A\n1,0xa\n', {}, '1:7 1:7 1:0xa 1:0xa'],
    ['pid,page\n1,7\n1,7\n2,7\n,7\n', {}, '1:7 1:7 2:7 :7', /^warning 5:1 .* "" in a column of numbers/],
    ['0,R,0,512,1\n0,R,512,512,2\n0,R,,512,3\n', {}, undefined, /^error 3:1 .* not in the format alibaba/],
    ['1 0x7000 R\n2 0x7000 W\n', {}, [], /does not decide/],
    ['// exported today\n[[3, "R"],\n [2, "W"]]\n', {}, '3 2'],
    [`[{"key":1},{"key":x},${'{"key":1},'.repeat(9000)}]`, {}, '1', /^error 1:12 .* not valid JSON/],
    ['key,n\na,1\n', { readsOnly: true }, 'a', /no field has the role op/],
    ['t,key,note\n1,a,x\n2,b,x\n3,c,y,z\n', {}, 'a b c', /^warning 4:1 .* has 4 cells/],
    ['t,key,n\n1,a,5\n2,b,5\n3,c,d,5\n', {}, undefined, /^error 4:1 .* has 4 cells/],
    ['1,h,0,Read,0,1,9\n2,g,0,Read,0,1,9\n', { fields: 'ignore=host' }, '0:0 0:0'],
    [
      logLine('GET /a') + logLine('POST /b'),
      { fields: 'key=client+url' },
      '\\:\\:1:/a',
      /^warning 2:1 .* neither GET nor HEAD/,
    ],
    [
      logLine('GET /a').repeat(2) + logLine('GET /b').slice(0, 44),
      { column: 'url' },
      '/a /a',
      /^warning 3:1 .* cut off/,
    ],
    ['key\na\n', { fields: 'kye=1' }, [], /no role "kye"; the roles are key, /],
    ['key\na\n', { fields: 'key' }, [], /Fields are given as in/],
    ['key\na\n', { fields: 'op=1+2' }, [], /op takes one field/],
    ['key\na\n', { fields: 'offset=1,sector=2' }, [], /only one of the roles/],
    ['u,v\na,b\n', { fields: 'key=v', column: 'u' }, 'b'],
    ['Timestamp,Offset,Size,IOType,VolumeID\n1538323200,16,16,0,7\n', { column: 'offset', pageSize: 4096 }, '7:2 7:3'],
    ['1538323200,16,16,0,7\n', { column: 2, pageSize: 4096 }, '0', /give --format tencent in place of the column/],
    ['@base 8\n1', {}, [], /^error 1:7 The base is 10 or 16/],
    ['1,h,0,Read,0,1,9\n', { fields: 'size=big' }, [], /no field "big"; its fields are 1 "time"/],
    ['@format lines\na\n', { fields: 'key=1' }, 'a', /fields option has no effect/],
    ['{"key":"a"}\n{"key":"b",}\n{"key":"c"}\n', {}, 'a c', /^error 2:1 .* not valid JSON/],
    ['{"key":"a"}\n{"event":1}\n{"key":null}\n', {}, 'a', /^warning 2:1 2 records.* no key/],
    ['[{"key":"a"},\n {"key":"b"}\n', {}, 'a b', /^error .* array is not closed/],
    ['{"key":"a"}\n{"key":\n', {}, 'a', /^error 2:1 The JSON is truncated/],
    ['{"key":18446744073709551615}\n{"key":18446744073709551614}', {}, '18446744073709551615 18446744073709551614'],
  ]);
});

describe('lists of addresses', () => {
  itReads([
    ['0100 0432 (0101 0612)*2 199..200', { pageSize: 100 }, '1 4 1 6 1 6 1 2'],
    ['Requests: 0x10, 0x1F, 32', { pageSize: 16 }, '0x1 0x1 0x2'],
    ['0400 1B20 0e10', { pageSize: 256 }, '0x4 0x1b 0xe'],
    ['@base 16\n@page-size 256\n0400 1020', {}, '0x4 0x10'],
    ['400 1020', { pageSize: 256 }, '1 3', /read as decimal; give --base 16/],
    ['@page-size 4K\n1 2 3', {}, '1 2 3', /no effect .* give --base 10/],
    ['@page-size 4K\na b cafe', {}, 'a b cafe', /no effect .* names/],
    ['100 200 300 "x"', { pageSize: 100 }, undefined, /^error "x" is not an address/],
  ]);
});

describe('advice', () => {
  /** Each text, and the pages that the options in its message give, one after the other. */
  const cases = [
    ['host,path\na,/x\nb,/x\n', {}, 'a:/x b:/x', '/x /x'],
    ['pid,page\n1,4\n2,4\n', { column: 'page' }, '1:4 2:4', '4 4'],
    ['pid,addr\n1,0x4000\n2,0x4000\n', { column: 'addr', pageSize: 4096 }, '1:0x4 2:0x4', '0x4 0x4'],
    ['addr,length\n4096,8192\n', { pageSize: 4096 }, '1 2', '1'],
    ['offset,blocks\n4096,16\n', { column: 'offset', pageSize: 4096 }, '1 2', '1'],
    ['path,query\n/x,a\n/x,b\n', {}, '/x:a /x:b', '/x /x'],
    ['key,hits\na,2\nb,1\n', {}, 'a a b', 'a b'],
    ['key,rangeStart\na,0\na,5\n', {}, 'a:0 a:5', 'a a'],
    ['offset,size\n0,8\n8,16\n', {}, '0 1 2', '0 0'],
    ['key,count\na,2\nb,1\n', {}, 'a a b', 'a b'],
    ['object,offset\na,0\na,512\n', {}, 'a:0 a:512', 'a a'],
    ['{"db":1,"key":"a"}\n{"db":2,"key":"a"}\n', {}, '1:a 2:a', 'a a'],
    [linesOf(8, (row) => `l 0x7000 ${row % 2}`), {}, '0:0x7 1:0x7 '.repeat(4).trim(), '0x7 '.repeat(8).trim()],
    ['00001000 R\n00008192 W\n', { pageSize: 4096 }, '0 2', '0x1 0x8'],
    ['4096 8192', { pageSize: 4096 }, '0x4 0x8', '1 2'],
  ];
  for (const [text, options, ...results] of cases) {
    it(`reads ${JSON.stringify(text.slice(0, 30))} with each option that it suggests`, async () => {
      const { diagnostics } = await assertReads(text, { options, messages: [/^warning/] });
      const suggestions = diagnostics[0].message.match(/--\S+ \S+/g);
      assert.equal(suggestions.length, results.length);
      for (const [index, flag] of suggestions.entries()) {
        const suggested = Object.entries(optionsIn(flag)).filter(([, value]) => value !== undefined);
        await assertReads(text, { options: { ...options, ...Object.fromEntries(suggested) }, pages: results[index] });
      }
    });
  }

  it('does not suggest a format that would refuse the file', async () => {
    const { candidates } = await read(linesOf(9, (row) => `${row},a)${row % 2},x:`));
    assert.deepEqual(new Set(candidates.map(({ format }) => format)), new Set(['csv']));
  });
});

describe('columns beside the requests', () => {
  const columnsOf = ({ trace }) =>
    Object.fromEntries(Object.entries(trace.columns).map(([name, values]) => [name, [...values]]));
  const all = { columns: COLUMN_NAMES };

  it('are named, but kept only on request', async () => {
    const text =
      'time_ms,key,size,cost,ttl,op,prediction\n1500,a,9007199254740991,2.5,60,GET,inf\n2000,b,,1,0,DELETE,7\n';
    const { trace } = await read(text);
    assert.deepEqual([trace.availableColumns, trace.columns], [COLUMN_NAMES, {}]);
    assert.deepEqual(columnsOf(await read(text, all)), {
      size: [2 ** 53 - 1, NaN],
      cost: [2.5, 1],
      time: [1.5, 2],
      ttl: [60, 0],
      op: [OPERATIONS.read, OPERATIONS.delete],
      prediction: [Infinity, 7],
    });
    assert.deepEqual(columnsOf(await read('a b', all)), {});
  });

  it('are kept under @capacity, or for a cost that the user gave', async () => {
    const table = 'key,size,ms\na,5,2\nb,7,3\n';
    assert.deepEqual(columnsOf(await read(`@capacity 1K\n@size-change first\n${table}`)), { size: [5, 7] });
    assert.deepEqual(columnsOf(await read(table, { fields: 'cost=ms' })), { size: [5, 7], cost: [2, 3] });
    assert.deepEqual(columnsOf(await read(`@size-change first\n${table.replace('ms', 'cost')}`)), {});
    await assertReads(`@capacity 10%\n${logLine('GET /a')}`, { format: 'access-log', pages: '/a' });
  });

  it('may be typed in directives, which a conversion keeps', async () => {
    const valuesOf = ({ directives }) => directives.at(-1).values.map(({ text }) => text);
    const { trace } = await assertReads('@size a=100 b = 2K, "c d"=3 *=1\na b', { format: 'trace', pages: 'a b' });
    assert.deepEqual(valuesOf(trace), ['a=100', 'b=2K', 'c d=3', '*=1']);
    const written = [...writeTrace(trace)].join('');
    assert.match(written, /^@format trace\n/);
    assert.deepEqual(valuesOf((await read(written)).trace), valuesOf(trace));
    await assertReads('@format lines\n@size\n@cost\n', { pages: '@size @cost' });
  });

  it('refuse a size that is not exact, but only when it is needed', async () => {
    const text = 'key,size\na,9007199254740993\n';
    await assertReads(text, { pages: 'a' });
    await assertReads(text, { options: all, messages: [/^error 2:1 .* no size in column 2/] });
  });

  it('make a block trace one object a row, or pages of one size', async () => {
    const text = '0,8,8192,R,0.5\n1,8,512,W,1.5\n';
    const whole = await assertReads(text, { options: all, pages: '0:8 1:8' });
    assert.deepEqual(columnsOf(whole), { size: [8192, 512], time: [0.5, 1.5], op: [0, 2] });
    const paged = await assertReads(text, { options: { ...all, pageSize: 4096 }, pages: '0:1 0:2 1:1' });
    assert.deepEqual(columnsOf(paged), { size: [4096, 4096, 4096], time: [0.5, 0.5, 1.5], op: [0, 0, 2] });
  });

  it('hold the facts of Twitter’s rows', async () => {
    const text = '0,a,2,0,1,get,0\n1,a,2,9,1,add,60\n2,a,2,9,1,gets,0\n3,a,2,1,1,incr,0\n4,a,2,0,1,delete,0\n';
    const { read: hit, missedRead, write, update } = OPERATIONS;
    const op = [missedRead, write, hit, update, OPERATIONS.delete];
    assert.deepEqual(columnsOf(await read(text, all)), {
      size: [2, 11, 11, 3, 2],
      time: [0, 1, 2, 3, 4],
      ttl: [0, 60, 0, 0, 0],
      op,
    });
    assert.deepEqual(columnsOf(await read(text, { columns: ['op'] })), { op });
  });

  it('give no size for a response that is not the whole object', async () => {
    const text =
      ['200 50', '304 0', '206 7', '200 -'].map((rest) => logLine('GET /a', rest)).join('') + logLine('HEAD /a');
    const { size, time } = columnsOf(await read(text, all));
    assert.deepEqual([size, time[0]], [[50, NaN, NaN, NaN, NaN], Date.UTC(2000, 9, 10, 20, 55, 36) / 1000]);
    const w3c =
      '#Fields: date time cs-uri sc-bytes sc-status\n1970-01-02 00:00:01 /a 9 200\n1970-01-02 00:00:02 /a 1 304\n';
    assert.deepEqual(columnsOf(await read(w3c, all)), { size: [9, NaN], time: [86401, 86402] });
  });

  it('come from binary records, in the host’s memory, and reach another thread', async () => {
    const requests = workload(5000);
    const { trace } = await readTrace([BINARY_LAYOUTS['lcs 5'].write(requests)], { ...all, memory: sharedMemory });
    const copy = unpackTrace(structuredClone(packTrace(trace)));
    assert.ok(Object.values(copy.columns).every(({ buffer }) => buffer instanceof SharedArrayBuffer));
    assert.deepEqual(columnsOf({ trace: copy }), {
      size: requests.map(() => 4096),
      time: requests.map(({ index }) => index),
      ttl: requests.map(() => 60),
      op: requests.map(({ isWrite }) => (isWrite ? OPERATIONS.write : OPERATIONS.read)),
    });
  });
});

describe('how a file was read', () => {
  it('shows rows beside their requests', async () => {
    const text = 'lun,op,offset,size,note\n0,R,0,8192,x\n0,W,0,1,y\n1,R,0,0,z\n';
    assert.deepEqual((await read(text, { readsOnly: true })).preview, {
      fields: [
        { number: 1, name: 'lun', role: 'key' },
        { number: 2, name: 'op', role: 'op' },
        { number: 3, name: 'offset', role: 'offset' },
        { number: 4, name: 'size', role: 'length' },
        { number: 5, name: 'note' },
      ],
      roles: 'key=lun,offset=offset,length=size,op=op',
      rows: [
        { line: 2, fields: ['0', 'R', '0', '8192', 'x'], requests: ['0:0', '0:1'], count: 2 },
        { line: 3, fields: ['0', 'W', '0', '1', 'y'], requests: [], count: 0, note: 'a write' },
        { line: 4, fields: ['1', 'R', '0', '0', 'z'], requests: [], count: 0, note: 'touching no bytes' },
      ],
      skipped: [{ reason: 'touching no bytes', count: 1 }],
      reads: 2,
      writes: 1,
      pageSize: 4096,
      base: 10,
    });
  });

  it('shows the fields of a file that is refused', async () => {
    for (const text of ['who,what\nann,7\nbob,8\n', '{"who":"ann","what":7}\n{"who":"bob","what":8}']) {
      for (const options of [{}, { column: 'nothing' }]) {
        const { fields, rows } = (await assertReads(text, { options, messages: [/^error/] })).preview;
        assert.deepEqual(
          fields.map(({ name }) => name),
          ['who', 'what'],
        );
        assert.deepEqual(
          rows.map(({ fields }) => fields.join()),
          ['ann,7', 'bob,8'],
        );
      }
    }
  });

  it('shows the page of each address in a list', async () => {
    const { rows } = (await read('112, 205', { pageSize: 100 })).preview;
    assert.deepEqual(
      rows.map(({ fields, requests }) => `${fields} ${requests}`),
      ['112 1', '205 2'],
    );
  });

  it('links a JSON record to all its requests', () => {
    const reading = parseTrace('[{"é": 0, "hash_ids": [1, 2]}, {"hash_ids": [1, 3, 4]},\n {"hash_ids": [\n5]}]');
    assertMessages(reading, []);
    const { first, span, range } = reading.sourceMap.tokenAt({ line: 0, column: 40 });
    assert.deepEqual([first, span, range.start.column, range.end.column], [2, 3, 31, 54]);
    assert.deepEqual([pagesOf(reading)[5], reading.sourceMap.rangeOf(5).start], ['5', { line: 1, column: 1 }]);
  });
});

describe('the profile of a workload', () => {
  it('agrees with counting and sorting', () => {
    const pages = Array.from({ length: 20_000 }, (_, index) =>
      String(Math.floor(3000 * (((index * 7919) % 20_011) / 20_011) ** 4)),
    );
    const counts = new Map();
    for (const page of [...pages, 'x']) counts.set(page, (counts.get(page) ?? 0) + 1);
    const sorted = [...counts].sort((a, b) => b[1] - a[1]);
    const profile = profileTrace(parseTrace(`${pages.join(' ')} "x"`).trace);
    const once = sorted.filter(([, count]) => count === 1).length;
    assert.deepEqual(
      [profile.requests, profile.distinct, profile.seenOnceShare],
      [20_001, counts.size, once / counts.size],
    );
    assert.deepEqual(
      profile.hottest.map(({ page, requests }) => [page, requests]),
      sorted.slice(0, 10),
    );
    for (const { rank, requests } of profile.popularity) assert.equal(requests, sorted[rank - 1][1]);
    assert.deepEqual([profile.popularity[0].rank, profile.popularity.at(-1).rank], [1, counts.size]);
    assert.ok(profile.popularity.length < 80);
  });
});
