// The page table gives the ids that a Map would, in and out of its kernel, and with or without a second thread.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { plainMemory } from '../../../src/base/memory';
import { Random } from '../../../src/base/seeded-random';
import { hashOfText } from '../../../src/trace/pages/page-hashes';
import { ABSENT, PageTable } from '../../../src/trace/pages/page-table';
import { readTrace } from '../../../src/trace/read';
import { chunked, outcomeOf } from './helpers';

function textBatch(names) {
  const parts = names.map((name) => Buffer.from(name));
  let end = 0;
  const ends = Int32Array.from(parts, ({ length }) => (end += length));
  const starts = ends.map((end, index) => end - parts[index].length);
  const hashes = Int32Array.from(parts, (part) => hashOfText(part, 0, part.length));
  return { bytes: Buffer.concat(parts), starts, ends, hashes };
}

/** Two texts of one length and one hash, which only their bytes tell apart. */
function collision(prefix) {
  const seen = new Map();
  for (let number = 0; ; number++) {
    const text = Buffer.from(prefix + (Math.imul(number, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0'));
    const hash = hashOfText(text, 0, text.length);
    if (seen.has(hash)) return [seen.get(hash), String(text)];
    seen.set(hash, String(text));
  }
}

function helperThread() {
  const entry = JSON.stringify(join(__dirname, '../../../src/trace/pages/page-queue.ts'));
  return new Worker(
    `const { parentPort } = require('node:worker_threads');
     const { helpLookUp } = require(${entry});
     parentPort.on('message', (queue) => helpLookUp(queue, () => new Promise(setImmediate)).then(() => parentPort.postMessage('done')));
     parentPort.postMessage('ready');`,
    { eval: true, execArgv: ['-r', 'tsx/cjs'] },
  );
}

describe('the page table', () => {
  let thread;
  before(() => once((thread = helperThread()), 'message'));
  after(() => thread.terminate());

  const HELPERS = {
    alone: undefined,
    'with a helper that never comes': () => () => {},
    'with a helper': () => (queue) => thread.postMessage(queue),
  };
  for (const [name, borrowHelper] of Object.entries(HELPERS)) {
    it(`numbers pages of every kind in order of arrival, ${name}`, () => {
      const random = new Random('pages');
      const table = new PageTable(plainMemory, borrowHelper);
      const known = new Map();
      const twins = [...collision(''), ...collision('sixteen bytes in')];
      const number = () => random.below(2 ** random.below(19));
      const text = () => (random.below(50) ? `${'x'.repeat(random.below(40))}k${number()}` : twins[random.below(4)]);
      const [expected, found] = [[], []];
      const expect = (key) => expected.push(known.get(key) ?? known.set(key, known.size).size - 1);
      for (let round = 0; round < 700; round++) {
        const length = random.below(2 ** random.below(12));
        const ids = new Int32Array(length + 1).subarray(round % 2).subarray(0, length);
        const kind = round === 0 ? 0 : random.below(4);
        const lows = Int32Array.from(ids, number);
        found.push(ids);
        if (kind === 1) {
          lows.forEach((low) => expect(`0:${low}`));
          table.ofIntegers(lows, 2 ** 18, ids);
        } else if (kind === 2) {
          const [highs, volumes] = [0, 1].map(() => lows.map(() => random.below(2)));
          lows.forEach((low, i) => expect(`${volumes[i]}:${highs[i] * 2 ** 32 + low}`));
          table.ofManyHalves(highs, lows, ids, volumes);
        } else {
          const names = Array.from(ids, text);
          const batch = textBatch(names);
          names.forEach(expect);
          if (kind === 3) table.ofTexts(batch, ids);
          else ids.forEach((_, i) => (ids[i] = table.ofText(batch.bytes, batch.starts[i], batch.ends[i])));
        }
      }
      table.close();
      assert.deepEqual(
        found.flatMap((ids) => [...ids]),
        expected,
      );
      table.share();
      const keys = Array.from({ length: table.count }, (_, id) => table.keyOf(id));
      assert.deepEqual(
        keys.map((key) => (typeof key === 'string' ? key : `${key.volume}:${key.value}`)),
        [...known.keys()],
      );
      assert.equal(table.ofText(Buffer.from('absent'), 0, 6), ABSENT);
    });
  }

  it('keeps its pages when they outgrow the kernel’s memory', () => {
    const table = new PageTable(plainMemory, HELPERS['with a helper']);
    const [count, batch] = [3_200_000, 4000];
    const highs = new Int32Array(batch).fill(7);
    const [first, again] = [0, 1].map(() => {
      const ids = new Int32Array(count);
      for (let start = 0; start < count; start += batch)
        table.ofManyHalves(
          highs,
          highs.map((_, i) => start + i),
          ids.subarray(start, start + batch),
        );
      return ids;
    });
    table.close();
    assert.ok(first.every((id, index) => id === index && again[index] === index));
    assert.deepEqual([table.count, table.ofHalves(7, count - 1), table.ofHalves(7, 0)], [count, count - 1, 0]);
  });

  it('takes a first text after more small integers than its keys had room for', () => {
    const table = new PageTable(plainMemory);
    const [count, batch] = [2_400_000, 4000];
    const ids = new Int32Array(batch);
    for (let start = 0; start < count; start += batch)
      table.ofIntegers(
        ids.map((_, i) => start + i),
        count,
        ids,
      );
    table.ofTexts(textBatch(Array.from(ids, (_, index) => `t${index}`)), ids);
    table.share();
    assert.deepEqual(
      [ids[7], table.keyOf(count + 7), table.keyOf(count - 1).value],
      [count + 7, 't7', BigInt(count - 1)],
    );
  });

  it('knows each batch at once, even that for which its texts had to move', () => {
    const table = new PageTable(plainMemory);
    const padding = 'x'.repeat(1000);
    for (let first = 0; first < 70_000; first += 100) {
      const batch = textBatch(Array.from({ length: 100 }, (_, index) => `${first + index}${padding}`));
      table.ofTexts(batch, new Int32Array(100));
      assert.equal(table.ofText(batch.bytes, batch.starts[99], batch.ends[99]), first + 99);
    }
  });

  it('does not keep a kernel for a small trace, and still knows its pages', async () => {
    const keys = Array.from({ length: 9000 }, (_, row) => (row % 3 ? (row * 7919) % 1009 : 16_000_000 + (row % 7)));
    const { names, requests } = (await readTrace([Buffer.from(`key\n${keys.join('\n')}`)], { format: 'csv' })).trace;
    assert.equal(names.table.direct.buffer.byteLength, names.table.direct.byteLength);
    assert.deepEqual(
      keys.map((key) => names.idOf(String(key))),
      [...requests],
    );
  });

  const FILES = {
    'a table with odd rows': ['time,key', (row) => `${row},${row % 7001 ? 'user' : 'é'}:${(row * row) % 30_011}`],
    'a table with counts': [
      'offset,length,count',
      (row) => `${2 ** 40 + 4096 * ((row * row) % 30_011)},9000,${row % 501 ? 1 : 3}`,
    ],
    'a trace with repeats': [
      '@k 3\n1 99999999999',
      (row) => (row % 9001 ? `${(row * row) % 30_011} ${row}` : '(1 2)*3 5..900'),
    ],
  } as const;
  for (const [name, [head, rowOf]] of Object.entries(FILES)) {
    it(`gives ${name} the same requests while its batches wait`, async () => {
      const bytes = Buffer.from([head, ...Array.from({ length: 60_000 }, (_, row) => rowOf(row + 1))].join('\n'));
      let lent = 0;
      const borrowHelper = () => () => void lent++;
      const [waiting, direct] = [await readTrace(chunked(bytes, 70_001), { borrowHelper }), await readTrace([bytes])];
      assert.ok(lent > 0 && direct.trace.requests.length >= 60_000);
      assert.deepEqual(outcomeOf(waiting), outcomeOf(direct));
    });
  }
});
