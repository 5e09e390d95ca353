import assert from 'node:assert/strict';
import { readTrace } from '../../../src/trace/read';
import { assertMessages, chunked, integers, linesOf, messagesOf, pagesOf } from './helpers';
import { SAMPLES } from './samples';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text, isLittleEndian) =>
  integers(
    [...text].map((character) => character.codePointAt(0)),
    32,
    isLittleEndian,
  );

const WAYS = {
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE': (text) => utf16(text),
  'UTF-16BE': (text) => utf16(text).swap16(),
  'UTF-32LE with a mark': (text) => utf32(`\ufeff${text}`, true),
  'UTF-32BE': (text) => utf32(text, false),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'decomposed accents': (text) => Buffer.from(text.normalize('NFD')),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'no last line end': (text) => Buffer.from(text.trimEnd()),
  'blank lines and trailing blanks': (text) => Buffer.from(`\n${text.replaceAll('\n', ' \n\n')}`),
  'a Markdown fence': (text) => Buffer.from(`\`\`\`text\n${text}\`\`\`\n`),
  'a DOS end mark': (text) => Buffer.from(`${text}\x1a`),
};

const SPREADSHEET_WAYS = {
  semicolons: (rows) => rows.map((cells) => cells.join(';')),
  tabs: (rows) => rows.map((cells) => cells.join('\t')),
  commas: (rows) => rows.map((cells) => cells.join(', ')),
  quotes: (rows) => rows.map((cells) => cells.map((cell) => `"${cell}"`).join(',')),
  'empty cells and rows': (rows) => rows.flatMap((cells) => [`${cells.join(',')},,`, ',,,']),
  'a title': (rows) => ['Trace of Monday,,', '', ...rows.map((cells) => cells.join(','))],
};

const NO_TABLES = ['lines', 'lackey', 'access-log', 'w3c', 'redis-monitor', 'json'];

describe('a trace saved in other ways', () => {
  const samples = [...SAMPLES, { format: 'trace', text: '@k 2\né b\n(é 7)*2\n', pages: 'é b é 7 é 7' }];
  async function assertSame(bytes, { format, text, pages }) {
    const reading = await readTrace(chunked(bytes, 5));
    assert.deepEqual(
      [reading.trace.format, pagesOf(reading), messagesOf(reading).filter((message) => !/skipped/.test(message))],
      [format, typeof pages === 'string' ? pages.split(' ') : pages, []],
      text,
    );
  }

  for (const [way, save] of Object.entries(WAYS)) {
    it(way, async () => {
      for (const sample of samples) await assertSame(save(sample.text), sample);
    });
  }

  for (const [way, save] of Object.entries(SPREADSHEET_WAYS)) {
    it(way, async () => {
      const tables = SAMPLES.filter(({ format, pages }) => !NO_TABLES.includes(format) && !/,/.test(pages));
      for (const sample of tables) {
        const rows = sample.text
          .trim()
          .split('\n')
          .map((line) => line.trim().split(/[ ,]+/));
        await assertSame(Buffer.from(save(rows).join('\r\n')), sample);
      }
    });
  }

  it('keeps characters whole across chunks', async () => {
    const text = `@k 2\n${linesOf(30000, (row) => `页😀${row % 7}`)}`;
    for (const bytes of [Buffer.from(text), utf16(`\ufeff${text}`), utf32(`\ufeff${text}`, true)]) {
      const reading = await readTrace(chunked(bytes, 1001));
      assertMessages(reading, []);
      assert.deepEqual(pagesOf(reading), text.trim().split('\n').slice(1));
    }
  });

  it('keeps names in any code page apart', async () => {
    const keys = [0x81, 0x8d, 0xa0, 0xd7, 0xf7].map((byte) => Buffer.from([49, 44, 0xe0, byte, 10]));
    const { trace } = await readTrace([Buffer.from('t,key\n'), ...keys, ...keys]);
    assert.deepEqual([trace.requests.length, trace.distinct], [10, 5]);
  });

  it('warns of a code page whose letters the language may take for punctuation', async () => {
    const shiftJis = Buffer.from([0x83, 0x7c, 0x83, 0x93, 32, 0x83, 0x93, 10]);
    assertMessages(await readTrace([shiftJis]), [/^warning .* not UTF-8/]);
  });

  it('reports UTF-16 that is cut inside a character', async () => {
    assertMessages(await readTrace([utf16('\ufeff1 2 34').subarray(0, -1)]), [/truncated inside a character/]);
  });

  it('places a stray zero byte', async () => {
    assertMessages(await readTrace([Buffer.from(`${linesOf(99, String)}\0\n`)]), [/^error 100:1 Control character 0/]);
    assertMessages(await readTrace([Buffer.from('1 2\0 3 4')]), [/^error /]);
  });
});
