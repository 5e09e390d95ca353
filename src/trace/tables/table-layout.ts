import { encode, SPACE } from '../bytes';
import { DELIMITERS, ONE_CELL } from '../rows/row';
import type { Heading } from '../rows/row-scanner';
import { type Sample, shareOf, splitRows } from '../rows/sample';
import { commonWidth } from './grid';
import { HeaderSearch, MAX_TITLES } from './header-row';

/** How the start of a file divides into titles, a header and rows. */
export interface Table {
  separator: number;
  heading: Heading;
  names?: string[];
  rows: string[][];
  width: number;
  /** The share of the rows that are as wide as that. */
  evenness: number;
  /** Whether the header names a column that we look for. */
  isNamed: boolean;
}

/** The best reading of a sample as a table, which for some samples is a poor one. `wanted` is a column's name. */
export function findTable(sample: Sample, wanted?: string): Table {
  const tables = DELIMITERS.map((separator) => cut(sample, separator, wanted)).filter(({ width }) => width > 1);
  const single = cut(sample, ONE_CELL, wanted);
  const named = tables.filter(({ isNamed }) => isNamed);
  if (named.length > 0) return mostEven(named);
  const isSecondColumn = ({ separator, evenness }: Table) => separator !== SPACE && evenness > 0.9;
  const plausible = tables.filter((table) => (single.isNamed ? isSecondColumn(table) && table.names : true));
  return plausible.length > 0 ? mostEven(plausible) : single;
}

function mostEven(tables: readonly Table[]): Table {
  const merit = ({ evenness, separator, names, rows }: Table) =>
    Math.min(names && rows.length === 0 ? 1 : evenness, 0.9) + (names ? 0.1 : 0) - (separator === SPACE ? 0.3 : 0);
  return tables.reduce((best, next) => (merit(next) > merit(best) ? next : best));
}

function cut(sample: Sample, separator: number, wanted?: string): Table {
  const all = sample.rows(separator);
  const cells = all.map((row) => row.cells);
  const usualWidth = commonWidth(cells.slice(Math.min(MAX_TITLES, all.length >> 1)));
  const search = new HeaderSearch(cells, separator, usualWidth, wanted);
  const header = search.find();
  let names = header >= 0 ? cells[header] : undefined;
  if (!names && sample.comment !== undefined && usualWidth > 1) {
    const commented = splitRows(encode(`${sample.comment}\n`), separator)[0]?.cells ?? [];
    if (commented.length === usualWidth && search.isNamed(commented)) names = commented;
  }
  const start = header >= 0 ? header + 1 : search.countTitles();
  // Excel's line that names the separator is not worth a warning.
  const titles = all.slice(0, header >= 0 ? header : start).filter((row) => !/^sep=/i.test(row.cells[0]));
  const rows = cells.slice(start);
  const width = names?.length ?? usualWidth;
  return {
    separator,
    heading: { lines: start > 0 ? all[start - 1].line + 1 : 0, titles: titles.map(({ line }) => line) },
    names,
    rows,
    width,
    evenness: shareOf(rows, ({ length }) => length === width),
    isNamed: names !== undefined && search.isNamed(names),
  };
}
