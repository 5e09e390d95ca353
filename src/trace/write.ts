import { countTitleLines, labelOf, MAX_TITLE_LINES } from './language/preamble';
import { impliesLanguage, READING_DIRECTIVES } from './settings';
import type { Trace } from './trace';

export interface TraceHeader {
  /** Written first, each line after a `#`. */
  comment?: string;
  directives?: readonly { name: string; values: readonly (string | number)[] }[];
}

/** Editors stop highlighting a file with very long lines, or very many. */
const LINE_WIDTH = 100;
const CHUNK_LENGTH = 1 << 16;
const BARE =
  /^(?:0|-?[1-9]\d*|[\p{L}_/][\p{L}\p{N}_/]*(?:[.:][\p{L}\p{N}_/]+)*|\d+(?::\d+)+|-?(?:0|[1-9]\d*)\.\d*[1-9])$/u;

/** Spells a page so that it parses back as itself, among the requests or in a directive. */
export function quotePage(name: string | number): string {
  const text = String(name);
  return BARE.test(text)
    ? text
    : JSON.stringify(text).replace(/\\(.)/g, (escape, letter) => respell(escape, letter as string));
}

/** JSON has two escapes that the language lacks. */
function respell(escape: string, letter: string): string {
  return letter === 'b' ? '\\u0008' : letter === 'f' ? '\\u000c' : escape;
}

/** A wrapped `.trace` text, in chunks to join or stream. */
export function writePages(pages: Iterable<string | number>, header: TraceHeader = {}): Generator<string> {
  return writeWords(spellEach(pages, quotePage), header);
}

/** The same for a trace in any format. It keeps the directives that still apply. */
export function writeTrace(trace: Trace, comment?: string): Generator<string> {
  const directives = trace.directives
    .filter(({ name }) => !READING_DIRECTIVES.includes(name))
    .map(({ name, values }) => ({ name, values: values.map(({ text }) => text) }));
  const spellings = new Array<string | undefined>(Math.min(trace.distinct, 1 << 20));
  const spell = (page: number) =>
    page < spellings.length ? (spellings[page] ??= spellPage(trace, page)) : spellPage(trace, page);
  return writeWords(spellEach(trace.requests, spell), { comment, directives });
}

function spellPage({ names }: Trace, page: number): string {
  const name = names.nameOf(page);
  const isHexNumber = /^0x[\da-f]+$/.test(name) && names.idOf(BigInt(name).toString()) === page;
  return isHexNumber ? name : quotePage(name);
}

function* spellEach<Page>(pages: Iterable<Page>, spell: (page: Page) => string): Generator<string> {
  for (const page of pages) yield spell(page);
}

function* writeWords(words: Iterable<string>, header: TraceHeader): Generator<string> {
  let chunk = writeHeader(header);
  const lines = wrap(words);
  const opening: string[] = [];
  while (opening.length <= MAX_TITLE_LINES) {
    const next = lines.next();
    if (next.done) break;
    opening.push(next.value);
  }
  // A name with a colon may pass for a label, unless the line starts with a quote.
  if (labelOf(opening[0] ?? '')) opening[0] = opening[0].replace(/^\S+/, '"$&"');
  // Names above numbers would be skipped as a title, which a line with a repeat never is.
  if (opening.some((_, index) => countTitleLines(opening.slice(0, index + 1)) > 0)) opening[0] += '*1';
  for (const line of opening) chunk += `${line}\n`;
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

function writeHeader({ comment, directives = [] }: TraceHeader): string {
  const spell = (value: string | number) =>
    /^(?:\w|\*=)[\w=:.+%-]*$/.test(`${value}`) && !/\.\./.test(`${value}`) ? value : quotePage(value);
  const comments = comment?.split(/\r\n?|\n/).map((line) => `# ${line}`.trimEnd()) ?? [];
  const lines = directives.map(({ name, values }) => [`@${name}`, ...values.map(spell)].join(' '));
  // The file must never be mistaken for a table.
  if (!directives.some((directive) => directive.name === 'format' || impliesLanguage(directive)))
    lines.unshift('@format trace');
  return [...comments, ...lines, '', ''].join('\n');
}

function* wrap(words: Iterable<string>): Generator<string, void> {
  let line = '';
  for (const word of words) {
    if (line !== '' && line.length + word.length >= LINE_WIDTH) {
      yield line;
      line = word;
    } else line = line === '' ? word : `${line} ${word}`;
  }
  if (line !== '') yield line;
}
