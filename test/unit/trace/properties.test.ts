import assert from 'node:assert/strict';
import fc from 'fast-check';
import { FORMATS } from '../../../src/trace/formats/all-formats';
import { packTrace, unpackTrace } from '../../../src/trace/pack';
import { parseTrace } from '../../../src/trace/parse';
import { readTrace } from '../../../src/trace/read';
import { requestOf } from '../../../src/trace/source-map';
import { COLUMN_NAMES } from '../../../src/trace/trace';
import { writePages, writeTrace } from '../../../src/trace/write';
import { chunked, linesOf, messagesOf, outcomeOf, pagesOf } from './helpers';
import { BINARY_LAYOUTS, workload } from './layouts';
import { SAMPLES } from './samples';

const RUNS = { seed: 1, numRuns: 500 };
const PIECES = [
  ...'0179abxRWIL ,;\t\n\r"\'#@*()[]-:=./\\|é→\ufeff\u00a0😀',
  ...['..', '0x', '\r\n', 'key', 'page', 'Read', '@k 2\n', '@metric line\n', '@column 2\n', '9007199254740993'],
  ...['{', '}', '"key":', '$', '>', '@page-size 100\n', '#Fields: cs-uri\n'],
];
const soup = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 40 });
const damagedSample = fc
  .tuple(fc.constantFrom(...SAMPLES), fc.nat(120), fc.nat(3), fc.constantFrom('', ...PIECES))
  .map(([{ text }, at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut));
const texts = fc.oneof(soup, damagedSample);
const options = fc.record(
  {
    format: fc.constantFrom(...FORMATS.map(({ name }) => name)),
    column: fc.constantFrom(1, 2, 'key'),
    pageSize: fc.constantFrom(1000, 2 ** 36),
    readsOnly: fc.boolean(),
    fields: fc.constantFrom(
      'key=1+2',
      'offset=1,length=2',
      'address=2,op=1',
      'key=2,count=1,size=3',
      'ignore=1+2',
      'time=1',
    ),
    base: fc.constantFrom(10, 16),
    columns: fc.constant(COLUMN_NAMES),
  },
  { requiredKeys: [] },
);
/** Leaves out the texts whose counts, though within the limits, would take seconds. */
const isSmall = (text) => !/\d{6}/.test(text.replaceAll('9007199254740993', '')) || !/\.\.|\*| 0 /.test(text);

function assertSound({ trace, diagnostics, preview }) {
  assert.deepEqual(JSON.parse(JSON.stringify(preview)), preview);
  let pages = 0;
  for (const page of trace.requests) {
    assert.ok(page >= 0 && page <= pages);
    if (page === pages) pages++;
  }
  if (diagnostics.some(({ severity }) => severity === 'error')) return;
  assert.equal(trace.distinct, pages);
  for (const column of Object.values(trace.columns)) assert.equal(column.length, trace.requests.length);
  for (let page = 0; page < Math.min(pages, 50); page++) assert.equal(trace.names.idOf(trace.names.nameOf(page)), page);
}

describe('properties of reading', () => {
  it('no bytes make a reader throw', async () => {
    const bytes = fc.oneof(
      fc.uint8Array({ maxLength: 200 }),
      fc.uint8Array({ max: 2, maxLength: 99 }),
      texts.filter(isSmall).map((text) => Buffer.from(text, 'latin1')),
      texts.filter(isSmall).map((text) => Buffer.from(text, 'utf16le')),
    );
    const property = fc.asyncProperty(bytes, options, async (input, chosen) => {
      assertSound(await readTrace([input]));
      // A field with a long number would be a count or a length of millions.
      const isCostly = chosen.fields && /\d{6}/.test(Buffer.from(input).toString().replaceAll('\0', ''));
      const isText = !FORMATS.find(({ name }) => name === chosen.format)?.isBinary;
      assertSound(await readTrace([input], isCostly || !isText ? { ...chosen, fields: undefined } : chosen));
    });
    await fc.assert(property, RUNS);
  });

  it('no damage to a binary layout does either', async () => {
    const files = Object.values(BINARY_LAYOUTS).map(({ write }) => write(workload(20)));
    const change = fc.tuple(fc.nat(700), fc.nat(255));
    const property = fc.asyncProperty(fc.constantFrom(...files), change, fc.nat(70), async (file, [at, byte], cut) => {
      const bytes = Buffer.from(file.subarray(0, file.length - cut));
      bytes[at < 20 ? at : Math.max(0, bytes.length - at)] = byte;
      assertSound(await readTrace(chunked(bytes, 999), { columns: COLUMN_NAMES }));
    });
    await fc.assert(property, { ...RUNS, numRuns: 200 });
  });

  it('a text and a stream of it agree', async () => {
    const property = fc.asyncProperty(texts.filter(isSmall), fc.integer({ min: 1, max: 9 }), async (text, size) => {
      const parsed = parseTrace(text);
      assertSound(parsed);
      assert.deepEqual(outcomeOf(await readTrace(chunked(Buffer.from(text), size))), outcomeOf(parsed));
    });
    await fc.assert(property, RUNS);
  });

  it('the cuts between chunks change nothing after the sample either', async () => {
    const starts = ['@k 2\n', 'key,n\n'].map((head) => head + linesOf(70, () => `${'a'.repeat(990)},1`));
    const property = fc.asyncProperty(fc.constantFrom(...starts), soup.filter(isSmall), async (start, text) => {
      const streamed = await readTrace([Buffer.from(start), ...chunked(Buffer.from(text), 1)]);
      assert.deepEqual(outcomeOf(streamed), outcomeOf(parseTrace(start + text)));
    });
    await fc.assert(property, { ...RUNS, numRuns: 60 });
  });

  it('the source map leads from each request to its token and back', () => {
    const { item } = fc.letrec((tie) => ({
      item: fc.oneof({ maxDepth: 3 }, fc.constantFrom('a', 'b', '1..3', 'c*2', '\nd'), tie('group')),
      group: fc
        .tuple(fc.array(tie('item'), { minLength: 1, maxLength: 3 }), fc.integer({ min: 1, max: 4 }))
        .map(([items, times]) => `(${items.join(' ')})*${times}`),
    }));
    const property = fc.property(fc.array(item, { minLength: 1, maxLength: 4 }), (items) => {
      const { trace, sourceMap } = parseTrace(`@k 1\n${items.join(' ')}`);
      const covered = [...sourceMap.tokensInLines(0, 999)].flatMap((token) =>
        Array.from({ length: token.count }, (_, index) => {
          const request = requestOf(token, index);
          assert.deepEqual(sourceMap.rangeOf(request), token.range);
          assert.equal(trace.requests[request], trace.requests[token.first + (index % token.span)]);
          return request;
        }),
      );
      assert.deepEqual(
        covered.sort((a, b) => a - b),
        [...trace.requests.keys()],
      );
    });
    fc.assert(property, { ...RUNS, numRuns: 100 });
  });
});

describe('writing and reading back', () => {
  it('keeps any pages, with no diagnostic', () => {
    const name = fc.oneof(
      fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 3 }),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 3 }),
      fc.constantFrom('a', 'A', 'user:1', 'k:3', 'page', 'and', '1234', 'abcd', '1.50', '-0', '1e3', 'a.b/c.d'),
      fc.nat(20).map(String),
    );
    const lists = fc.oneof(
      fc.array(name, { minLength: 1, maxLength: 60, size: 'max' }),
      fc.tuple(name, fc.array(fc.nat(9999).map(String), { maxLength: 60, size: 'max' })).map((parts) => parts.flat()),
    );
    const property = fc.property(lists, (pages) => {
      const reading = parseTrace([...writePages(pages)].join(''));
      assert.deepEqual(
        pagesOf(reading),
        pages.map((page) => page.normalize('NFC')),
      );
      assert.deepEqual(
        messagesOf(reading).filter((message) => message.startsWith('error')),
        [],
      );
    });
    fc.assert(property, RUNS);
  });

  it('keeps a trace of any format, and its directives', () => {
    const valuesOf = ({ directives }) =>
      directives
        .filter(({ name }) => !['format', 'column', 'page-size'].includes(name))
        .map(({ name, values }) => [name, ...values.map(({ text }) => text)]);
    const property = fc.property(texts.filter(isSmall), (text) => {
      const original = parseTrace(text);
      if (original.diagnostics.some(({ severity }) => severity === 'error')) return;
      const copy = parseTrace([...writeTrace(original.trace, 'A comment\nof two lines')].join(''));
      assert.deepEqual(copy.trace.requests, original.trace.requests);
      assert.deepEqual(valuesOf(copy.trace), valuesOf(original.trace));
    });
    fc.assert(property, RUNS);
  });

  it('carries a trace to another thread', () => {
    for (const { text } of SAMPLES) {
      const reading = parseTrace(text);
      assert.deepEqual(pagesOf({ trace: unpackTrace(structuredClone(packTrace(reading.trace))) }), pagesOf(reading));
    }
  });
});
