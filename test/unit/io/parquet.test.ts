import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readTraceBytes } from '../../../src/io/read-bytes';
import { readTraceFile } from '../../../src/io/read-file';
import { assertMessages, pagesOf } from '../trace/helpers';

/** Written by pyarrow, in two groups of rows: row i has the id i² mod 23, and every third row is a SET. */
const pathOf = (name) => join(__dirname, `../../fixtures/parquet/${name}.parquet`);
const ids = Array.from({ length: 300 }, (_, row) => (row * row) % 23);
const keys = ids.map((id) => `k${id}`);
const bytes = readFileSync(pathOf('snappy'));

describe('Parquet', () => {
  for (const codec of ['snappy', 'gzip', 'zstd']) {
    it(`reads pages in ${codec}`, async () => {
      const reading = await readTraceFile(pathOf(codec), { columns: ['size', 'time'] });
      assertMessages(reading, []);
      assert.deepEqual([reading.trace.format, pagesOf(reading), reading.preview.writes], ['parquet', keys, 100]);
      assert.deepEqual(
        [...reading.trace.columns.size],
        ids.map((id) => 100 + id),
      );
      assert.deepEqual(
        [...reading.trace.columns.time],
        ids.map((_, row) => 1.7e9 + row / 2),
      );
    });
  }

  it('takes any column as the key', async () => {
    const pagesBy = async (fields) => pagesOf(await readTraceBytes(bytes, { fields }));
    assert.deepEqual(
      await pagesBy('key=wide'),
      ids.map((id) => String(2n ** 64n - 1n - BigInt(id))),
    );
    assert.deepEqual(
      await pagesBy('key=request.user+key'),
      keys.map((key, row) => `u${row % 2}:${key}`),
    );
    assert.equal(new Set(await pagesBy('key=raw')).size, new Set(ids).size);
  });

  it('reads a list as several requests', async () => {
    const reading = await readTraceFile(pathOf('lists'));
    assert.deepEqual(pagesOf(reading), ['1', '2', '3', '1', '2', '4']);
    assertMessages(reading, [/^warning The row 3 is skipped as having no key/]);
  });

  it('is read inside gzip', async () => assert.deepEqual(pagesOf(await readTraceBytes(gzipSync(bytes))), keys));

  it('says what is wrong', async () => {
    assertMessages(await readTraceFile(pathOf('brotli')), [/^error .* BROTLI; write it with snappy/]);
    assertMessages(await readTraceBytes(bytes.subarray(0, -9)), [/^error The Parquet file is truncated/]);
    assertMessages(await readTraceBytes(bytes, { format: 'csv' }), [/^error This is a Parquet file/]);
    assertMessages(await readTraceBytes(Buffer.from('1 2'), { format: 'parquet' }), [/^error This is not a Parquet/]);
    assertMessages(await readTraceBytes(bytes, { column: 'kye' }), [/^error .* no column named "kye".* 2 "key"/]);
  });

  it('ends with requests or an error, whatever byte is damaged', async () => {
    const property = fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, byte) => {
      const { trace, diagnostics } = await readTraceBytes(Uint8Array.from(bytes).with(at, byte));
      assert.ok(trace.requests.length > 0 || diagnostics.some(({ severity }) => severity === 'error'));
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
