import type { TraceBuilder } from '../builder';
import { excerpt } from '../bytes';
import { chooseBase } from '../fields/address-base';
import type { RowPlan } from '../fields/role-reader';
import { fieldsOf, overlay, positionIn, type Roles, spellRoles } from '../fields/roles';
import type { Settings } from '../formats/format';
import { shareOf } from '../rows/sample';
import { type Fields, findWishes, namesOf, refusal } from './column';
import { plainName } from './column-names';
import { Header } from './header-roles';

/** The roles of named fields: those that the user gave, and for the rest those that the header suggests. */
export function planFields(builder: TraceBuilder, settings: Settings, fields: Fields): RowPlan {
  const header = new Header(fields);
  const names = namesOf(fields);
  const chosen = findWishes(fields, settings.fields);
  const subject = chooseSubject(header, fields, chosen, settings);
  const roles = overlay(header.facts, { ...chosen, ...subject });
  const plan: RowPlan = { names, roles, unknownOperation: 'read', timeUnit: header.unitOf(roles.time?.[0] ?? -1) };
  const position = positionIn(roles);
  if (position) {
    const values = header.values(roles[position]?.[0] ?? 0);
    builder.pages.isHex = /^0x/i.test(values[0] ?? '');
    // A table's numbers are decimal unless they show otherwise. Only zeros in front of an address leave a doubt.
    const isDoubtful = values.some((value) => /^0\d|[a-f]/i.test(value));
    plan.base = chooseBase(builder, settings, isDoubtful ? values : [], 10);
  }
  const flags = roles.op ? header.values(roles.op[0]) : [];
  if (flags.length > 0 && flags.every((flag) => /^(?:[01]|true|false)$/i.test(flag))) {
    const isRead = /read/.test(plainName(names[roles.op?.[0] ?? 0])) && !/write/i.test(names[roles.op?.[0] ?? 0]);
    const [yes, no] = ['1 true', '0 false'];
    plan.operations = isRead ? { read: yes, write: no } : { read: no, write: yes };
    builder.report.warn(`The operations are flags, and 1 is taken for a ${isRead ? 'read' : 'write'}.`);
  }
  warnOfUnused(builder, header, names, chosen, roles);
  return plan;
}

/** The roles that say which pages a row requests. */
function chooseSubject(header: Header, fields: Fields, chosen: Roles, { pageSize }: Settings): Roles {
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
  const key = chosen.key ?? evidentKey(header, free, offset);
  if (!key) throw refusal(fields, 'The table does not show which column holds the pages.');
  if (!pageSize && !chosen.length && !chosen.sectors) return { key };
  const last = key[key.length - 1];
  const rest = key.slice(0, -1);
  const role = header.is(last, 'sector') ? 'sector' : header.is(last, 'offset') ? 'offset' : undefined;
  if (role) return rangeFrom(role, last, rest.length > 0 ? rest : undefined);
  return pageSize ? { key: rest, address: [last] } : { key };
}

function evidentKey(header: Header, free: (list: number[]) => number[], offset?: number): number[] | undefined {
  const { key } = header;
  if (key === undefined || free([key]).length === 0) return undefined;
  if (header.is(key, 'file') && offset !== undefined) return [key, offset];
  if (header.is(key, 'sector')) return [...free(header.all('volume')), key];
  return header.is(key, 'local') ? [...free(header.all('volume', 'process', 'file')), key] : [key];
}

function lengthIn(header: Header, position: string, free = (list: number[]) => list): Roles {
  const sectors = free(header.numeric('sectors'));
  const length = free(header.numeric('length'));
  if (sectors.length > 0 || length.length === 0) return sectors.length > 0 ? { sectors } : {};
  // A disk moves whole sectors, so a length beside a sector that is no multiple of 512 counts them.
  const isBytes = position !== 'sector' || shareOf(header.values(length[0]), (text) => Number(text) % 512 === 0) >= 0.5;
  return isBytes ? { length } : { sectors: length };
}

/** A field that may change the result is either used or named. */
function warnOfUnused({ report }: TraceBuilder, header: Header, names: string[], chosen: Roles, roles: Roles): void {
  const used = fieldsOf(roles);
  const unused = (list: number[]) => list.filter((field) => !used.includes(field));
  const varies = (field: number) => new Set(header.values(field)).size > 1;
  const { key = [], address, offset, sector } = roles;
  const advise = (field: number, effect: string, change: Roles) => {
    const [better, same] = [change, { ignore: [...(chosen.ignore ?? []), field] }].map((more) =>
      spellRoles({ ...chosen, ...more }, names),
    );
    report.warn(
      `The column ${excerpt(names[field])} is not used, so ${effect}; give --fields ${better} to use it, or --fields ${same} not to.`,
    );
  };
  const position = positionIn(roles);
  const last = key[key.length - 1];
  const isLocal = position !== undefined || header.is(last, 'local', 'sector', 'offset');
  const scopes = [
    ...header.all('namespace'),
    ...(isLocal ? header.all('volume', 'process', 'file', 'host') : header.is(last, 'path') ? header.all('host') : []),
  ];
  for (const field of unused(scopes).filter(varies)) {
    // The process that reads a disk does not change the block.
    if (header.is(field, 'process') && (offset ?? sector ?? header.is(last, 'sector', 'offset'))) continue;
    const change = { key: [field, ...key], ...(position && { address, offset, sector }) };
    advise(field, 'equal pages under different values of it are one page', change);
  }
  for (const field of unused(header.numeric('mayBeCount'))) {
    const values = header.values(field);
    const isCount = !roles.count && values.some((value) => Number(value) > 1);
    if (isCount) advise(field, 'each row is one request', { count: [field] });
  }
  if (position) return;
  for (const field of unused(header.numeric('offset')).filter(varies)) {
    advise(field, 'all parts of an object are one page', { key: [...key, field] });
  }
  const lengths = [...header.numeric('length'), ...header.numeric('sectors')];
  const hasLength = lengths.some(
    (field) => !chosen.ignore?.includes(field) && (!roles.size?.includes(field) || /len/i.test(names[field])),
  );
  const isPosition = /addr|offset/.test(plainName(names[last] ?? '')) || (hasLength && header.is(last, 'sector'));
  if (isPosition && (chosen.key?.length ?? 0) < 2) {
    const advice = lengths.length > 0 ? 'to request every page that a row touches' : 'to group them, or 1 not to';
    report.warn(`Each value of ${excerpt(names[last])} is its own page; give a page size ${advice}.`);
  }
}
