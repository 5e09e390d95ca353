import type { TraceBuilder } from '../builder';
import { excerpt, SPACE } from '../bytes';
import { RoleReader } from '../fields/role-reader';
import { subjectOf } from '../fields/roles';
import { rangeOn } from '../report';
import { ONE_CELL } from '../rows/row';
import { RowScanner } from '../rows/row-scanner';
import { shareOf } from '../rows/sample';
import { namesIn } from '../tables/column';
import { plainName } from '../tables/column-names';
import { isNumber, LANGUAGE_SYNTAX, looksLikeTable } from '../tables/grid';
import { Header, isWellKnown } from '../tables/header-roles';
import { findTable, type Table } from '../tables/table-layout';
import { planFields } from '../tables/table-plan';
import { TableRows } from '../tables/table-rows';
import type { Format } from './format';

export const csv: Format = {
  name: 'csv',
  description: 'A table with any separator, whose header or the fields option gives its columns roles',
  isBinary: false,
  hasFields: true,
  options: ['column', 'pageSize', 'readsOnly'],

  recognize(sample) {
    const table = findTable(sample);
    const { names, rows, isNamed, evenness } = table;
    if (table.separator === ONE_CELL) {
      const isList = ([cell]: string[]) =>
        LANGUAGE_SYNTAX.test(cell) || /^[([]|^\w\w?(?:[\s,;-]+\w\w?)+\W*$|^\d+(?:[\s,;]+\d+){2}/.test(cell);
      return isNamed && rows.length > 0 && shareOf(rows, isList) < 0.25 ? 'yes' : 'no';
    }
    if (names && rows.length === 0) return !isNamed || shareOf(names, isWellKnown) > 0.5 ? 'yes' : 'no';
    const header = new Header(table);
    const isEvident = header.key !== undefined || header.isRange;
    if (isNamed) return isEvident ? 'yes' : 'maybe';
    // Above a few lines of numbers, words with blanks between them are more likely a title.
    const leastRows = table.separator === SPACE ? 4 : 2;
    if (names && rows.length >= leastRows && evenness >= 0.75) return isEvident ? 'yes' : 'maybe';
    return looksLikeTable(rows) ? 'maybe' : 'no';
  },

  open(builder, settings, sample) {
    const table = findTable(sample, namesIn(settings.fields)[0]);
    const plan = planFields(builder, settings, table);
    if (!table.names) warnOfHeader(builder, table, subjectOf(plan.roles));
    const rows = new TableRows(table, new RoleReader(builder, settings, { ...plan, rows: table.rows }));
    return new RowScanner(
      builder,
      table.separator,
      table.heading,
      (row, scanner) => rows.read(row, scanner),
      () => rows.startBulk(builder),
    );
  },
};

export const cachelib: Format = {
  ...csv,
  name: 'cachelib',
  description: "CacheLib's key-value traces: a header with key, op, size, op_count and key_size",
  recognize(sample) {
    if (!sample.lines.slice(0, 20).some((line) => /op_?count/i.test(line))) return 'no';
    const names = findTable(sample).names?.map(plainName) ?? [];
    return ['key', 'op', 'opcount'].every((name) => names.includes(name)) ? 'yes' : 'no';
  },
};

function warnOfHeader({ report, line = 0 }: TraceBuilder, { rows, heading }: Table, column: number): void {
  const [first = [], ...others] = rows;
  const isOdd = (cell: string, index: number) => !isNumber(cell) && !others.some((cells) => cells[index] === cell);
  if (first.length < 2 || !first.every(isOdd)) return;
  const message = `${excerpt(first[column] ?? '')} is counted as a page; if it is a header, give the column by that name.`;
  report.warn(message, rangeOn(line + heading.lines, 0, 0));
}
