import { InputError, type Range } from '../../base/diagnostic';
import { excerpt } from '../bytes';

/** What a field can mean, with a line of help. */
export const ROLE_HELP = {
  key: 'Names the page; beside an address, offset or sector, it names the process, file or volume',
  address: 'A memory address, which is divided by the page size',
  offset: 'The first byte of a range, of which every page is requested',
  length: 'The length of that range in bytes',
  sector: 'The same as offset, in units of 512 bytes',
  sectors: 'The same as length, in units of 512 bytes',
  op: 'Read, write or delete',
  count: 'How many requests the row stands for',
  size: 'The size of the object in bytes; several fields are added up',
  status: 'The HTTP status: a 304 or 206 response gives no size',
  cost: 'The cost of a miss',
  time: 'When the request was made',
  ttl: 'For how many seconds the object lives',
  prediction: 'When the page is expected to be requested next',
  ignore: 'Left out on purpose, with no warning',
} as const;

export type Role = keyof typeof ROLE_HELP;
export const ROLES = Object.keys(ROLE_HELP) as readonly Role[];

/** The fields of each role, numbered from 0. */
export type Roles = Partial<Record<Role, readonly number[]>>;
/** The same as a user writes them: by name, or by number from 1. */
export type Wishes = Partial<Record<Role, readonly string[]>>;

export const POSITIONS = ['address', 'offset', 'sector'] as const;
const RIVALS: readonly (readonly Role[])[] = [POSITIONS, ['length', 'sectors']];
const COMPOUND: readonly Role[] = ['key', 'size', 'time', 'ignore'];

/** Reads `key=host+path,size=4`. */
export function parseWishes(text: string, range?: Range): Wishes {
  const wishes: Wishes = {};
  const refusal = (message: string) => new InputError(message, range);
  for (const pair of text.split(/[,;]|\s+(?=\w+=)/).filter((part) => part.trim() !== '')) {
    const [, name = '', list = ''] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
    const fields = list.split('+').map((field) => field.trim());
    if (fields.includes('')) throw refusal(`Fields are given as in key=host+path,size=4, not as ${excerpt(pair)}.`);
    const role = ROLES.find((known) => known === name.trim().toLowerCase());
    if (!role) throw refusal(`There is no role ${excerpt(name.trim())}; the roles are ${ROLES.join(', ')}.`);
    const all = (wishes[role] = [...(wishes[role] ?? []), ...fields]);
    if (all.length > 1 && !COMPOUND.includes(role)) throw refusal(`The role ${role} takes one field.`);
  }
  for (const rivals of RIVALS) {
    const given = rivals.filter((role) => wishes[role]);
    if (given.length > 1) throw refusal(`Give only one of the roles ${given.join(' and ')}.`);
  }
  return wishes;
}

/** The text that `parseWishes` reads back, with only such names as a shell leaves alone. */
export function spellRoles(roles: Roles, names: readonly string[] = []): string {
  const spell = (field: number) => {
    const name = names[field] ?? '';
    return /^[a-z_][\w.-]*$/i.test(name) && names.indexOf(name) === names.lastIndexOf(name) ? name : field + 1;
  };
  return ROLES.flatMap((role) => (roles[role]?.length ? `${role}=${roles[role].map(spell).join('+')}` : [])).join();
}

/** `chosen` wins: a role in it replaces that role and its rivals, and its fields lose their other roles. */
export function overlay(defaults: Roles, chosen: Roles): Roles {
  const taken = fieldsOf(chosen);
  const roles: Roles = {};
  for (const role of ROLES) {
    const isReplaced = RIVALS.some((rivals) => rivals.includes(role) && rivals.some((rival) => chosen[rival]));
    const fields = chosen[role] ?? (isReplaced ? [] : defaults[role]?.filter((field) => !taken.includes(field)));
    if (fields?.length) roles[role] = fields;
  }
  return roles;
}

export function fieldsOf(roles: Roles): number[] {
  return Object.values(roles).flat();
}

export function positionIn(roles: Roles): (typeof POSITIONS)[number] | undefined {
  return POSITIONS.find((role) => roles[role]);
}

/** The field that names the page, or the last of those that do. */
export function subjectOf(roles: Roles): number {
  return roles[positionIn(roles) ?? 'key']?.at(-1) ?? 0;
}
