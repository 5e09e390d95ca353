import type { TraceBuilder } from '../builder';
import { readPreamble } from '../language/preamble';
import { LanguageScanner } from '../language/scanner';
import { rangeOn } from '../report';
import { shareOf } from '../rows/sample';
import type { Format } from './format';

export const trace: Format = {
  name: 'trace',
  description: 'Pages separated by spaces, commas or line ends',
  isBinary: false,
  options: [],
  // Any text could be the language, so it is what remains when no other format claims a file.
  recognize: () => 'no',
  open(builder, settings, { lines }) {
    warnOfDamage(builder, lines);
    if (builder.pages.hasDecimals) warnOfDecimalCommas(builder, lines);
    const preamble = readPreamble(lines, builder);
    return new LanguageScanner(builder, preamble, !settings.format && isColumn(lines));
  },
};

function isColumn(lines: readonly string[]): boolean {
  const filled = lines.slice(0, 200).filter((line) => !/^\s*(?:#|$)/.test(line));
  return filled.length >= 20 && shareOf(filled, (line) => /^\s*[^\s,;]+[\s,;]*$/.test(line)) >= 0.8;
}

function warnOfDamage({ report, source, pages, line = 0 }: TraceBuilder, lines: readonly string[]): void {
  // In Windows-1252 an accent stands alone; runs of such bytes are another alphabet, whose letters it would cut at.
  if (!source && lines.some((text) => /\ufffd[^\s,;]?\ufffd/.test(text) && !/^\s*#/.test(text))) {
    report.warn('The text is not UTF-8 and is read as Windows-1252, which may split names; save it as UTF-8.');
  }
  const rounded = pages.hasDecimals ? -1 : lines.findIndex((text) => /^\d[.,]\d+E\+\d\d$/.test(text));
  if (rounded >= 0) {
    const message = 'A spreadsheet has rounded this id, so different pages may have become one; export them as text.';
    report.warn(message, rangeOn(line + rounded, 0, lines[rounded].length));
  }
}

/** Where something else parts the numbers, as in `4,5 6 1,25`, a comma may be a decimal one. */
function warnOfDecimalCommas({ report, line = 0 }: TraceBuilder, lines: readonly string[]): void {
  const words = lines.slice(0, 200).map((text) => text.replace(/(?:^|\s)#.*/, '').match(/[^\s;]+/g) ?? []);
  const all = words.flat();
  const row = words.findIndex((some) => some.some((word) => word.includes(',')));
  if (row < 0 || all.length < 2 || !all.every((word) => /^[-−]?\d+(?:,\d+)?$/.test(word))) return;
  const column = lines[row].indexOf(',');
  const message = 'A comma separates two requests; write a decimal with a point, as in 4.5.';
  report.warn(message, rangeOn(line + row, column, column + 1));
}
