import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { accessesOf, boundsOf, replay } from './opt-support';

const folder = process.env.PAGING_LAB_TRACES;

const linesOf = (bytes, separator) =>
  String(bytes)
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.trim().split(separator));

/** Rows of [key, size], from CloudPhysics' CSV or from oracleGeneral records of 24 bytes. */
function rowsOf(file) {
  const bytes = gunzipSync(readFileSync(join(folder, file)));
  if (file.includes('.csv')) return linesOf(bytes, ',').map(([, , , size, block]) => [block, Number(size)]);
  return Array.from({ length: bytes.length / 24 }, (_, index) => [
    bytes.readBigUInt64LE(24 * index + 4),
    bytes.readUInt32LE(24 * index + 12),
  ]);
}

describe('bounds on OPT on public traces', () => {
  if (!folder) {
    it('need PAGING_LAB_TRACES, a folder with the traces and expected-sized.tsv');
    return;
  }
  const rows = linesOf(readFileSync(join(folder, 'expected-sized.tsv')), '\t');
  const lowers = rows.filter(([, policy]) => policy === 'opt-lower');
  for (const file of new Set(lowers.map(([name]) => name))) {
    it(file, () => {
      const accesses = accessesOf(rowsOf(file));
      for (const [, , capacity, ...least] of lowers.filter(([name]) => name === file)) {
        const [, , , ...most] = rows.find((row) => row.slice(0, 3).join() === `${file},opt-upper,${capacity}`);
        ['misses', 'bytes'].forEach((goal, column) => {
          const missed = new Uint8Array(accesses.keys.length);
          const { lower, upper } = boundsOf(accesses, Number(capacity), goal, { missed });
          assert.deepEqual([lower, upper], [Number(least[column]), Number(most[column])], `${goal} at ${capacity}`);
          assert.equal(replay(accesses, Number(capacity), goal, missed), upper);
        });
      }
    });
  }
});
