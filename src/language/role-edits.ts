import type { Preview } from '../trace/preview';
import { fieldsOf, overlay, parseWishes, ROLES, spellRoles, type Role, type Roles } from '../trace/fields/roles';

/** The roles that a `fields` option gives to these fields. A name that none of them has is dropped. */
export function rolesIn(text: string, fields: Preview['fields']): Roles {
  const find = (wish: string) =>
    /^\d+$/.test(wish) ? Number(wish) - 1 : fields.findIndex(({ name }) => name === wish);
  return Object.fromEntries(
    Object.entries(parseWishes(text)).map(([role, wishes]) => [role, wishes.map(find).filter((field) => field >= 0)]),
  );
}

export function roleOf(roles: Roles, field: number): Role {
  return ROLES.find((role) => roles[role]?.includes(field)) ?? 'ignore';
}

/** The `fields` option after one field, counted from 0, is given a role. */
export function withRole(roles: Roles, field: number, role: Role, fields: Preview['fields']): string {
  const others = takesSeveral(role) ? (roles[role] ?? []).filter((other) => other !== field) : [];
  const next = overlay(roles, { [role]: [...others, field].sort((a, b) => a - b) });
  // A field that has lost its role must be ignored, or it would get its default one back.
  const lost = fieldsOf(roles).filter((other) => !fieldsOf(next).includes(other));
  const names = fields.map(({ name }) => name);
  return spellRoles({ ...next, ignore: [...new Set([...(next.ignore ?? []), ...lost])] }, names);
}

function takesSeveral(role: Role): boolean {
  try {
    return role in parseWishes(`${role}=1+2`);
  } catch {
    return false;
  }
}
