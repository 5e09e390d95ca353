import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRequire } from 'node:module';
import { builtFile } from '../../support/cli';
import { parseTrace } from '../../../src/trace/parse';
import { writeTrace } from '../../../src/trace/write';

const { compare, readTraceFile } = createRequire(__filename)(builtFile('index.js'));

const folder = process.env.PAGING_LAB_TRACES;

describe('miss counts on public traces', () => {
  if (!folder) {
    it('need PAGING_LAB_TRACES, a folder with the traces and expected.tsv');
    return;
  }
  const rows = readFileSync(join(folder, 'expected.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));
  for (const file of new Set(rows.map(([name]) => name))) {
    it(file, async () => {
      const trace = await readTraceFile(join(folder, file));
      const expected = rows.filter(([name]) => name === file).map((row) => row.slice(1, 6).join(' '));
      const actual = expected.map((row) => {
        const [, , k, policy, misses] = row.split(' ');
        const [result] = compare(trace, { k: Number(k), policies: [policy] });
        assert.equal(result.method, 'exact', row);
        return [
          trace.requests.length,
          trace.distinct,
          k,
          policy,
          misses.includes('.') ? result.misses.toFixed(6) : result.misses,
        ].join(' ');
      });
      assert.deepEqual(actual, expected);
    });
  }

  for (const file of readdirSync(folder).filter((name) => !/\.(?:md|tsv)$/.test(name))) {
    it(`${file} needs no option, and converts to the same requests`, async () => {
      const trace = await readTraceFile(join(folder, file));
      assert.deepEqual(
        trace.warnings.filter(({ message }) => !/output of Valgrind/.test(message)),
        [],
      );
      const copy = parseTrace([...writeTrace(trace)].join(''));
      assert.deepEqual(copy.diagnostics, []);
      assert.deepEqual(copy.trace.requests, trace.requests);
    });
  }

  it('reads one trace alike as text, CSV and binary records', async () => {
    const [text, ...others] = await Promise.all(
      ['txt', 'csv', 'oracleGeneral.bin'].map((kind) => readTraceFile(join(folder, `cloudPhysicsIO.${kind}.gz`))),
    );
    const namesOf = ({ distinct, names }) => Array.from({ length: distinct }, (_, page) => names.nameOf(page));
    for (const other of others) {
      assert.deepEqual(other.requests, text.requests);
      assert.deepEqual(namesOf(other), namesOf(text));
    }
  });
});
