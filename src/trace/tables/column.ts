import { InputError } from '../../base/diagnostic';
import { excerpt } from '../bytes';
import { type Candidate, Undecided } from '../reading';
import { columnsNamed, pageColumns, plainName } from './column-names';
import { countsUp } from './grid';
import type { Table } from './table-layout';

const MAX_CANDIDATES = 50;

/** The name in a `column` option, which may be a number instead. */
export function nameIn(column: string | undefined): string | undefined {
  return column === undefined || /^\s*-?\d+\s*$/.test(column) ? undefined : column;
}

/** The index of the column that holds the pages, if the table itself tells. */
export function evidentColumn({ names, rows, width }: Table): number | undefined {
  if (width <= 1) return 0;
  const columns = pageColumns(names ?? []);
  if (!names || columns.length !== 1) return undefined;
  const numbersRows = plainName(names[0]) === 'id' && rows.length >= 5 && countsUp(rows.map(([id]) => id));
  return columns[0] === 0 && numbersRows ? undefined : columns[0];
}

export function chooseColumn(table: Table, option: string | undefined): number {
  const name = nameIn(option);
  const refusal = (cause: string) =>
    new Undecided(`${cause} Pick one with --column or @column: ${listColumns(table)}.`, columnCandidates(table));
  if (option === undefined) {
    const column = evidentColumn(table);
    if (column === undefined) throw refusal('The table does not show which column holds the pages.');
    return column;
  }
  if (name === undefined) {
    const number = Number(option);
    if (number < 1) throw new InputError('Columns are numbered from 1.');
    if (number > table.width && table.rows.length > 0) throw refusal(`The table has no column ${number}.`);
    return number - 1;
  }
  const columns = columnsNamed(table.names ?? [], name);
  if (columns.length === 1) return columns[0];
  throw refusal(`The table has ${columns.length === 0 ? 'no' : 'more than one'} column named ${excerpt(name)}.`);
}

export function columnCandidates({ names = [], rows, width }: Table): Candidate[] {
  return Array.from({ length: Math.min(width, MAX_CANDIDATES) }, (_, column) => {
    const values = rows.slice(0, 3).map((cells) => cells[column] ?? '');
    const name = names[column] ? ` ${excerpt(names[column])}` : '';
    const description = `Column ${column + 1}${name} of a table, which starts ${excerpt(values.join(', '))}`;
    return { format: 'csv', column: String(column + 1), description };
  });
}

export function listColumns({ names, width }: Table): string {
  if (!names) return width > 1 ? `1 to ${width}` : '1';
  const listed = names.slice(0, 12).map((name, column) => `${column + 1} ${excerpt(name)}`);
  return [...listed, ...(names.length > 12 ? ['…'] : [])].join(', ');
}
