// Files as the tools and teachers of each kind write them.
import assert from 'node:assert/strict';
import { readTrace } from '../../../src/trace/read';
import { assertMessages, assertReads, itReads, linesOf, pagesOf, read } from './helpers';

const TIME = '[10/Oct/2000:13:55:36 -0700]';
/** Two requests for /a, with `a` and then `b` in place of the % of a line. */
const twice = (line, a = 'x.com', b = 'y.com') => [a, b].map((part) => `${line.replace('%', part)}\n`).join('');
const GET = '"GET /a HTTP/1.1" 200 5';

describe('web logs', () => {
  itReads([
    [twice(`% client.example.org - - ${TIME} ${GET}`), {}, 'x.com:/a y.com:/a'],
    [twice(`% 10.0.0.1 - - ${TIME} ${GET}`, '1.2.3.4', '-'), {}, '/a /a'],
    [twice(`% - Ann Lee ${TIME} ${GET}`), {}, '/a /a'],
    [twice(`Oct 10 13:55:36 web nginx[12]: % - - ${TIME} ${GET}`), {}, '/a /a'],
    [twice(`[2016-04-15T20:17:00.310Z] ${GET}`), {}, '/a /a'],
    [twice(`::1 - - ${TIME} "GET /a"% HTTP/1.1" 200 5`), {}, '/a"x.com /a"y.com'],
    [twice(`::1 - - ${TIME} "GET /a"%" HTTP/1.1" 200 5 "-" "b"`), {}, '/a"x.com" /a"y.com"'],
    [twice(`::1 - - ${TIME} "GET /a"%" 200 5`), {}, '/a"x.com /a"y.com'],
    [twice(`::1 - - ${TIME} "GET /a" 200 5 "-" "% HTTP/1.1"`), {}, '/a /a'],
    [
      twice(`${'5f'.repeat(32)} % ${TIME} ::1 - 3E57 REST.GET.OBJECT a "GET /a HTTP/1.1" 200 - 5 5 7 - "-" "b"`),
      {},
      'x.com:/a y.com:/a',
    ],
    ['#Fields: s-sitename cs-uri-stem\nW3SVC1 /a\nW3SVC2 /a\n', {}, 'W3SVC1:/a W3SVC2:/a'],
    ['#Fields: cs-method cs-uri-stem\nGET /a\n#Fields: cs-uri-stem\n/b\n', {}, '/a /b'],
  ]);

  for (const rest of [`% ${GET}`, `"%" ${GET}`, `${GET} "-" "a b" "-" "%"`]) {
    it(`name a site that stands as in ${rest}`, async () => {
      const text = twice(`::1 - - ${TIME} ${rest}`);
      const { diagnostics } = await assertReads(text, { pages: '/a /a', messages: [/different sites/] });
      const [better, same] = diagnostics[0].message.match(/key=\S+/g);
      await assertReads(text, { options: { fields: better }, pages: 'x.com:/a y.com:/a' });
      await assertReads(text, { options: { fields: same }, pages: '/a /a' });
    });
  }

  it('give their times, and a table is not refused for a time that it cannot read', async () => {
    const timeIn = async (text) =>
      (await assertReads(text, { options: { columns: ['time'] } })).trace.columns.time?.[0];
    assert.equal(await timeIn(`a - - [02/Jan/1970 00:00:01] ${GET}`), 86_401);
    assert.equal(await timeIn(`a [01:00:00:02] ${GET}`), 86_402);
    assert.equal(await timeIn('time,key\n12/31/24 5 PM,a\n'), undefined);
  });
});

describe('other logs', () => {
  const monitor = (...commands) => commands.map((words) => `1.5 [0 lua] "${words.replaceAll(' ', '" "')}"\n`).join('');
  const events = (action) => linesOf(3, (row) => `8,0 3 ${row} 0.00${row} 697 ${action} R 8 + 8 [cat]`);
  itReads([
    [monitor('RENAME a b', 'BLPOP c d 0', 'SMOVE e f x', 'SUNIONSTORE g h'), {}, '0:a 0:b 0:c 0:d 0:e 0:f 0:g 0:h'],
    [events('D'), {}, [], /^error .* left out as an event other than Q/],
    ['0x1000 P_LOCK_RD 1\n0x2000 BOFF 2\n0x3000 P_LOCK_WR 3\n', { readsOnly: true }, '0x1 0x3'],
    ['LD 0x1680\nST 0x2680\nRD 0x3680\nWR 0x4680\n', { readsOnly: true }, '0x1 0x3'],
    [`${'r 100a 4\n'.repeat(3)}c 0 0\nv 0 0\n`, {}, '0x1 0x1 0x1', /2 lines.* commands to the cache/],
    ['0 W 0x16\n2 R 0x26 0x40\n4 W 0x16\n1 R 0x36 0x41\n', {}, undefined, /"W" is counted, but may be a field/],
  ]);

  it('include the longer records of ChampSim’s CloudSuite traces', async () => {
    const bytes = Buffer.alloc(96 * 3);
    for (let record = 0; record < 3; record++) {
      bytes.writeBigUInt64LE(0x400000n, 96 * record);
      bytes.writeBigUInt64LE(BigInt(4096 * (record + 1)), 96 * record + (record === 1 ? 24 : 56));
    }
    assert.deepEqual(pagesOf(await readTrace([bytes])), ['0x1', '0x2', '0x3']);
    assert.deepEqual(pagesOf(await readTrace([bytes], { readsOnly: true })), ['0x1', '0x3']);
  });

  it('do not include the drafts of lcs', async () => {
    const bytes = Buffer.alloc(600);
    for (const at of [0, 504]) bytes.writeBigUInt64LE(0x123456789abcdef0n, at);
    bytes.write('<IQIQ', 8);
    assertMessages(await readTrace([bytes]), [/^error .* before version 1/]);
  });
});

