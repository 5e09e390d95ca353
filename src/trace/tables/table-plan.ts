import { InputError } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import { chooseBase } from '../fields/address-base';
import { SECTOR_BYTES } from '../fields/request-writer';
import type { RowPlan } from '../fields/role-reader';
import { fieldsOf, overlay, positionIn, type Roles } from '../fields/roles';
import type { Settings } from '../formats/format';
import { shareOf } from '../rows/sample';
import { findWishes, namesOf, refusal, type Fields } from './column';
import { FLAG, Header } from './header-roles';
import { doubtsAbout } from './table-doubts';

/** The roles of named fields: those that the user gave, and for the rest those that the header suggests. */
export function planFields(builder: TraceBuilder, settings: Settings, fields: Fields): RowPlan {
  const header = new Header(fields);
  const names = namesOf(fields);
  const chosen = findWishes(fields, settings.fields);
  const subject = chooseSubject(header, fields, chosen, settings);
  const facts = { ...header.facts, ...(settings.isSettled && { count: [] }) };
  const roles = overlay(facts, { ...chosen, ...subject });
  const plan: RowPlan = { names, roles, unknownOperation: 'read', timeUnit: header.unitOf(roles.time?.[0] ?? -1) };
  const position = positionIn(roles);
  if (position) {
    const values = header.values(roles[position]?.[0] ?? 0);
    builder.pages.isHex = /^0x/i.test(values[0] ?? '');
    // A table's numbers are decimal unless they show otherwise. Only zeros in front of an address leave a doubt.
    const isDoubtful = values.some((value) => /^0\d|[a-f]/i.test(value) && !/e\+/i.test(value));
    plan.base = chooseBase(builder, settings, isDoubtful ? values : [], 10);
  }
  const [op] = roles.op ?? [];
  if (roles.op && fields.rows.length > 0 && header.values(op).every((flag) => FLAG.test(flag))) {
    const isRead = /read/i.test(names[op]) && !/write/i.test(names[op]);
    const [yes, no] = ['1 true', '0 false'];
    plan.operations = isRead ? { read: yes, write: no } : { read: no, write: yes };
    if (chosen.op) builder.report.warn(`The operations are flags, and 1 is taken for a ${isRead ? 'read' : 'write'}.`);
  }
  for (const doubt of doubtsAbout({ header, names, chosen, roles, pageSize: settings.pageSize }))
    builder.report.warn(doubt);
  return plan;
}

/** The roles that say which pages a row requests. */
function chooseSubject(header: Header, fields: Fields, chosen: Roles, { pageSize, isSettled }: Settings): Roles {
  const taken = fieldsOf(chosen);
  const free = (list: readonly number[]) => list.filter((field) => !taken.includes(field));
  const rangeFrom = (role: 'offset' | 'sector', field: number, key?: readonly number[]): Roles => ({
    key: key ?? free(header.all('volume', 'file')),
    [role]: [field],
    ...(!chosen.length && !chosen.sectors && lengthIn(header, role, free)),
  });
  const given = positionIn(chosen);
  if (given === 'address') return { key: chosen.key ?? free(header.all('process')) };
  if (given) return rangeFrom(given, chosen[given]?.[0] ?? 0, chosen.key);

  const [offset] = free(header.numeric('offset'));
  if (!chosen.key && header.isRange && offset !== undefined) return rangeFrom('offset', offset);
  const key = chosen.key ?? evidentKey(header, free, offset, isSettled);
  if (!key && fields.rows.length === 0) throw new InputError('The table has a header, but no rows.');
  if (!key) throw refusal(fields, 'The table does not show which column holds the pages.');
  if (!pageSize && !chosen.length && !chosen.sectors) return { key };
  const last = key[key.length - 1];
  const rest = key.slice(0, -1);
  const role = header.is(last, 'sector') ? 'sector' : header.is(last, 'offset') ? 'offset' : undefined;
  // A page smaller than a sector, or of one byte, shows that the user counts in the column's own unit.
  const isOwnUnit = pageSize !== undefined && pageSize < (role === 'sector' ? SECTOR_BYTES : 2);
  if (role && !isOwnUnit) return rangeFrom(role, last, rest.length > 0 ? rest : undefined);
  return pageSize ? { key: rest, address: [last] } : { key };
}

function evidentKey(
  header: Header,
  free: (list: number[]) => number[],
  offset: number | undefined,
  isSettled: boolean,
): number[] | undefined {
  const { key } = header;
  if (key === undefined || free([key]).length === 0) return undefined;
  if (isSettled || (header.holdsPaths(key) && !header.is(key, 'file'))) return [key];
  if (header.is(key, 'file') && offset !== undefined) return [key, offset];
  if (header.is(key, 'sector')) return [...free(header.all('volume')), key];
  if (!header.is(key, 'virtual', 'block')) return [key];
  // Processes share the pages of a volume or a file.
  const places = free(header.all('volume', 'file'));
  return [...(places.length === 0 && header.is(key, 'virtual') ? free(header.all('process')) : places), key];
}

function lengthIn(header: Header, position: string, free = (list: number[]) => list): Roles {
  // Beside an offset in bytes, a count of blocks does not say how large they are.
  const sectors = position === 'sector' ? free(header.numeric('sectors')) : [];
  const length = free(header.numeric('length'));
  if (sectors.length > 0 || length.length === 0) return sectors.length > 0 ? { sectors } : {};
  // A disk moves whole sectors, so a length beside a sector that is no multiple of 512 counts them.
  const isBytes =
    position !== 'sector' || shareOf(header.values(length[0]), (text) => Number(text) % SECTOR_BYTES === 0) >= 0.5;
  return isBytes ? { length } : { sectors: length };
}
