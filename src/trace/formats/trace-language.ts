import type { TraceBuilder } from '../builder';
import { AddressList } from '../language/address-list';
import { isMath, warnOfOperations } from '../language/marks';
import { readPreamble } from '../language/preamble';
import { LanguageScanner } from '../language/scanner';
import { PREVIEW_ROWS } from '../preview';
import { rangeOn } from '../report';
import { shareOf } from '../rows/sample';
import type { Format } from './format';

export const trace: Format = {
  name: 'trace',
  description: 'Pages separated by spaces, commas or line ends',
  isBinary: false,
  options: ['pageSize'],
  // Any text could be the language, so it is what remains when no other format claims a file.
  recognize: () => 'no',
  open(builder, settings, { lines }) {
    warnOfDamage(builder, lines);
    if (builder.pages.hasDecimals) warnOfDecimalCommas(builder, lines);
    const preamble = readPreamble(lines, builder);
    if (!builder.pages.hasDecimals) warnOfOperations(builder, lines);
    const { pageSize } = settings;
    if (pageSize && builder.pages.hasDecimals) builder.report.warn('The page size has no effect on points.');
    const holdsAddresses = pageSize !== undefined && !builder.pages.hasDecimals;
    if (settings.base && !holdsAddresses) builder.report.warn('The base has no effect without a page size.');
    if (holdsAddresses) warnOfThousands(builder, lines);
    const addresses =
      holdsAddresses && new AddressList(builder, { ...settings, pageSize }, wordsOf(lines, preamble.lines));
    const scanner = new LanguageScanner(builder, preamble, !settings.format && isColumn(lines), isMath(lines));
    return {
      scan: (bytes) => scanner.scan(bytes),
      finish() {
        scanner.finish();
        if (addresses && builder.length > 0) addresses.divide();
        for (let first = builder.preview.rows.length; first < Math.min(PREVIEW_ROWS, builder.length); first++) {
          builder.preview.addRow({ fields: [], first, count: 1 });
        }
      },
    };
  },
};

/** Without titles, the label, comments and the counts of repeats. */
function wordsOf(lines: readonly string[], titles: number): string[] {
  const text = lines
    .slice(titles)
    .join('\n')
    .replace(/^[^\n]*[:=：]/, '');
  return text.replace(/(?:^|\s)#.*|[*×]\s*\w+|```.*/gm, '').match(/\w+/g) ?? [];
}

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

/** Where blanks part the addresses, as in `1,024 2,048`, a comma may group digits. */
function warnOfThousands({ report, line = 0 }: TraceBuilder, lines: readonly string[]): void {
  const row = lines.findIndex((text) => /(?:^|\s)\d{1,3},\d{3}\W?(?:\s|$)/.test(text) && /\d\W?\s+\d/.test(text));
  if (row < 0 || /^\s*#/.test(lines[row])) return;
  const message = 'A comma separates two addresses; write 1,024 as 1024.';
  report.warn(message, rangeOn(line + row, 0, lines[row].length));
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
