import type { TraceBuilder } from '../builder';
import { isBlank, isDigit, SPACE, startsComment } from '../bytes';
import { holdsIntegers } from '../fields/key-reader';
import type { RoleReader } from '../fields/role-reader';
import { subjectOf } from '../fields/roles';
import type { Row } from '../rows/row';
import type { BulkReader, RowScanner } from '../rows/row-scanner';
import { shareOf } from '../rows/sample';
import { PlainRows } from './plain-rows';
import type { Table } from './table-layout';

/** Tells the data of a table from its other rows, and reports every row that casts doubt on it. */
export class TableRows {
  /** The field that names the page, or the last of those that do. */
  private readonly column: number;
  private readonly holdsIntegers: boolean;
  /** Only where the first column holds numbers or dates, so that a word there is no data. */
  private readonly spotsTotals: boolean;
  private readonly name: string;
  /** Those up to the one after the last in use. A word there shows that cells have moved. */
  private readonly numberColumns: number[];
  /** Logs and lists of words have lines of many lengths. */
  private readonly isRagged: boolean;

  constructor(
    private readonly table: Table,
    private readonly reader: RoleReader,
  ) {
    const { roles } = reader.plan;
    const column = (this.column = subjectOf(roles));
    const isNumeric = (field: number) => shareOf(table.rows, (cells) => /^\d+$/.test(cells[field] ?? '')) > 0.5;
    this.holdsIntegers = holdsIntegers(table.rows.map((cells) => cells[column] ?? ''));
    this.spotsTotals = shareOf(table.rows, ([first]) => /^\d/.test(first)) >= 0.5;
    this.name = table.names?.[column] ?? '';
    this.numberColumns = [...Array(Math.min(table.width, reader.lastNeeded + 2)).keys()].filter(isNumeric);
    this.isRagged = !table.names && table.separator === SPACE;
  }

  /** The faster reader of those rows in which `read` would find nothing to remark on, if the table allows one. */
  startBulk(builder: TraceBuilder): BulkReader | undefined {
    const { reader, column: key, name: keyName, holdsIntegers, spotsTotals: startsWithDigit } = this;
    const { separator, width } = this.table;
    const fits = Math.max(key, ...(reader.plan.roles.op ?? [])) < width;
    if (!reader.isPlain || !fits || separator < 0 || builder.pages.hasDecimals) return undefined;
    return PlainRows.start(builder, reader, { separator, width, key, keyName, holdsIntegers, startsWithDigit });
  }

  read(row: Row, scanner: RowScanner): void {
    const { column } = this;
    if (this.isComment(row)) return scanner.skip('comment');
    if (row.count === 1 && row.is(0, '*')) return; // A checkpoint of the LIRS traces.
    if (this.spotsTotals && (row.is(0, 'total') || row.is(0, 'sum'))) return scanner.skip('a row of totals');
    if (column >= row.count || row.starts[column] === row.ends[column]) {
      return scanner.reject(`has nothing in column ${column + 1}`);
    }
    if (row.isCut && row.count - 1 <= this.reader.lastNeeded) return scanner.reject('has a quote that is not closed');
    if (this.repeatsHeader(row)) return scanner.skip('a repeat of the header');
    if (row.count !== this.table.width && !this.checkWidth(row, scanner)) return;
    const fault = this.reader.read(row, scanner);
    if (fault !== undefined) scanner.reject(fault);
  }

  /** The fields after the last in use may vary. But a separator without quotes moves every later cell. */
  private checkWidth(row: Row, scanner: RowScanner): boolean {
    const { width } = this.table;
    const { lastNeeded } = this.reader;
    if (row.count <= lastNeeded || (row.count > width && row.filled <= width)) return true;
    let hasMoved = false;
    for (const field of this.numberColumns) {
      hasMoved ||=
        field < row.count &&
        row.ends[field] - row.starts[field] > Number(row.is(field, '-')) &&
        !isDigit(row.bytes[row.starts[field]]);
    }
    if (this.isRagged && !hasMoved && (row.count < width || this.holdsIntegers || lastNeeded < width - 1)) return true;
    if (row.count < width) scanner.warn(`has only ${row.count} of the table's ${width} cells`, 'short');
    else {
      const fault = `has ${row.filled} cells, and the table has ${width}`;
      const isLost = lastNeeded > 0 && (hasMoved || lastNeeded === width - 1);
      if (isLost) scanner.reject(fault);
      else scanner.warn(fault, 'long');
      return !isLost;
    }
    return true;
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
