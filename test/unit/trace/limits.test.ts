import assert from 'node:assert/strict';
import { InputError } from '../../../src/base/diagnostic';
import { parseTrace } from '../../../src/trace/parse';
import { readTrace } from '../../../src/trace/read';
import { assertMessages, assertReads, chunked, linesOf } from './helpers';

describe('limits', () => {
  const refusals = [
    ['nested repeats', '(((a)*9999)*9999)*9999', /200 million requests/],
    ['a huge range', '1..1e18', /200 million requests/],
    ['repeats that add up', 'a*100000000 b*100000001', /200 million requests/],
    ['a range of too many pages', '0..50000000', /50 million distinct/],
    ['ranges that add up', '1..30000000 40000001..70000000', /50 million distinct/],
    ['a huge ARC count', '@format arc\n1 1000000000000 0 0', /200 million requests/],
    ['a huge block request', '1,a,0,Read,0,900000000000000,1', /200 million requests/],
    ['an offset that a double would round', '@format spc\n0,9007199254740991,512,R,0', /2\^53/],
    ['a huge count', 'key,op,op_count\na,GET,999999999999', /200 million requests/],
    ['a huge range in a table', 'offset,length\n0,900000000000000\n0,1', /200 million requests/],
    ['deep JSON', `{"key":${'['.repeat(99)}`, /64 deep/],
    ['a long JSON record', `{"key":"a","note":"${'a'.repeat(5 << 20)}"}`, /4 MiB/],
    ['a long compound key', `@fields key=1+2\n1,2\n${'1'.repeat(40000)},${'2'.repeat(40000)}`, /64 KiB/],
    ['deep groups', `${'('.repeat(65)}a${')'.repeat(65)}`, /64 deep/],
    ['a long name', 'a'.repeat(65537), /64 KiB/],
    ['a long quoted name', `"${'a'.repeat(65537)}"`, /64 KiB/],
    ['a long key', `@format lines\n${'a'.repeat(65537)}`, /64 KiB/],
    ['a long line', `@format csv\nkey,n\na,${'1'.repeat(5 << 20)}`, /4 MiB/],
    ['a huge initial cache', '@initial 1..999999999\n1', /2 million values/],
  ];
  for (const [name, text, limit] of refusals) {
    it(`refuses ${name}`, async () => {
      const { diagnostics, trace } = parseTrace(text);
      assert.match(diagnostics[0].message, limit);
      assert.ok(trace.requests.length < 100);
    });
  }

  it('accepts what is just inside', async () => {
    await assertReads(`${'('.repeat(64)}a${')'.repeat(64)}`, { pages: 'a' });
    await assertReads(`b ${'a'.repeat(65536)}`, { pages: ['b', 'a'.repeat(65536)] });
  });

  it('reads a line longer than the limit on rows', () => {
    assert.equal(parseTrace('12345 '.repeat(800_000)).trace.requests.length, 800_000);
  });

  it('stops endless input that holds no request', async () => {
    const comment = Buffer.from(`# ${'x'.repeat(1 << 16)}\n`);
    const endless = function* () {
      for (;;) yield comment;
    };
    assertMessages(await readTrace(endless()), [/128 MiB in a row without a request/]);
  });

  function* repeated(unit, chunks) {
    const chunk = Buffer.from(unit.repeat(20_000));
    for (let index = 0; index < chunks; index++) yield chunk;
  }

  for (const unit of ['a*9 ', '(é "b c")*5\n', '1..2*9,']) {
    it(`refuses endless ${JSON.stringify(unit)} without reading it`, async () => {
      const reading = await readTrace(repeated(unit, Infinity), { format: 'trace' });
      assertMessages(reading, [/200 million requests/]);
      assert.ok(reading.trace.requests.length < 20_000_000);
    });
  }

  it('reads a repetition that ends, and what follows it, in order', async () => {
    const text = `${'10 200 3\n'.repeat(700_001)}10 4\n${'55 6\n'.repeat(1_200_000)}7 )`;
    const streamed = await readTrace(chunked(Buffer.from(text), 50_001), { format: 'trace' });
    assertMessages(streamed, [/^error 1900003:3 This \) closes no group/]);
    const pages = Array.from(streamed.trace.requests, (page) => ['10', '200', '3', '4', '55', '6', '7'][page]);
    assert.ok(pages.join(' ') === text.slice(0, -2).replaceAll('\n', ' '));
  });

  it('places the fault of an archive after the repetition before it', async () => {
    const broken = function* () {
      yield* repeated('1234\n', 60);
      throw new InputError('Truncated.');
    };
    assertMessages(await readTrace(broken()), [/^error 1200000:1 Truncated/]);
  });

  it('keeps many sparse ids, names and small numbers apart', async () => {
    const spell = (index) => [index, BigInt(index) << 40n, `k${index}`][index % 3];
    const text = linesOf(90_000, (row) => spell(row % 45_000));
    const { trace } = await readTrace([Buffer.from(text)]);
    assert.deepEqual(
      [...trace.requests],
      Array.from({ length: 90_000 }, (_, row) => row % 45_000),
    );
  });
});
