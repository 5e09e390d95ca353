import { InputError } from '../../base/diagnostic';
import { DASH, HASH, SPACE, TAB } from '../bytes';
import { OPERATIONS, UNKNOWN } from '../fields/operations';
import { openFields } from '../rows/record-format';
import type { Row } from '../rows/row';
import { NO_HEADING, RowScanner } from '../rows/row-scanner';
import { WEB_REQUESTS } from './access-log';
import type { Format } from './format';

const FIELDS_LINE = /^\s*#Fields:\s*(.*\S)/i;

export const w3c: Format = {
  name: 'w3c',
  description: 'A W3C extended log, as of IIS and CloudFront, whose #Fields line names its fields',
  isBinary: false,
  hasFields: true,
  options: ['column'],

  recognize: ({ fieldsLine }) => (namesOn(fieldsLine)?.some((name) => /^(?:cs?|sc?)[-(]/i.test(name)) ? 'yes' : 'no'),

  open(builder, settings, sample) {
    const names = namesOn(sample.fieldsLine);
    if (!names) throw new InputError('A W3C log needs a line that starts with #Fields: above its first row.');
    const reader = openFields(builder, settings, { names, roles: defaultRoles(names), ...WEB_REQUESTS });
    const query = names.findIndex((name) => /^cs-uri-query$/i.test(name));
    const [method = -1] = reader.plan.roles.op ?? [];
    const separator = sample.lines[0].includes('\t') ? TAB : SPACE;
    /** Where each field is, once a later #Fields line has changed them, as IIS does when it is set up anew. */
    let order: number[] | undefined;
    return new RowScanner(builder, separator, NO_HEADING, (row, scanner) => {
      if (row.bytes[row.starts[0]] === HASH) {
        order = namesOn(scanner.text)?.reduce(placeIn(names), Array<number>(names.length).fill(-1)) ?? order;
        const lost = reader.plan.roles.key?.find((field) => order?.[field] === -1 && field !== query);
        if (lost !== undefined) throw new InputError(`From this line on, the log has no field ${names[lost]}.`);
        return;
      }
      if (order) reorder(row, order);
      if (row.count <= reader.lastNeeded) return scanner.skip('cut off');
      if (query >= 0 && row.ends[query] === row.starts[query] + 1 && row.bytes[row.starts[query]] === DASH) {
        row.ends[query]--;
      }
      const fault = reader.read(row, scanner, order?.[method] === -1 ? OPERATIONS.read : UNKNOWN);
      if (fault !== undefined) scanner.reject(fault);
    });
  },
};

function namesOn(line = ''): string[] | undefined {
  return FIELDS_LINE.exec(line)?.[1].split(/\s+/);
}

function defaultRoles(names: readonly string[]): string {
  const numberOf = (...wanted: string[]) =>
    wanted.map((name) => names.findIndex((other) => other.toLowerCase() === name) + 1).find(Boolean) ?? 0;
  const stem = numberOf('cs-uri-stem');
  const url = stem ? [stem, numberOf('cs-uri-query')] : [numberOf('cs-uri', 'cs-url', 'c-uri')];
  const roles = {
    key: url[0] ? [numberOf('x-host-header', 'cs-host', 'cs(host)', 's-sitename'), ...url] : [],
    op: [numberOf('cs-method')],
    time: [numberOf('date'), numberOf('time')],
    size: [numberOf('sc-bytes', 'bytes')],
    status: [numberOf('sc-status')],
  };
  return Object.entries(roles)
    .flatMap(([role, fields]) => (fields.some(Boolean) ? `${role}=${fields.filter(Boolean).join('+')}` : []))
    .join();
}

function placeIn(names: readonly string[]) {
  return (order: number[], name: string, cell: number) =>
    names.includes(name) ? order.with(names.indexOf(name), cell) : order;
}

function reorder(row: Row, order: readonly number[]): void {
  const { count, starts, ends } = row;
  let length = 0;
  // The new cells are gathered behind the old ones, and then moved to the front.
  for (; length < order.length && order[length] < count; length++) {
    const cell = order[length];
    row.place(count + length, cell < 0 ? 0 : starts[cell], cell < 0 ? 0 : ends[cell]);
  }
  for (let field = 0; field < length; field++) row.place(field, starts[count + field], ends[count + field]);
  row.count = length;
}
