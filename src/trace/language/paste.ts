import type { TraceBuilder } from '../builder';
import { excerpt } from '../bytes';
import { isPlainOperation } from '../fields/operations';
import { rangeOn } from '../report';
import { shareOf } from '../rows/sample';

/** Above this size a text was not pasted from a slide. */
const PASTED_REQUESTS = 500;
const SHORT_PAGE = /^(?:-?\d.*|\p{L}[\p{N}_']*)$/u;
const LINE_NUMBER = /^\s*(?:\d+\.|\[\d+\])(?=\s+\S)/;

interface Line {
  text: string;
  number: number;
}

interface Doubt {
  line: Line;
  /** The part of the line that is in doubt. */
  part: string;
  message: string;
}

/** Warns of the first thing that was counted as a request, in a text with no directive, but probably is not one. */
export function warnOfPaste(builder: TraceBuilder, opening: readonly string[], firstLine: number): void {
  const lines = opening
    .map((text, index) => ({ text: text.replace(/(?:^|\s)#.*/, ''), number: firstLine + index }))
    .filter(({ text }) => text.trim() !== '');
  if (lines.length === 0) return;
  const doubt = heading(lines, builder.length) ?? lineNumber(lines) ?? field(lines) ?? strayWord(lines, builder);
  if (!doubt) return;
  const { line, part, message } = doubt;
  const column = line.text.indexOf(part);
  builder.report.warn(
    `${excerpt(part)} is counted, but ${message}; remove it, or add @format trace if it belongs.`,
    rangeOn(line.number, column, column + part.length),
  );
}

/** A column's one-letter name, or the sizes that exercises put above their input. */
function heading([line, ...rest]: readonly Line[], requests: number): Doubt | undefined {
  if (rest.length === 0 || requests < 4 || !rest.every(({ text }) => /^[\d\s,;]+$/.test(text))) return undefined;
  const part = line.text.trim();
  if (/^(?:\p{L}\d*|"\p{L}[^"]*")$/u.test(part)) return { line, part, message: 'may be a header' };
  if (!/^\d+(?:\s+\d+)?$/.test(part)) return undefined;
  const isAboveList = rest.some(({ text }) => /(?:\d[\s,;]+){5}\d/.test(text)) && rest.length <= 2;
  const countsDown = Number(rest[0].text) === Number(part) - 1;
  const isLength = requests > 10 && Number(part) === requests - 1 && !countsDown;
  return isAboveList || isLength ? { line, part, message: 'may be a length or a cache size' } : undefined;
}

function lineNumber(lines: readonly Line[]): Doubt | undefined {
  if (lines.length < 2 || !lines.every(({ text }) => LINE_NUMBER.test(text))) return undefined;
  return { line: lines[0], part: lines[0].text.trim().split(/\s/)[0], message: 'may only number its line' };
}

/** A time or an operation in the same place of every line, in a log whose lines differ in length. */
function field(lines: readonly Line[]): Doubt | undefined {
  const rows = lines.map(({ text }) => text.trim().split(/[\s,;]+/, 8));
  if (rows.length < 3) return undefined;
  const isField = (word = '') => isPlainOperation(word) || /^\+?\d+[.:]\d\d[\d.:]+$/.test(word);
  const holds = (place: number) => shareOf(rows, (words) => isField(words[place])) >= 0.75;
  const places = [0, 1, 2, 3].filter(holds);
  const index = rows.findIndex((words) => isField(words[places[0]]));
  if (index < 0 || shareOf(rows, (words) => words.every(isField)) > 0.25) return undefined;
  const message = 'may be a field of a table, whose pages --column picks';
  return { line: lines[index], part: rows[index][places[0]], message };
}

/** Punctuation, or the words of a title or a sentence among numbers and single letters. */
function strayWord(lines: readonly Line[], { requests, length, pages }: TraceBuilder): Doubt | undefined {
  if (length > PASTED_REQUESTS) return undefined;
  const names = Array.from(requests.subarray(0, length), (page) => pages.nameOf(page));
  const words = names.filter((name) => !SHORT_PAGE.test(name));
  const shortCount = names.length - words.length;
  if (shortCount < 3 || 2 * shortCount < words.length || words.every((word) => /^[\da-f]+$/i.test(word))) {
    return undefined;
  }
  const isProse = new Set(words).size > 0.7 * words.length;
  for (const part of words.filter((word) => isProse || !/[\p{L}\p{N}]/u.test(word))) {
    const line = lines.find(({ text }) => text.includes(part));
    if (!line || /["'“‘„«]/.test(line.text[line.text.indexOf(part) - 1] ?? '')) continue;
    return { line, part, message: 'does not look like the other pages' };
  }
  return undefined;
}
