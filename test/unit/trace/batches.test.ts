// The paths that take many records at once give what one record at a time gives.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readTrace } from '../../../src/trace/read';
import { PlainRows } from '../../../src/trace/tables/plain-rows';
import { COLUMN_NAMES } from '../../../src/trace/trace';
import { assertMessages, chunked, integers, outcomeOf, pagesOf } from './helpers';
import { BINARY_LAYOUTS, workload } from './layouts';

const KEYS = {
  names: (id) => `user:${id}`,
  short: (id) => `k${id % 50}`,
  hashes: (id) => (Math.imul(id + 1, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0').repeat(2),
  small: (id) => String(id),
  wide: (id) => String(BigInt(id) << 40n),
};
const ODD_CELLS = [
  '',
  ' a',
  'a ',
  '"a"',
  '"a\nb"',
  'é',
  '007',
  '7.0',
  '0x1f',
  '-7',
  '1E+15',
  '#N/A',
  'a\x01',
  'key',
  'set ',
];
const ODD_LINES = [
  '',
  '# a b c',
  '```',
  '---',
  '*',
  'total|1|get',
  'time|key|op',
  '1|a',
  '1|a|get|',
  '1|a|get|x',
  '\ufeff1|a|get',
  '1||a|get',
];

describe('the plain rows of a table', () => {
  const { start } = PlainRows;
  afterEach(() => (PlainRows.start = start));

  it('are read by the kernel as they are without it', async () => {
    const odd = fc.tuple(fc.nat(2999), fc.nat(3), fc.constantFrom(...ODD_CELLS), fc.constantFrom(...ODD_LINES));
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.values(KEYS)),
      fc.constantFrom(',', '\t', ' ', ';', '|'),
      fc.constantFrom('\n', '\r\n'),
      fc.boolean(),
      fc.array(odd, { minLength: 10, maxLength: 30 }),
      async (keyOf, separator, lineEnd, readsOnly, odds) => {
        // Long enough for the odd rows to come after the sample.
        const rows = Array.from({ length: 6000 }, (_, row) => [
          String(1e15 + row),
          keyOf((row * row) % 1009),
          row % 3 ? 'get' : 'SET',
        ]);
        for (const [row, cell, text, line] of odds) {
          rows[3000 + row] = cell < 3 ? Object.assign(rows[3000 + row], { [cell]: text }) : line.split('|');
        }
        const bytes = Buffer.from([['time', 'key', 'op'], ...rows].map((cells) => cells.join(separator)).join(lineEnd));
        const read = async () => outcomeOf(await readTrace(chunked(bytes, 5003), { readsOnly, column: 'key' }));
        let taken = 0;
        PlainRows.start = (...parts) => {
          const bulk = start(...parts);
          bulk.read = (at) => [PlainRows.prototype.read.call(bulk, at), (taken += bulk.rows)][0];
          return bulk;
        };
        const fast = await read();
        assert.ok(taken > 1000, `${taken} rows`);
        PlainRows.start = () => undefined;
        assert.deepEqual(fast, await read());
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('binary records', () => {
  it('give the same pages and columns in batches as one by one', async () => {
    const bytes = BINARY_LAYOUTS['lcs 5'].write(workload(5000));
    const whole = await readTrace(chunked(bytes, 70_001), { columns: COLUMN_NAMES });
    // A size of two fields is read record by record.
    const single = await readTrace([bytes], { columns: COLUMN_NAMES, fields: 'size=size+size' });
    const { trace, preview } = single;
    assert.deepEqual(whole.trace.columns, { ...trace.columns, size: trace.columns.size.map((size) => size / 2) });
    assert.deepEqual([pagesOf(whole), whole.preview.writes], [pagesOf(single), preview.writes]);
  });

  it('are refused at the one whose size is not exact', async () => {
    const bytes = BINARY_LAYOUTS['lcs 5'].write(workload(5000));
    bytes.writeBigUInt64LE(2n ** 53n, 8192 + 44 * 3000 + 12);
    assertMessages(await readTrace([bytes], { columns: ['size'] }), [/^error The record 3001, .* 2\^53/]);
  });

  it('may mix small and wide ids', async () => {
    const ids = Array.from(
      { length: 9000 },
      (_, index) => BigInt((index * index) % 997) << BigInt(index > 4000 ? index % 50 : 0),
    );
    assert.deepEqual(pagesOf(await readTrace([integers(ids, 64, true)], { format: 'u64le' })), ids.map(String));
  });
});
