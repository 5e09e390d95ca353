import { InputError } from '../../base/diagnostic';
import { excerpt } from '../bytes';
import { overlay, parseWishes, positionIn, ROLES, type Roles, type Wishes } from '../fields/roles';
import type { Settings } from '../formats/format';
import { type Candidate, Undecided } from '../reading';
import { columnsNamed } from './column-names';

const MAX_CANDIDATES = 50;

/** The fields of a file as its first rows show them. */
export interface Fields {
  names?: readonly string[];
  rows: readonly string[][];
  width: number;
  /** The format that has them, if it is not csv. */
  format?: string;
}

/** The name in a `column` option, which may be a number instead. */
export function nameIn(column: string | undefined): string | undefined {
  return column === undefined || /^\s*-?\d+\s*$/.test(column) ? undefined : column;
}

/** The fields that the user has given by name. */
export function namesIn(wishes: Wishes = {}): string[] {
  return ROLES.flatMap((role) => wishes[role] ?? []).filter((field) => nameIn(field) !== undefined);
}

export function findWishes(fields: Fields, wishes: Wishes = {}): Roles {
  const roles: Roles = {};
  for (const role of ROLES) if (wishes[role]) roles[role] = wishes[role].map((wish) => findColumn(fields, wish));
  // A column that is also given as a position names the pages as that, and is not their volume too.
  const position = positionIn(roles);
  const key = roles.key?.filter((field) => !position || !roles[position]?.includes(field));
  if (key?.length) roles.key = key;
  else delete roles.key;
  return roles;
}

/** The roles of a format's own fields, under those that the user gave. */
export function rolesOfLayout(names: readonly string[], defaults: string, settings: Settings): Roles {
  const fields = { names, rows: [], width: names.length };
  const find = (wish: string) => {
    const name = nameIn(wish);
    const [field = -1] = name === undefined ? [Number(wish) - 1] : columnsNamed(names, name);
    if (field >= 0 && field < names.length) return field;
    throw new InputError(`The format has no field ${excerpt(wish)}; its fields are ${listColumns(fields, 40)}.`);
  };
  const findAll = (wishes: Wishes = {}): Roles =>
    Object.fromEntries(Object.entries(wishes).map(([role, list]) => [role, list.map(find)]));
  return overlay(findAll(parseWishes(defaults)), findAll(settings.fields));
}

export function refusal(fields: Fields, cause: string): Undecided {
  const message = `${cause} Pick one with --column or @column: ${listColumns(fields)}.`;
  return new Undecided(message, columnCandidates(fields));
}

/** A member of a nested object also goes by its own name. */
export function ownNamesOf({ names = [], format }: Pick<Fields, 'names' | 'format'>): string[] {
  return names.map((name) => (format ? name.slice(name.lastIndexOf('.') + 1) : name));
}

export function columnsOf(fields: Pick<Fields, 'names' | 'format'>, name: string): number[] {
  const columns = columnsNamed(fields.names ?? [], name);
  return columns.length > 0 ? columns : columnsNamed(ownNamesOf(fields), name);
}

function findColumn(fields: Fields, wish: string): number {
  const name = nameIn(wish);
  if (name === undefined) {
    const number = Number(wish);
    if (number < 1) throw new InputError('Columns are numbered from 1.');
    if (number > fields.width && fields.rows.length > 0) throw refusal(fields, `The table has no column ${number}.`);
    return number - 1;
  }
  const columns = columnsOf(fields, name);
  if (columns.length === 1) return columns[0];
  const amount = columns.length === 0 ? 'no' : 'more than one';
  throw refusal(fields, `The table has ${amount} column named ${excerpt(name)}.`);
}

export function columnCandidates({ names = [], rows, width, format = 'csv' }: Fields): Candidate[] {
  return Array.from({ length: Math.min(width, MAX_CANDIDATES) }, (_, column) => {
    const values = rows.slice(0, 3).map((cells) => cells[column] ?? '');
    const name = names[column] ? ` ${excerpt(names[column])}` : '';
    const description = `Column ${column + 1}${name} of a table, which starts ${excerpt(values.join(', '))}`;
    return { format, column: String(column + 1), description };
  });
}

export function listColumns({ names, width }: Fields, most = 12): string {
  if (!names?.some(Boolean)) return width > 1 ? `1 to ${width}` : '1';
  const listed = names.slice(0, most).map((name, column) => `${column + 1} ${excerpt(name)}`);
  return [...listed, ...(names.length > most ? ['…'] : [])].join(', ');
}

export function namesOf({ names, width }: Fields): string[] {
  return Array.from({ length: width }, (_, column) => names?.[column] ?? '');
}
