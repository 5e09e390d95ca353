import type { TraceBuilder } from '../builder';
import { excerpt, SPACE } from '../bytes';
import { rangeOn } from '../report';
import { ONE_CELL } from '../rows/row';
import { RowScanner } from '../rows/row-scanner';
import { shareOf } from '../rows/sample';
import { chooseColumn, evidentColumn, nameIn } from '../tables/column';
import { isKnownColumn, plainName } from '../tables/column-names';
import { ColumnReader } from '../tables/column-reader';
import { isNumber, LANGUAGE_SYNTAX, looksLikeTable } from '../tables/grid';
import { findTable, type Table } from '../tables/table-layout';
import type { Format, Settings } from './format';

export const csv: Format = {
  name: 'csv',
  description: 'A table with any separator, of which one column holds the pages',
  isBinary: false,
  options: ['column', 'pageSize'],

  recognize(sample) {
    const table = findTable(sample);
    const { names, rows, isNamed, evenness } = table;
    if (table.separator === ONE_CELL) {
      const isList = ([cell]: string[]) =>
        LANGUAGE_SYNTAX.test(cell) || /^[([]|^\w\w?(?:[\s,;-]+\w\w?)+\W*$|^\d+(?:[\s,;]+\d+){2}/.test(cell);
      return isNamed && rows.length > 0 && shareOf(rows, isList) < 0.25 ? 'yes' : 'no';
    }
    if (names && rows.length === 0) return isNamed && shareOf(names, isKnownColumn) > 0.5 ? 'yes' : 'no';
    if (isNamed) return evidentColumn(table) === undefined ? 'maybe' : 'yes';
    // Above a few lines of numbers, words with blanks between them are more likely a title.
    const leastRows = table.separator === SPACE ? 4 : 2;
    return (names && rows.length >= leastRows && evenness >= 0.75) || looksLikeTable(rows) ? 'maybe' : 'no';
  },

  open(builder, settings, sample) {
    const table = findTable(sample, nameIn(settings.column));
    const column = chooseColumn(table, settings.column);
    warnOfDoubts(builder, table, column, settings);
    const reader = new ColumnReader(builder, table, column, settings.pageSize);
    return new RowScanner(builder, table.separator, table.heading, (row, scanner) => reader.read(row, scanner));
  },
};

function warnOfDoubts({ report, line = 0 }: TraceBuilder, table: Table, column: number, { pageSize }: Settings): void {
  const { names, rows, heading } = table;
  if (!names) {
    const [first = [], ...others] = rows;
    const isOdd = (cell: string, index: number) => !isNumber(cell) && !others.some((cells) => cells[index] === cell);
    if (first.length > 1 && first.every(isOdd)) {
      const message = `${excerpt(first[column] ?? '')} is counted as a page; if it is a header, give the column by that name.`;
      report.warn(message, rangeOn(line + heading.lines, 0, 0));
    }
    return;
  }
  const name = plainName(names[column] ?? '');
  if (!pageSize && /addr|offset/.test(name)) {
    report.warn(
      `Each value of ${excerpt(names[column])} is its own page; give a page size to group them, or 1 not to.`,
    );
  }
  const volume = names.findIndex(
    (other, index) =>
      /^(?:volume|device|disk|lun|asu)(?:id|no|number)?$/.test(plainName(other)) &&
      rows.some((cells) => cells[index] !== rows[0][index]),
  );
  if (volume >= 0 && /^(?:lb[an]|block|blk|sector|offset)/.test(name)) {
    report.warn(`The column ${excerpt(names[volume])} is not used, so equal blocks on different volumes are one page.`);
  }
}
