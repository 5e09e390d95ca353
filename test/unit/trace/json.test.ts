import assert from 'node:assert/strict';
import { readTrace } from '../../../src/trace/read';
import { assertMessages, assertReads, chunked, itReads, linesOf, pagesOf } from './helpers';

const PAGES = [1, 2, 1, 3];
const pretty = (value) => JSON.stringify(value, null, 2);

describe('an object around the trace', () => {
  itReads([
    [pretty({ id: 'run 1', k: [3], trace: PAGES }), {}, '1 2 1 3'],
    [pretty({ page_size: 4096, frames: 3, reference_string: PAGES }), {}, '1 2 1 3'],
    [pretty({ meta: { id: 7 }, data: { events: PAGES.map((key, t) => ({ t, key })) }, done: true }), {}, '1 2 1 3'],
    [pretty({ events: PAGES.map((v, u) => ({ u, v })) }), { column: 'v' }, '1 2 1 3'],
    [pretty({ events: PAGES.map((v, u) => ({ u, v })) }), { column: 'events.u' }, '0 1 2 3'],
    ['{"trace": [[1, "R"], [2, "W"], [3, "R"]]}', { readsOnly: true }, '1 3'],
    ['{"trace": [[100, 1], [101, 2]]}', {}, [], /^error .* which column/],
    ['{"op": ["R", "W", "R"], "page": [1, 2, 3]}', { readsOnly: true }, '1 3'],
    ['{"warm": [7, 8], "run": [1, 2, 1]}', {}, '1 2 1', /"warm" is left out; give --column warm/],
    ['{"warm": [7, 8], "run": [1, 2, 1]}', { column: 'warm' }, '7 8', /"run" is left out/],
    ['{"a": [{"key": 1}], "b": [{"key": 2}, {"key": 3}, {"key": 4}]}', { column: 'a' }, '1', /"b" is left out/],
    ['{"id": 1, "trace": [\n {"key": 1},\n {"key": 2,}\n]}', {}, '1', /^error 3:2 .* not valid JSON/],
    ['{"trace": [1, 2], "k": 3\n', {}, '1 2', /^error .* not closed/],
  ]);

  it('may be longer than a record, and so may a list that comes before the wanted one', async () => {
    const keys = Array.from({ length: 600_000 }, (_, index) => `key${index % 1000}`);
    const bytes = Buffer.from(JSON.stringify({ times: keys.map((_, index) => 1e7 + index), keys }));
    const reading = await readTrace(chunked(bytes, 100_003), { column: 'keys' });
    assertMessages(reading, [/"times" is left out/]);
    assert.deepEqual(pagesOf(reading), keys);
    assertMessages(await readTrace([bytes]), [/"keys" is left out; give --column keys/]);
  });
});

describe('JSON records that differ', () => {
  const late = `${linesOf(300, () => '{"key":"a"}')}{"key":"b","op":"SET","op_count":2,"note":1}\n`;
  const as = Array(300).fill('a');

  it('name a field that comes after the sample, and use it when asked', async () => {
    await assertReads(late, { pages: [...as, 'b'], messages: [/^warning 301:1 .* field "op",/, /field "op_count",/] });
    await assertReads(late, { options: { fields: 'op=op,count=op_count' }, pages: [...as, 'b', 'b'] });
    await assertReads(late, { options: { fields: 'op=op,ignore=op_count', readsOnly: true }, pages: as });
    const options = { fields: 'op=op,count=op_count,size=weight' };
    await assertReads(late, { options, messages: [/^error No record has a field named "weight"/] });
  });

  itReads([
    [
      '{"key":"a"}\n{"key":"b","op":"SET"}\n{"key":"c","op":"GET"}\n{"key":"d","op":"GET"}',
      { readsOnly: true },
      'a c d',
    ],
    ['{"e":[{"key":1,"op_count":2},{"key":2}]}\n{"e":[]}', {}, [], /^error 1:1 .* one "e.op_count" for each request/],
    ['{"e":[{"key":1,"op_count":2},{"key":2}]}\n{"e":[]}', { fields: 'ignore=op_count' }, '1 2'],
    [`{'key': 'a', 'op': 'GET', 'user': None}\n{'key': "it's", 'op': 'GET', 'user': 7}\n`, {}, "a it's"],
  ]);
});
