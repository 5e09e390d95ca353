import { SPACE } from '../bytes';
import { ONE_CELL } from '../rows/row';
import { shareOf } from '../rows/sample';
import { columnsNamed, isKnownColumn, isPageColumn } from './column-names';
import { countsUp, isNumber } from './grid';
import { isWellKnown } from './header-roles';

export const MAX_TITLES = 12;
const LIST_NAMES = /^(?:pages|keys|urls|ids|(?:request|reference|name|value)s?)$/i;
const TITLE_WORDS = /^(?:references?|strings?|sequences?|traces?|list|requests|example|for|of|the)\W*$/i;

type Cells = readonly string[];

/** Tells the titles and the header of a table from its data. */
export class HeaderSearch {
  /** `width` is that of most rows, and `wanted` is the name of the column that the user asked for. */
  constructor(
    private readonly rows: readonly Cells[],
    private readonly separator: number,
    private readonly width: number,
    private readonly wanted?: string,
  ) {}

  /** The index of the header, or −1. */
  find(): number {
    const { rows } = this;
    const possible = [...rows.slice(0, MAX_TITLES + 1).keys()].filter((index) => this.mayBeHeader(index));
    const named = possible.find((index) => this.isNamed(rows[index]));
    return named ?? possible.findLast((index) => this.standsOut(index)) ?? (this.hasIndexHeader() ? 0 : -1);
  }

  /** Whether a row is shaped like a header and names a column that we look for. */
  isNamed(cells: Cells): boolean {
    const { wanted } = this;
    if (!this.holdsNames(cells)) return false;
    if (wanted === undefined && cells.length === 1 && LIST_NAMES.test(cells[0])) return true;
    return wanted === undefined ? cells.some(isPageColumn) : columnsNamed(cells, wanted).length > 0;
  }

  /** For a table with no header. */
  countTitles(): number {
    const isTitle = (cells: Cells) =>
      !cells.some(isNumber) && (filled(cells) < this.width || cells.some((cell) => TITLE_WORDS.test(cell)));
    return Math.max(
      0,
      this.rows.slice(0, MAX_TITLES + 1).findIndex((cells) => !isTitle(cells)),
    );
  }

  private mayBeHeader(index: number): boolean {
    const { rows } = this;
    const cells = rows[index];
    if (!this.holdsNames(cells)) return false;
    if (cells.filter(isKnownColumn).length >= 2 || cells.some((cell) => cell === this.wanted)) return true;
    // A row is data if only a part of it comes again, as in `GET,page` above `GET,home`, or if data stands above it.
    const others = rows.slice(index + 1).filter((row) => row.join() !== cells.join());
    const recurs = (cell: string, column: number) =>
      cell !== '' && !isKnownColumn(cell) && others.some((row) => row[column] === cell);
    if (cells.some(recurs) || (index > 0 && others.length === 0)) return false;
    const patterns = new Set(others.slice(0, 20).map(patternOf));
    const above = rows.slice(0, index);
    return above.filter((row) => row.some(isNumber)).length <= 3 && !above.some((row) => patterns.has(patternOf(row)));
  }

  private holdsNames(cells: Cells): boolean {
    const { separator, width } = this;
    if (cells.some((cell) => isNumber(cell) || cell.length > 100)) return false;
    if (separator === ONE_CELL) return true;
    if (separator === SPACE) return cells.length === width && !cells.some((cell) => TITLE_WORDS.test(cell));
    // The column of row numbers that data frames write has no name.
    const names = filled(cells) + Number(cells[0] === '');
    const data = this.rows.at(-1) ?? [];
    return width > 1 && cells.length > 1 && names >= Math.min(2, filled(data)) && 2 * names >= filled(data);
  }

  /** Whether a row of unknown names is a header all the same. */
  private standsOut(index: number): boolean {
    const cells = this.rows[index];
    const below = this.rows.slice(index + 1);
    if (below.length === 0)
      return this.separator !== SPACE && new Set(cells.filter(isWellKnown)).size > Math.min(2, cells.length / 2 + 0.5);
    if (below.length < 3 && cells.every(({ length }) => length < 2)) return false;
    if (cells.length > 1 && shareOf(cells, isKnownColumn) >= 0.5) return true;
    return cells.some((cell, column) => cell !== '' && shareOf(below, (row) => isNumber(row[column] ?? '')) >= 0.9);
  }

  /** A data frame with unnamed columns starts `,0,1`. */
  private hasIndexHeader(): boolean {
    const { rows } = this;
    return rows.length > 2 && rows[0][0] === '' && countsUp(rows.slice(1).map(([first]) => first));
  }
}

function filled(cells: Cells): number {
  return cells.filter(Boolean).length;
}

function patternOf(cells: Cells): string {
  const kindOf = (cell: string) => (cell === '' ? '' : isNumber(cell) ? 'number' : /\s/.test(cell) ? 'words' : 'word');
  return cells.map(kindOf).join();
}
