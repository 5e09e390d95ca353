// Seeded inputs, made once and then kept in out/bench.
import { appendFileSync, closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../lib/run.mjs';
import { count, folder, kept, pagingLab } from './measure.mjs';

const RECORD_BYTES = 24;
const ROWS_PER_WRITE = 100_000;

/** From `paging-lab generate`. Its directives choose a small k, and policies that suit it. */
export function workload(...recipe) {
  return kept(join(folder, `${recipe.join('_').replaceAll('-', '')}.trace`), (path) => {
    const file = openSync(path, 'w');
    const [program, ...args] = pagingLab('generate', ...recipe);
    run(program, args, { stdio: ['ignore', file, 'inherit'] });
    closeSync(file);
  });
}

/** At scale 1, ten million requests over a million pages, in each of the forms that the sections need. */
export function zipf(scale) {
  const [requests, pages] = [1e7, 1e6].map((full) => Math.round(full * scale));
  const trace = workload('zipf', '-n', requests, '--pages', pages, '--exponent', 1);
  const form = (ending, write) => () => kept(trace.replace(/trace$/, ending), write);
  const text = () => readFileSync(trace, 'latin1').replace(/^[#@].*\n/gm, '');
  const ids = () => Int32Array.from(text().trim().split(/\s+/));
  // The peer's Belady refuses a file whose name does not hold the format's.
  const records = form('oracleGeneral.bin', (path) =>
    writeFileSync(
      path,
      recordsOf(ids(), () => 1),
    ),
  );
  return {
    title: `${count(requests)} Zipf(1.0) requests over ${count(pages)} pages`,
    trace,
    integers: form('txt', (path) => writeFileSync(path, text())),
    records,
    zstd: form('oracleGeneral.zst', (path) => run('zstd', ['-qf', records(), '-o', path])),
    sized: form('sized.oracleGeneral.bin', (path) => writeFileSync(path, recordsOf(ids(), sizeOf))),
    csv: form('csv', (path) => writeRows(path, ids())),
  };
}

/** From 64 B to 64 KiB, spread evenly on a log axis. */
function sizeOf(id) {
  return Math.round(64 * 1024 ** ((Math.imul(id + 1, 0x9e3779b1) >>> 0) / 2 ** 32));
}

/** In oracleGeneral: time 0, the id, its size, and the number of its next request. */
function recordsOf(ids, sizeOfId) {
  const records = Buffer.alloc(RECORD_BYTES * ids.length);
  const next = new Int32Array(ids.reduce((most, id) => Math.max(most, id)) + 1).fill(-1);
  for (let index = ids.length - 1; index >= 0; index--) {
    const id = ids[index];
    records.writeUInt32LE(id + 1, RECORD_BYTES * index + 4);
    records.writeUInt32LE(sizeOfId(id), RECORD_BYTES * index + 12);
    records.writeBigInt64LE(BigInt(next[id]), RECORD_BYTES * index + 16);
    next[id] = index + 1;
  }
  return records;
}

function writeRows(path, ids) {
  writeFileSync(path, 'time,key,size\n');
  for (let start = 0; start < ids.length; start += ROWS_PER_WRITE) {
    const row = (id, index) => `${start + index},user:${String(id).padStart(7, '0')}:item,4096\n`;
    appendFileSync(path, Array.from(ids.subarray(start, start + ROWS_PER_WRITE), row).join(''));
  }
}
