// A field that may change the result is either used or named.
import { excerpt } from '../bytes';
import { SECTOR_BYTES } from '../fields/request-writer';
import { fieldsOf, positionIn, type Roles, spellRoles, subjectOf } from '../fields/roles';
import { shareOf } from '../rows/sample';
import { plainName } from './column-names';
import type { Header } from './header-roles';

const ONLY_FIRST_PAGE = 'each row requests only its first page';

/** How a table is about to be read. `chosen` are those of its `roles` that the user gave. */
interface Guess {
  header: Header;
  names: readonly string[];
  chosen: Roles;
  roles: Roles;
  pageSize?: number;
}

/** The warnings about it. */
export function doubtsAbout(guess: Guess): string[] {
  const ofPages = positionIn(guess.roles) ? [...ofLengths(guess), ...ofUnits(guess)] : [...ofParts(guess)];
  return [...ofScopes(guess), ...ofCounts(guess), ...ofPages];
}

function* ofScopes(guess: Guess): Generator<string> {
  const { header, roles } = guess;
  const { key = [], address, offset, sector } = roles;
  const subject = subjectOf(roles);
  const scopes = header.all('namespace');
  if (header.is(subject, 'path') || (header.is(subject, 'virtual') && header.holdsPaths(subject))) {
    scopes.push(...header.all('host'));
    for (const field of unusedAndVaried(guess, header.all('query'))) {
      yield advice(guess, field, 'a path is one page whatever its query', { key: [...key, field] });
    }
  } else if (positionIn(roles) ?? header.is(subject, 'virtual', 'block', 'sector', 'offset')) {
    // The process that reads a disk or a file does not change the block.
    const isShared = [...key, subject].some((field) => header.is(field, 'volume', 'file', 'sector', 'offset'));
    scopes.push(
      ...header.all('volume', 'file', 'host'),
      ...((offset ?? sector ?? isShared) ? [] : header.all('process')),
    );
  }
  for (const field of unusedAndVaried(guess, scopes)) {
    const change = { key: [field, ...key], ...(positionIn(roles) && { address, offset, sector }) };
    yield advice(guess, field, 'equal pages under different values of it are one page', change);
  }
}

function* ofCounts(guess: Guess): Generator<string> {
  const { header, roles } = guess;
  for (const field of roles.count ? [] : [...header.numeric('count'), ...header.numeric('mayBeCount')]) {
    if (!fieldsOf(roles).includes(field) && exceeds(header, field, 1)) {
      yield advice(guess, field, 'each row is one request', { count: [field] });
    }
  }
}

function* ofLengths(guess: Guess): Generator<string> {
  const { header, names, chosen, roles, pageSize = Infinity } = guess;
  if (roles.length ?? roles.sectors) return;
  const { key, address, offset, sector } = roles;
  const start = { key, ...(sector ? { sector } : { offset: offset ?? address }) };
  for (const role of ['length', 'sectors'] as const) {
    const [field] = header.all(role).filter((other) => !fieldsOf(chosen).includes(other));
    if (field === undefined) continue;
    if (!header.holdsNumbers(field)) {
      yield `The column ${excerpt(names[field])} holds more than digits, so ${ONLY_FIRST_PAGE}; write it as whole numbers.`;
    } else if (role === 'sectors' || exceeds(header, field, pageSize)) {
      yield advice(guess, field, ONLY_FIRST_PAGE, { ...start, [role]: [field] });
    }
  }
}

/** Numbers that are taken for bytes may count something larger. */
function* ofUnits({ header, names, chosen, roles, pageSize = 0 }: Guess): Generator<string> {
  const { key, address, offset, length } = roles;
  if (positionIn(chosen)) return;
  if (offset && length) {
    const counts = header.values(length[0]).map(Number);
    const isSectorCount = (count: number) => count % 8 === 0 && count % SECTOR_BYTES !== 0;
    if (shareOf(counts, isSectorCount) < 0.5 || counts.some((count) => count > 8192)) return;
    const [sectors, bytes] = [{ sector: offset, sectors: length }, { offset }].map((change) =>
      spellRoles({ ...chosen, key, ...change }, names),
    );
    yield `The lengths look like counts of sectors, but are read as bytes; give --fields ${sectors} for sectors, or --fields ${bytes} for bytes.`;
  } else if (address) {
    const values = header.values(address[0]);
    if (new Set(values).size < 2 || !values.every((value) => /^[1-9]\d*$|^0$/.test(value) && Number(value) < pageSize))
      return;
    yield `The first values of ${excerpt(names[address[0]] || `column ${address[0] + 1}`)} are all in one page; leave out the page size if they are pages, or give --fields ${spellRoles({ ...chosen, key, address }, names)} if they are addresses.`;
  }
}

/** Where each row is one request for its key. */
function* ofParts(guess: Guess): Generator<string> {
  const { header, names, chosen, roles } = guess;
  const { key = [] } = roles;
  const subject = subjectOf(roles);
  for (const field of unusedAndVaried(guess, header.all('offset'))) {
    yield advice(guess, field, 'all parts of an object are one page', { key: [...key, field] });
  }
  const lengths = [...header.numeric('length'), ...header.numeric('sectors')];
  const hasLength = lengths.some(
    (field) => !chosen.ignore?.includes(field) && (!roles.size?.includes(field) || /len/i.test(names[field])),
  );
  if (/addr|offset/.test(plainName(names[subject] ?? '')) || (hasLength && header.is(subject, 'sector'))) {
    const purpose = lengths.length > 0 ? 'to request every page that a row touches' : 'to group them, or 1 not to';
    if ((chosen.key?.length ?? 0) < 2) {
      yield `Each value of ${excerpt(names[subject])} is its own page; give a page size ${purpose}.`;
    }
  } else if (header.is(subject, 'virtual', 'block')) {
    for (const field of header.numeric('sectors')) {
      if (fieldsOf(roles).includes(field) || !exceeds(header, field, 1)) continue;
      const range = { key: key.slice(0, -1), offset: [subject], length: [field] };
      yield advice(guess, field, ONLY_FIRST_PAGE, range, ' with --page-size 1');
    }
  }
}

function advice({ names, chosen }: Guess, field: number, effect: string, change: Roles, also = ''): string {
  const [better, same] = [change, { ignore: [...(chosen.ignore ?? []), field] }].map((more) =>
    spellRoles({ ...chosen, ...more }, names),
  );
  return `The column ${excerpt(names[field])} is not used, so ${effect}; give --fields ${better}${also} to use it, or --fields ${same} not to.`;
}

function unusedAndVaried({ header, roles }: Guess, fields: readonly number[]): number[] {
  return fields.filter((field) => !fieldsOf(roles).includes(field) && new Set(header.values(field)).size > 1);
}

function exceeds(header: Header, field: number, bound: number): boolean {
  return header.values(field).some((value) => Number(value) > bound);
}
