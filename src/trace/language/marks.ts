import type { TraceBuilder } from '../builder';
import { excerpt } from '../bytes';

const MAX_FIXED_LINES = 1000;
const OP = '(?:[rw]|read|write)';
/** `R:4`, `R 4`, `R(4)`, `4(R)`, `(4, R)`, `4:R`, `R4` and `4R`. The page is the only group that matches. */
const MARKED = new RegExp(
  `(?<![\\w:/.])(?:${OP}(?:[:/, ]?(?=\\d)|:)(\\w+)|${OP}\\((\\w+)\\)|(\\w+) ?\\(${OP}\\)|\\((\\d+), ?${OP}\\)|\\(${OP}, ?(\\d+)\\)|(\\d+|\\w+(?=:))[:/, ]?${OP})(?![\\w:/])`,
  'gi',
);
const FORMULA = /(?<![\w$])(\$\$?)[^$]+\1(?![\w$])/g;

/** Warns of a list in which most pages carry a mark for read or write, which the language takes for part of a name. */
export function warnOfOperations({ report, line = 0 }: TraceBuilder, lines: readonly string[]): void {
  const opening = lines
    .slice(0, 20)
    .map((text) => text.slice(0, 2000).replace(/(?:^|\s)#.*/, ''))
    .join('\n');
  const marked = opening.match(MARKED) ?? [];
  const others = opening.replace(MARKED, ' ').match(/\w+/g) ?? [];
  // R1, R2 and R3 alone are ordinary names.
  const isPlain = marked.every((word) => /^r\d+$/i.test(word)) || marked.every((word) => /^w\d+$/i.test(word));
  if (marked.length < 3 || marked.length < 2 * others.length || isPlain) return;
  const first = lines.findIndex((text) => text.search(MARKED) >= 0);
  const last = lines.findLastIndex((text) => text.search(MARKED) >= 0);
  const range = { start: { line: line + first, column: 0 }, end: { line: line + last, column: lines[last].length } };
  const text = lines.slice(first, last + 1).join('\n');
  const newText = text.replace(MARKED, '$1$2$3$4$5$6');
  const isWhole = lines.length > 0 && lines.length < MAX_FIXED_LINES && lines.join().length < 60_000;
  report.warn(
    `The mark for a read or write in ${excerpt(marked[0] ?? '')} is not read as an operation, so it makes pages of its own; remove the marks.`,
    range,
    isWhole ? { title: 'Remove the read and write marks', range, newText } : undefined,
  );
}

/** Whether the requests stand between dollar signs, as formulas do in LaTeX and Markdown. */
export function isMath(lines: readonly string[]): boolean {
  const text = lines
    .slice(0, 200)
    .map((line) => line.replace(/(?:^|\s)#.*|"[^"]*"/g, ''))
    .join('\n');
  return text.includes('$') && !text.replace(FORMULA, '').includes('$');
}
