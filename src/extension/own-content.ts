// Other tools use our file name endings too: strace, profilers, compilers and PL/SQL.
import { nearestWord } from '../base/nearest-word';
import { DIRECTIVES } from '../language/vocabulary.data';
import { detectText } from '../trace/formats/detect';
import { Undecided } from '../trace/reading';
import { Sample } from '../trace/rows/sample';
import { resolveSettings } from '../trace/settings';
import { findTable } from '../trace/tables/table-layout';

/** How much of a text's start decides. */
export const DECIDING_CHARACTERS = 8192;

const DIRECTIVE_NAMES = DIRECTIVES.map(({ word }) => word);
/** Such as the `σ =` or `Reference string:` before a pasted list. */
const LABEL = /^\s*[\p{L}\d_ ]{1,40}[=:](?=\s|[([{]|$)/u;
const NOT_IN_A_LIST = [
  /[A-Za-z_]\w\(|\w\.\w+\.[A-Za-z]|::/, // a call or a qualified name
  /=|"\s*:/, // an assignment or a member
  /\d:\d\d:\d\d|\d{4}-\d\d-\d\d|(?<![\d.])\d+\.\d/, // a time or a measurement
  /^\s*(?:--|\/\*|\/\/|\*\s*\w|[%$!.]\w)|<[/?!]?\w[^>]*>/, // a comment, a macro or a tag
  /\p{L}\p{L} {3,}\S|\S {3,}\p{L}\p{L}/u, // words laid out in columns
];
const SMALL_WORD = /^(?:the|of|is|as|or|to|for|in|at|not|from|with|if|end|begin|create|select|error|warning):?$/i;

/** Whether a text that starts so is meant as a trace, though it may have errors. */
export function isOwnContent(start: string): boolean {
  if ([...start.slice(0, 512)].some(isBinary)) return false;
  const lines = linesIn(start);
  const body = lines.filter((line) => !/^\s*@/.test(line));
  if (lines.some(isDirective)) return true;
  if (body.length === 0) return lines.every((line) => /^\s*@[\w-]*(?:\s|$)/.test(line));
  if (isKnownFormat(body)) return true;
  // Weighed by length, so that a title or a slip does not outvote the requests.
  const bare = body.map((line, index) => (index === 0 ? line.replace(LABEL, '') : line).replace(/\s#.*/, ''));
  const weigh = (some: string[]) => some.reduce((sum, line) => sum + wordsOf(line).length, 0);
  const foreign = bare.filter(isForeign);
  return 2 * weigh(foreign) <= weigh(bare);
}

/** Whether a text that starts so is in the language itself, rather than a log or a table. */
export function isInLanguage(start: string): boolean {
  const lines = linesIn(start);
  return lines.some(isDirective) || formatOf(sampleOf(lines)) === 'trace';
}

export function isBinary(character: string): boolean {
  return character < '\t' || (character > '\r' && character < '\x1a');
}

/** A misspelt one counts. `@setup.sql` and `@param x` do not. */
function isDirective(line: string): boolean {
  const name = /^\s*@([a-z][a-z-]*)(?:[\s\d=:]|$)/i.exec(line)?.[1];
  return name !== undefined && nearestWord(name, DIRECTIVE_NAMES) !== undefined;
}

/** Whether the reader is sure of a format. The language is no evidence: it is what remains when none fits. */
function isKnownFormat(lines: string[]): boolean {
  const sample = sampleOf(lines);
  const name = formatOf(sample);
  // A line of code that says `id` can pass for the header of a table.
  if (name === 'csv') return findTable(sample).evenness >= 0.9;
  // A compiler's messages start with paths too.
  if (name === 'lines') return !lines.some((line) => /[:)]\s/.test(line));
  // Any tool may write JSON, as Chrome's profiler does.
  return name !== undefined && name !== 'trace' && name !== 'json';
}

function formatOf(sample: Sample): string | undefined {
  try {
    return detectText(sample, resolveSettings({}, [])).name;
  } catch (error) {
    if (error instanceof Undecided) return undefined;
    throw error;
  }
}

function sampleOf(lines: string[]): Sample {
  return new Sample(new TextEncoder().encode(`${lines.join('\n')}\n`));
}

/** Without comments and empty lines. */
function linesIn(text: string): string[] {
  return text.split(/\r\n?|\n/).filter((line) => !/^\s*(?:#|$)/.test(line));
}

function isForeign(line: string): boolean {
  const unquoted = line.replace(/"[^"]*"/g, '""');
  if (NOT_IN_A_LIST.some((sign) => sign.test(unquoted))) return true;
  const all = wordsOf(unquoted);
  const words = all.filter((word) => /^\p{L}{2,}[.:]?$/u.test(word));
  if (words.length < 2 || 3 * words.length < all.length) return false;
  // Pages may be named by words, but those come again, and do not mix with grammar or numbers.
  const isVaried = 3 * new Set(words).size > 2 * words.length;
  return isVaried && all.some((word) => SMALL_WORD.test(word) || /^\d+$/.test(word));
}

function wordsOf(line: string): string[] {
  return line.match(/[^\s,;]+/g) ?? [];
}
