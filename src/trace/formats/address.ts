import type { TraceBuilder } from '../builder';
import { COLON } from '../bytes';
import { chooseBase, hasHexDigit, impliesDecimal } from '../fields/address-base';
import { OPERATIONS, UNKNOWN, Vocabulary } from '../fields/operations';
import { Numeral } from '../pages/numeral';
import { recordFormat } from '../rows/record-format';
import type { Row } from '../rows/row';
import { shareOf } from '../rows/sample';
import { looksLikeTable } from '../tables/grid';
import type { Settings } from './format';

/** An M modifies, and so reads too. In Dinero IV it is a miscellaneous read. The longest words are DRAMSim's. */
const operations = {
  read: 'r l i m rd ld read load ifetch p_fetch p_mem_rd p_lock_rd p_lock_wr',
  write: 'w s wr st write store p_mem_wr boff',
};
const HEX = '(?:0x)?[\\da-f]{1,16}';
const OPERATION = `(?:${Object.values(operations).join(' ').replaceAll(' ', '|')})`;
const IS_OPERATION = new RegExp(`^${OPERATION}$`, 'i');
/** A count or a cycle; or Dinero IV's size, with any remark after it. */
const REST = `(?:\t\\d+|\t(?:0x)?[\\da-f]{1,3}(?:\t(?!${OPERATION}\t)[a-z/*(-].+)?)?`;

/** Dinero's copy-backs and invalidations. */
export const CACHE_COMMANDS = 'commands to the cache, not accesses';

/** Whether a number is written as hexadecimal ones are. */
export function showsHex(text: string): boolean {
  return hasHexDigit(text) || /^0./.test(text);
}

export const address = recordFormat({
  name: 'address',
  description: 'An address a line, with R or W before or after it',
  options: ['pageSize', 'readsOnly'],
  summary: 'an address, with R or W before or after it',
  // The last form is that of Pin's pinatrace, which starts with the address of the instruction.
  shape: new RegExp(`^(?:${HEX}(?:\t${OPERATION}(?:\t\\d+)?)?|(?:${HEX}:\t)?${OPERATION}\t${HEX}${REST})$`, 'i'),
  header: /^\s*(?:addr\w* +\S+|\S+ +addr\w*(?: +\S+)?)\s*$/i,

  fields(records, builder, settings) {
    const place = records.length > 0 ? placeOfAddress(records[0]) : 0;
    const names = [
      ['address', 'op'],
      ['op', 'address'],
      ['instruction', 'op', 'address'],
    ][place];
    const base = chooseBase(builder, settings, addressesIn(records), 16);
    warnOfProcesses(builder, settings, records, names.length);
    return { names: [...names, 'extra'], roles: 'address=address,op=op', operations, base };
  },

  judge(records, sample, settings) {
    const addresses = addressesIn(records);
    const isHex = addresses.some(showsHex);
    // A bare number is an id, unless a page size says otherwise. Decimal ones are then a list in the language.
    if (shareOf(records, (cells) => cells.length === 1) > 0.5) return settings.pageSize && isHex ? 'yes' : 'no';
    if (settings.base ?? impliesDecimal(settings)) return 'yes';
    const doubt = looksLikeTable(records) ? 'maybe' : 'no';
    if (shareOf(addresses, (text) => /\d|.{6}/.test(text) && text.length >= (isHex ? 3 : 4)) < 0.5) return doubt;
    if (isHex) return 'yes';
    const couldBeTime = records[0].length > 2 && !IS_OPERATION.test(records[0][0]);
    const looksDecimal =
      records.length >= 20 && addresses.some(({ length }) => length !== addresses[0].length || length < 6);
    const isCsv = shareOf(sample.lines, (line) => /[,;]/.test(line)) > 0.5;
    return couldBeTime || looksDecimal || isCsv || (records.length < 2 && addresses[0].length < 8) ? doubt : 'yes';
  },

  arrange(reader) {
    const vocabulary = new Vocabulary(operations);
    const numeral = new Numeral();
    const place = reader.plan.names.indexOf('address');
    const operationIn = (row: Row, cell: number) => vocabulary.find(row.bytes, row.starts[cell], row.ends[cell]);
    return (row, scanner) => {
      const isBare = row.count === 1;
      const hasInstruction = row.bytes[row.ends[0] - 1] === COLON;
      // The lines of one file may differ in form, so each is brought into that of the first.
      if (isBare) row.insertEmpty(1);
      else if (hasInstruction && place < 2) row.remove(0);
      const first = Number(hasInstruction && place === 2 && !isBare);
      if (row.count < first + 2) return false;
      const before = operationIn(row, first);
      const op = isBare ? OPERATIONS.read : before === UNKNOWN ? operationIn(row, first + 1) : before;
      if (op === UNKNOWN) {
        const isCommand = row.count > 2 && (row.is(0, 'c') || row.is(0, 'v'));
        if (isCommand) scanner.skip(CACHE_COMMANDS);
        return isCommand;
      }
      // An operation further on would be a second record that a lost line end has joined.
      if (row.count > first + 2 && !numeral.readHex(row.bytes, row.starts[first + 2], row.ends[first + 2]))
        return false;
      if (row.count > first + 3 && (before === UNKNOWN || operationIn(row, first + 3) !== UNKNOWN)) return false;
      if ((before === UNKNOWN) !== (place === 0)) row.swap(first, first + 1);
      if (place === 2 && first === 0) row.insertEmpty(0);
      return reader.read(row, scanner, op) === undefined;
    };
  },
});

function placeOfAddress(cells: readonly string[]): number {
  return cells[0].endsWith(':') ? 2 : Number(IS_OPERATION.test(cells[0]));
}

function addressesIn(records: readonly string[][]): string[] {
  return records.map((cells) => cells[placeOfAddress(cells)]);
}

/** Sizes are powers of two, and counts and cycles take many values. A few other values may tell processes apart. */
function warnOfProcesses({ report }: TraceBuilder, { fields }: Settings, records: readonly string[][], field: number) {
  if (fields || records.length < 8 || records.some(({ length }) => length !== field + 1)) return;
  const values = [...new Set(records.map((cells) => cells[field]))];
  const areSizes =
    values.every((value) => /^(?:[1248]|[124]0|16|32|64)$/.test(value)) && values.some((value) => +value > 2);
  if (values.length < 2 || values.length > Math.min(8, records.length / 3) || areSizes) return;
  const isRare = (value: string) => records.filter((cells) => cells[field] === value).length < 2;
  if (values.some(isRare)) return;
  const number = field + 1;
  report.warn(
    `Field ${number} is not used; give --fields key=${number} if it is a process with pages of its own, or --fields ignore=${number} if not.`,
  );
}
