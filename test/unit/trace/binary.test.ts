import assert from 'node:assert/strict';
import { Random } from '../../../src/base/seeded-random';
import { parseTrace } from '../../../src/trace/parse';
import { readTrace } from '../../../src/trace/read';
import { assertMessages, chunked, integers, oracleRecords, pagesOf } from './helpers';

const random = new Random('binary');
const draw = (length, make) => Array.from({ length }, (_, index) => make(index));

async function assertBinary(bytes, format, ids, options) {
  const reading = await readTrace(chunked(bytes, 1001), options);
  assertMessages(reading, []);
  assert.equal(reading.trace.format, format);
  assert.deepEqual(pagesOf(reading), ids.map(String));
}

describe('binary formats', () => {
  const workloads = {
    'a few ids': [1, 2, 3, 4, 1, 2, 5, 1, 2, 3, 4, 5],
    'a scan': draw(30000, (index) => index),
    'a loop': draw(600, (index) => index % 6),
    'skewed ids': draw(5000, () => Math.floor(1e6 * random.unit() ** 4)),
    'ids below 100': draw(999, () => random.below(100)),
  };
  for (const [name, ids] of Object.entries(workloads)) {
    it(`detects the width and byte order of ${name}`, async () => {
      for (const format of ['u32le', 'u32be', 'u64le', 'u64be']) {
        await assertBinary(integers(ids, Number(format.slice(1, 3)), format.endsWith('le')), format, ids);
      }
    });

    it(`detects oracle-general records of ${name}, whatever their next field says`, async () => {
      for (const next of [() => -1, () => 0, (index) => index + 5, () => 2n ** 63n - 1n, () => 2n ** 50n]) {
        await assertBinary(oracleRecords(ids, { next }), 'oracle-general', ids);
      }
      await assertBinary(oracleRecords(ids, { time: () => 0xfeff }), 'oracle-general', ids);
    });
  }

  it('keeps all 64 bits', async () => {
    const ids = [2n ** 53n, 2n ** 53n + 1n, 2n ** 64n - 1n, 2n ** 32n, 2n ** 53n];
    await assertBinary(oracleRecords(ids), 'oracle-general', ids);
    await assertBinary(integers(ids, 64, false), 'u64be', ids, { format: 'u64be' });
  });

  it('does not guess the width of hashes and addresses', async () => {
    const hashes = draw(50, () => (BigInt(random.bits30()) << 34n) | (BigInt(random.bits30()) * 15n));
    const files = [
      integers(
        draw(900, () => hashes[random.below(50)]),
        64,
        true,
      ),
      integers(
        draw(900, () => 0x7ffd00000000 + 8 * random.below(5000)),
        64,
        true,
      ),
    ];
    for (const bytes of files) {
      const reading = await readTrace([bytes]);
      assert.deepEqual(pagesOf(reading), [], reading.trace.format);
      assertMessages(reading, [/^error This is binary.*--format with one of .*u64le/]);
      for (const { format } of reading.candidates) assertMessages(await readTrace([bytes], { format }), []);
    }
  });

  it('offers no format for bytes that look like none', async () => {
    const records = (fields) => integers(draw(300, fields).flat(), 32, true);
    const files = [
      records((index) => [index, random.below(9), 4096]),
      records((index) => [7, random.below(9), 4096, 0, 2 ** 31 + 99 * index, 1311, 5, 2 ** 30]),
      records(() => draw(6, () => 4 * random.bits30())),
      Buffer.alloc(4096),
    ];
    for (const bytes of files) {
      const reading = await readTrace([bytes]);
      assertMessages(reading, [/^error This is binary, and looks like none/]);
      assert.deepEqual([pagesOf(reading), reading.candidates], [[], []]);
    }
  });

  it('places a part record', async () => {
    const ids = workloads['a few ids'];
    assertMessages(await readTrace([oracleRecords(ids).subarray(0, -5)]), [
      /record 12, at byte 264, has only 19 of its 24/,
    ]);
    assertMessages(await readTrace([integers(ids, 32, false).subarray(0, -1)]), [/record 12, at byte 44, has only 3/]);
    assertMessages(await readTrace([integers(ids, 64, true).subarray(0, -4)]), [/record 12, at byte 88, has only 4/]);
  });

  it('names files that are no traces', async () => {
    const tar = Buffer.alloc(1024).fill('ustar\0', 257, 263);
    const files = { zip: 'PK\x03\x04\0\0', spreadsheet: 'PK\x03\x04..[Content_Types]', bzip2: 'BZh91AY&SY', tar };
    for (const [name, bytes] of Object.entries(files)) {
      assertMessages(await readTrace([Buffer.from(bytes)]), [new RegExp(`^error This is .*${name}`)]);
    }
  });

  it('refuses a binary format for a text', () => {
    assertMessages(parseTrace('1 2', { format: 'u32le' }), [/is binary, and this is text/]);
  });
});
