import type { TraceBuilder } from '../builder';
import { excerpt, isBlank, startsComment } from '../bytes';
import { Numeral } from '../pages/numeral';
import type { Row } from '../rows/row';
import type { RowScanner } from '../rows/row-scanner';
import { shareOf } from '../rows/sample';
import type { Table } from './table-layout';

const ROUNDED = /^\d(?:[.,]\d+)?E\+\d+$/i;
const INTEGER = /^(?:[-+]?\d+|0x[\da-f]+)$/i;
const WHOLE_DECIMAL = /^(\d+)\.0+$/;

/** Takes the pages from one column, and reports every row that casts doubt on it. */
export class ColumnReader {
  private readonly numeral = new Numeral();
  private readonly holdsIntegers: boolean;
  private readonly holdsBareHex: boolean;
  /** Only where the first column holds numbers or dates, so that a word there is no data. */
  private readonly spotsTotals: boolean;
  private readonly name: string;

  constructor(
    private readonly builder: TraceBuilder,
    private readonly table: Table,
    private readonly column: number,
    private readonly pageSize?: number,
  ) {
    const values = table.rows.map((cells) => cells[column] ?? '');
    this.holdsIntegers = shareOf(values, (value) => INTEGER.test(value) || WHOLE_DECIMAL.test(value)) > 0.7;
    this.holdsBareHex = values.some((value) => /^\d*[a-f][\da-f]*$/i.test(value));
    this.spotsTotals = shareOf(table.rows, ([first]) => /^\d/.test(first)) >= 0.5;
    this.name = table.names?.[column] ?? '';
    if (pageSize) builder.pages.isHex = this.holdsBareHex || /^0x/i.test(values[0] ?? '');
  }

  read(row: Row, scanner: RowScanner): void {
    const { column } = this;
    const { width } = this.table;
    if (this.isComment(row)) return scanner.skip('comment');
    if (row.count === 1 && row.is(0, '*')) return; // A checkpoint of the LIRS traces.
    if (this.spotsTotals && (row.is(0, 'total') || row.is(0, 'sum'))) return scanner.skip('a row of totals');
    if (column >= row.count || row.starts[column] === row.ends[column]) {
      return scanner.reject(`has nothing in column ${column + 1}`);
    }
    if (this.repeatsHeader(row)) return scanner.skip('a repeat of the header');
    if (row.count < width) scanner.warn(`has only ${row.count} of the table's ${width} cells`);
    else if (row.count > width && row.filled > width) {
      // A separator without quotes moves every later cell.
      const fault = `has ${row.filled} cells, and the table has ${width}`;
      if (column > 0) return scanner.reject(fault);
      scanner.warn(fault);
    }
    if (this.pageSize) this.addAddress(row, this.pageSize, scanner);
    else this.addKey(row, scanner);
  }

  private addKey(row: Row, scanner: RowScanner): void {
    const { builder, column, numeral } = this;
    const { pages } = builder;
    const { bytes } = row;
    const start = row.starts[column];
    const end = row.ends[column];
    if (this.holdsIntegers && !numeral.read(bytes, start, end)) return this.addOddNumber(row.text(column), scanner);
    const known = pages.table.count;
    const page = row.hasEscapes ? pages.ofSpelling(row.text(column)) : pages.ofWord(bytes, start, end);
    builder.add(page);
    if (page === known && !this.holdsIntegers) checkKey(row.text(column), scanner);
  }

  private addOddNumber(text: string, scanner: RowScanner): void {
    const { pages } = this.builder;
    if (!checkKey(text, scanner)) return;
    const known = pages.table.count;
    const spelling = text.trim().replace(WHOLE_DECIMAL, '$1');
    const page = pages.ofSpelling(spelling);
    this.builder.add(page);
    if (page !== known || INTEGER.test(spelling) || (this.holdsBareHex && /^[\da-f]+$/i.test(spelling))) return;
    scanner.warn(`has ${excerpt(text)} in a column of numbers, which is counted as a page`);
  }

  private addAddress({ bytes, starts, ends }: Row, pageSize: number, scanner: RowScanner): void {
    const { builder, numeral } = this;
    const start = starts[this.column];
    const end = ends[this.column];
    if (!(this.holdsBareHex ? numeral.readHex(bytes, start, end) : numeral.read(bytes, start, end))) {
      return scanner.reject(`has no address in column ${this.column + 1} to divide by the page size`);
    }
    numeral.divideBy(pageSize);
    builder.add(builder.pages.table.ofHalves(numeral.high, numeral.low));
  }

  /** In the first column, `#tag` is a key. */
  private isComment({ bytes, starts, ends }: Row): boolean {
    const start = starts[0];
    if (!startsComment(bytes, start) || bytes[start - 1] === 34) return false;
    return this.column > 0 || this.holdsIntegers || ends[0] === start + 1 || isBlank(bytes[start + 1]);
  }

  /** As in files that were joined. */
  private repeatsHeader(row: Row): boolean {
    const { column, name } = this;
    if (row.bytes[row.starts[column]] !== name.charCodeAt(0) && !(name.charCodeAt(0) > 127)) return false;
    if (row.ends[column] - row.starts[column] > 3 * name.length || row.text(column) !== name) return false;
    return this.table.names?.every((other, cell) => cell < row.count && row.text(cell) === other) ?? false;
  }
}

/** False if the cell has lost its key. */
function checkKey(text: string, scanner: RowScanner): boolean {
  if (ROUNDED.test(text)) scanner.reject('has an id that a spreadsheet has rounded; export the column as text');
  else if (/^#(?:N\/A|[A-Z/0]+[!?])$/.test(text)) scanner.reject("has a spreadsheet's error in place of a page");
  else {
    if (/[^\P{Cc}\t\n\r\x80-\x9f]/u.test(text)) scanner.warn('has a control character, which is part of its page');
    return true;
  }
  return false;
}