describe('headers', () => {
  itReads([
    ['offset,size\n4112384.0,4096.0\n1e+05,1\n', {}, '1004 24'],
    ['address\n4112384.0\n8192.0\n', { pageSize: 4096 }, '1004 2'],
    ['offset,size\n0,1\n1.23457E+15,1\n', {}, '0', /^error 3:1/],
    ['Timestamp,Response,IOType,LUN,Offset,Size\n', {}, [], /^error .* a header, but no rows/],
    ['relative_unix\thashed_path_query\tresponse_size\tttfb\n', {}, [], /^error .* no requests/],
    ['filename,file_offset,application,c_time,io_zone,redundancy_type,op_type\n', {}, [], /^error .* no requests/],
    ['file,offset\na,"4,096"\na,"8,192"\n', {}, 'a a', /"offset" is not used/],
    ['lba,size\n8,8 KB\n', { pageSize: 4096 }, '1', /"size" holds more than digits/],
    ['pid,dev,block\n1,0,8\n2,0,8\n', {}, '0:8 0:8'],
    ['pid,inode,page\n1,5,8\n2,5,8\n', {}, '5:8 5:8'],
    ['pid,block\n1,8\n2,8\n', {}, '8 8', /"pid" is not used/],
    ['pid,virtual_page\n1,8\n2,8\n', {}, '1:8 2:8'],
    ['device,page\nphone,/home\ndesktop,/home\n', {}, '/home /home'],
    ['drive,offset,size\nC,0,4096\nD,0,4096\n', {}, 'C:0 D:0'],
    ['offset_sectors,size_sectors\n0,8\n8,16\n', { pageSize: 4096 }, '0 1 2'],
    [
      'Timestamp,VolumeID,Offset,Size,IOType\n1538323200,7,16,16,0\n1538323200,7,32,8,1\n',
      { pageSize: 4096 },
      '7:2 7:3 7:4',
    ],
    ['key,is_write\na,0\nb,1\n', { readsOnly: true }, 'a'],
    ['page,repeat\n1,0\n2,0\n1,1\n', {}, '1 2 1'],
    ['lba,op\n8,R\n9,R\n16,R\n', { pageSize: 8 }, '1 1 2'],
    ['block,nblocks\n8,2\n16,1\n', {}, '8 16', /--fields offset=block,length=nblocks with --page-size 1 /],
    ['block,nblocks\n8,2\n16,1\n', { fields: 'offset=block,length=nblocks', pageSize: 1 }, '8 9 16'],
    ['time,page\n0,1\n1,2\n', { pageSize: 4096 }, '0 0', /all in one page; .* --fields address=page /],
    ['time,page\n0,1\n1,2\n', { pageSize: 4096, fields: 'address=page' }, '0 0'],
  ]);

  it('change nothing in a file whose directives have settled how it is read', async () => {
    for (const [text, pages] of [
      ['@format csv\npid,page\n1,4\n2,4\n', ['4', '4']],
      ['@column key\nkey,op,op_count\na,GET,2\n', ['a']],
      ['@page-size 4\n1 2 3 4 5 x', ['1', '2', '3', '4', '5', 'x']],
    ] as const) {
      const reading = await read(text);
      assertMessages(reading, [/^warning/]);
      assert.deepEqual(pagesOf(reading), pages);
    }
  });
});

describe('addresses in exercises', () => {
  itReads([
    ['010FH, 2A0H, 1FFh', { pageSize: 256 }, '0x1 0x2 0x1'],
    ['0x0000_1000 0x0000_2000 0x1fff', { pageSize: 4096 }, '0x1 0x2 0x1'],
    ['0b00010010 0b00100001 0b00010111', { pageSize: 16 }, '1 2 1'],
    ['0B10 0B01 0C00', { pageSize: 256 }, '0xb 0xb 0xc'],
    ['1A 2B 1C', { pageSize: 16 }, '0x1 0x2 0x1'],
    ['1,024 2,048', { pageSize: 100 }, undefined, /comma separates two addresses/],
    ['100,200,300', { pageSize: 100 }, '1 2 3'],
  ]);
});
