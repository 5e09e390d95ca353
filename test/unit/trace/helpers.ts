import assert from 'node:assert/strict';
import { parseTrace } from '../../../src/trace/parse';
import { readTrace } from '../../../src/trace/read';

export function pagesOf({ trace }) {
  return Array.from(trace.requests, (page) => trace.names.nameOf(page));
}

/** Each as `severity line:column message`, counted from 1. */
export function messagesOf({ diagnostics }) {
  return diagnostics.map(({ severity, range, message }) =>
    [severity, ...(range ? [`${range.start.line + 1}:${range.start.column + 1}`] : []), message].join(' '),
  );
}

export function* chunked(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

export function outcomeOf(reading) {
  const { trace, diagnostics, skippedLines, candidates, preview } = reading;
  return {
    format: trace.format,
    pages: pagesOf(reading),
    diagnostics,
    skippedLines,
    candidates,
    preview,
    columns: trace.columns,
  };
}

/** Reads a text as the editor does, and checks that a stream of it, which takes other paths, gives the same. */
export async function read(text, options = {}) {
  const parsed = parseTrace(text, options);
  const streamed = await readTrace(chunked(Buffer.from(text), text.length < 2000 ? 7 : 4099), options);
  assert.deepEqual(outcomeOf(streamed), outcomeOf(parsed));
  return parsed;
}

export function assertMessages(reading, patterns) {
  const messages = messagesOf(reading);
  assert.equal(messages.length, patterns.length, messages.join('\n'));
  patterns.forEach((pattern, index) => assert.match(messages[index], pattern));
}

/** `pages` is a list, or a string of them with spaces between. */
export async function assertReads(text, { format, pages, messages = [], options }) {
  const reading = await read(text, options);
  assertMessages(reading, messages);
  if (format) assert.equal(reading.trace.format, format);
  if (pages !== undefined) assert.deepEqual(pagesOf(reading), typeof pages === 'string' ? pages.split(' ') : pages);
  return reading;
}

/** A test for each text with its options, pages and messages. */
export function itReads(cases) {
  for (const [text, options, pages, ...messages] of cases) {
    it(`${JSON.stringify(text.slice(0, 60))} ${JSON.stringify(options)}`, () =>
      assertReads(text, { options, pages, messages }));
  }
}

export function linesOf(count, line) {
  return Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
}

export function integers(values, bits, isLittleEndian) {
  const bytes = Buffer.alloc((values.length * bits) / 8);
  const order = isLittleEndian ? 'LE' : 'BE';
  values.forEach((value, index) =>
    bits === 32
      ? bytes[`writeUInt32${order}`](Number(value), 4 * index)
      : bytes[`writeBigUInt64${order}`](BigInt(value), 8 * index),
  );
  return bytes;
}

export function oracleRecords(ids, { time = (index) => index, next = () => -1n } = {}) {
  const bytes = Buffer.alloc(24 * ids.length);
  ids.forEach((id, index) => {
    bytes.writeUInt32LE(time(index), 24 * index);
    bytes.writeBigUInt64LE(BigInt(id), 24 * index + 4);
    bytes.writeUInt32LE(4096, 24 * index + 12);
    bytes.writeBigInt64LE(BigInt(next(index)), 24 * index + 16);
  });
  return bytes;
}

/** The reading options among the flags of a command line, or in the advice of a message. */
export function optionsIn(flags) {
  const value = (name) => new RegExp(`--${name} ([^\\s]*[^\\s,.;)])`).exec(flags)?.[1];
  const number = (name) => value(name) && Number(value(name));
  return {
    format: value('format'),
    column: value('column'),
    fields: value('fields'),
    pageSize: number('page-size'),
    base: number('base'),
    readsOnly: flags.includes('--reads-only') || undefined,
  };
}

/** Requests, distinct pages and LRU's misses. */
export function figuresOf({ trace }, k) {
  const cache = new Set();
  let misses = 0;
  for (const page of trace.requests) {
    if (!cache.delete(page)) misses++;
    cache.add(page);
    if (cache.size > k) cache.delete(cache.values().next().value);
  }
  return [trace.requests.length, trace.distinct, misses];
}
