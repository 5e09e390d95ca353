import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTraceFile } from '../../../src/io/read-file';
import { parseTrace } from '../../../src/trace/parse';
import { assertMessages, figuresOf, messagesOf, optionsIn } from './helpers';

const folder = join(__dirname, '../../fixtures/inputs');
const rows = readFileSync(join(folder, 'expected.tsv'), 'utf8').split(/\r?\n/).slice(1).filter(Boolean);

/** The files whose released meaning stays. Their warning must lead to the figures, by these options or by its fix. */
const WARNED = {
  'dec-addr-rw.txt': '--base 10',
  'rw-block-7digits.txt': '--base 10 --page-size 1',
  'pid-last.txt': '--fields key=3',
  'rw-colon.txt': 'fix',
  'minus-one-end.txt': 'fix',
};

describe('files as engineers and students bring them', () => {
  for (const [file, flags, requests, distinct, misses, words] of rows.map((row) => row.split('\t'))) {
    it(`${file} ${flags}`, async () => {
      const path = join(folder, file);
      const k = Number(/-k (\d+)/.exec(flags)[1]);
      let reading = await readTraceFile(path, optionsIn(flags));
      const advice = WARNED[file];
      if (advice) {
        assertMessages(reading, [new RegExp(`^warning .*(?:${words})`, 'i')]);
        const [{ message, fixes }] = reading.diagnostics;
        if (advice === 'fix') {
          const [{ range, newText }] = fixes;
          const text = readFileSync(path, 'utf8');
          reading = parseTrace(text.slice(0, range.start.column) + newText + text.slice(range.end.column));
        } else {
          for (const flag of advice.split(/ (?=--)/)) assert.ok(message.includes(flag), message);
          reading = await readTraceFile(path, optionsIn(`${flags} ${advice}`));
        }
      }
      assert.deepEqual(
        messagesOf(reading).filter((message) => advice || !words || /^error/.test(message)),
        [],
      );
      assert.deepEqual(figuresOf(reading, k), [requests, distinct, misses].map(Number));
    });
  }
});
