import assert from 'node:assert/strict';
import fc from 'fast-check';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { decompressed } from '../../../src/io/decompress';
import { readTraceBytes } from '../../../src/io/read-bytes';
import { readTraceFile } from '../../../src/io/read-file';
import { readTrace } from '../../../src/trace/read';
import { assertMessages, chunked, linesOf, messagesOf, oracleRecords, pagesOf } from '../trace/helpers';
import { ARCHIVES, PAGES, zstdRun } from './archives';

describe('compressed traces', () => {
  for (const [name, archive] of Object.entries(ARCHIVES)) {
    describe(name, () => {
      it('is read in chunks of any size, and joined to others', async () => {
        for (const size of [1, 5, 64, 1e6]) {
          const reading = await readTrace(decompressed(chunked(Buffer.concat([archive, archive]), size)));
          assertMessages(reading, []);
          assert.deepEqual(pagesOf(reading), [...PAGES, ...PAGES]);
        }
      });

      it('is read inside gzip', async () => {
        assert.deepEqual(pagesOf(await readTraceBytes(gzipSync(archive))), PAGES);
      });

      it('reports a truncation at every length', async () => {
        for (let length = 6; length < archive.length; length++) {
          const reading = await readTraceBytes(archive.subarray(0, length));
          assertMessages(reading, [new RegExp(`^error The ${name} data is truncated: it ends at byte ${length}\\.`)]);
        }
      });

      it('reports what follows its end', async () => {
        for (const rest of [Buffer.from('1\n2\n3\n4\n5\n'), archive.subarray(0, 3), archive.subarray(0, 30)]) {
          assertMessages(await readTraceBytes(Buffer.concat([archive, rest])), [/^error .*(damaged|truncated)/]);
        }
      });

      it('never gives other requests for a damaged byte', async () => {
        const place = fc.integer({ min: 6, max: archive.length - 1 });
        const property = fc.asyncProperty(place, fc.integer({ min: 1, max: 255 }), async (at, flip) => {
          const reading = await readTraceBytes(archive.map((byte, index) => (index === at ? byte ^ flip : byte)));
          if (!messagesOf(reading).some((message) => /^error/.test(message))) assert.deepEqual(pagesOf(reading), PAGES);
        });
        await fc.assert(property, { seed: 1, numRuns: 150 });
      });

      it('can be cancelled, and read afterwards', async () => {
        const long = Buffer.concat(Array(100).fill(archive));
        const stop = new Error('cancelled');
        const progress = () => assert.fail(stop);
        await assert.rejects(readTraceBytes(long, { progress }), (error) => error === stop);
        const readings = await Promise.all([readTraceBytes(long), readTraceBytes(archive)]);
        assert.deepEqual(
          readings.map(({ trace }) => trace.requests.length),
          [300_000, 3000],
        );
      });
    });
  }

  it('detects the format and encoding inside', async () => {
    assert.deepEqual(pagesOf(await readTraceBytes(gzipSync(oracleRecords([7, 8])))), ['7', '8']);
    assert.deepEqual(pagesOf(await readTraceBytes(gzipSync(Buffer.from('\ufeffa b', 'utf16le')))), ['a', 'b']);
  });

  it('refuses bombs', async () => {
    assertMessages(await readTraceBytes(zstdRun(0, 80_000)), [/^error This is binary/]);
    assertMessages(await readTraceBytes(zstdRun(97, 80_000)), [/64 KiB/]);
    assertMessages(await readTraceBytes(zstdRun(32, 80_000)), [/4 MiB/]);
    assertMessages(await readTraceBytes(zstdRun(97, 2, 31)), [/window over 128 MiB/]);
    assertMessages(await readTraceBytes(gzipSync(gzipSync(gzipSync(ARCHIVES.gzip)))), [/limit of 3 times/]);
  });
});

describe('files', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'paging-lab-'))));
  after(() => rmSync(folder, { recursive: true }));

  it('go by content, not by name, and report progress', async () => {
    const text = linesOf(400_000, (row) => (row * 7919) % 100_003);
    for (const [name, bytes] of [
      ['plain.gz', text],
      ['packed.csv', gzipSync(text)],
    ]) {
      writeFileSync(join(folder, name), bytes);
      const shares = [];
      const { trace } = await readTraceFile(join(folder, name), { progress: (share) => shares.push(share) });
      assert.deepEqual([trace.requests.length, trace.distinct], [400_000, 100_003]);
      assert.deepEqual(shares, shares.toSorted());
      assert.ok(shares[0] < 0.5 && shares.at(-1) > 0.5 && shares.at(-1) <= 1, shares.join());
    }
  });

  it('say why they cannot be read', async () => {
    assertMessages(await readTraceFile(join(folder, 'absent')), [/^error There is no such file/]);
    assertMessages(await readTraceFile(folder), [/^error This is a folder/]);
    assertMessages(await readTraceBytes(new Uint8Array(0)), [/^error The trace has no requests/]);
  });
});
