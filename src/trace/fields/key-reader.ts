import { BACKSLASH, COLON, encode, excerpt, HASH, isDigit, ZERO } from '../bytes';
import { MAX_NAME_BYTES, overLimit } from '../limits';
import { hasHexPrefix, Numeral } from '../pages/numeral';
import type { Pages } from '../pages/pages';
import type { RecordScanner } from '../rows/record-scanner';
import type { Row } from '../rows/row';
import { shareOf } from '../rows/sample';

const ROUNDED = /^\d(?:[.,]\d+)?E\+\d+$/i;
const INTEGER = /^(?:[-+]?\d+|0x[\da-f]+)$/i;
const WHOLE_DECIMAL = /^(\d+)\.0+$/;

export function holdsIntegers(values: readonly string[]): boolean {
  return shareOf(values, (value) => INTEGER.test(value) || WHOLE_DECIMAL.test(value)) > 0.7;
}

/** Turns the key fields of a row into an id. */
export class KeyReader {
  private readonly numeral = new Numeral();
  /** For each field, whether it is a table's column of numbers. */
  private readonly numberParts: boolean[];
  private readonly holdsIntegers: boolean;
  private readonly holdsBareHex: boolean;
  private joined = new Uint8Array(256);

  /** A table gives its first `rows`: its numbers compare by value, and its cells are checked for a spreadsheet's damage. */
  constructor(
    private readonly pages: Pages,
    private readonly fields: readonly number[],
    private readonly rows?: readonly (readonly string[])[],
  ) {
    const values = fields.map((field) => rows?.map((cells) => cells[field] ?? '') ?? []);
    this.numberParts = values.map(holdsIntegers);
    this.holdsIntegers = this.numberParts[0];
    this.holdsBareHex = values.flat().some((value) => /^\d*[a-f][\da-f]*$/i.test(value));
  }

  read(row: Row, scanner: RecordScanner): number {
    const { pages, fields } = this;
    if (fields.length > 1) return this.readCompound(row, scanner);
    const { bytes } = row;
    const field = fields[0];
    const start = row.starts[field];
    const end = row.ends[field];
    if (!this.rows) return row.hasEscapes ? pages.ofName(row.text(field)) : pages.ofLiteral(bytes, start, end);
    const known = pages.table.count;
    if (this.holdsIntegers) {
      const { numeral } = this;
      if (!numeral.read(bytes, start, end)) return pages.ofSpelling(this.spellOdd(row.text(field), scanner));
      // The first number settles how pages are spelled.
      if (known > 0) return pages.table.ofHalves(numeral.high, numeral.low);
    }
    const page = row.hasEscapes ? pages.ofSpelling(row.text(field)) : pages.ofWord(bytes, start, end);
    if (page === known && !this.holdsIntegers) check(row, field, scanner);
    return page;
  }

  /** The spelling of a cell that is no plain number, in a column of numbers. */
  private spellOdd(text: string, scanner: RecordScanner): string {
    const spelling = text.trim().replace(WHOLE_DECIMAL, '$1');
    const isNumber = INTEGER.test(spelling) || (this.holdsBareHex && /^[\da-f]+$/i.test(spelling));
    if (checkText(text, scanner) && !isNumber) {
      scanner.warn(`has ${excerpt(text)} in a column of numbers, which is counted as a page`, 'a word among numbers');
    }
    return spelling;
  }

  /** Joins the parts with colons. Those inside a part are escaped, so that `a:b` and `c` is not `a` and `b:c`. */
  private readCompound(row: Row, scanner: RecordScanner): number {
    const { fields, pages } = this;
    let length = 0;
    let filled = 0;
    for (let part = 0; part < fields.length; part++) {
      const field = fields[part];
      let source = row.bytes;
      let start = row.starts[field];
      let end = row.ends[field];
      const isOdd = this.numberParts[part] && !this.numeral.read(source, start, end);
      if (isOdd || row.hasEscapes) {
        source = encode(isOdd ? this.spellOdd(row.text(field), scanner) : row.text(field));
        start = 0;
        end = source.length;
      }
      const joined = this.withRoom(length + 2 * (end - start) + 1);
      if (this.numberParts[part] && !isOdd) length = copyNumber(source, start, end, joined, length);
      else {
        for (let at = start; at < end; at++) {
          const byte = source[at];
          if ((byte === COLON || byte === BACKSLASH) && part < fields.length - 1) joined[length++] = BACKSLASH;
          joined[length++] = byte;
        }
      }
      if (end > start) filled = length;
      joined[length++] = COLON;
    }
    if (filled > MAX_NAME_BYTES) throw overLimit('name');
    const known = pages.table.count;
    const page = pages.ofLiteral(this.joined, 0, filled);
    for (let part = 0; this.rows && page === known && part < fields.length; part++) {
      if (!this.numberParts[part]) check(row, fields[part], scanner);
    }
    return page;
  }

  private withRoom(length: number): Uint8Array {
    if (length <= this.joined.length) return this.joined;
    const larger = new Uint8Array(2 * length);
    larger.set(this.joined);
    return (this.joined = larger);
  }
}

/** Copies a number with no zeros in front and in lower case, so that it compares by value. Returns the new length. */
function copyNumber(bytes: Uint8Array, start: number, end: number, to: Uint8Array, length: number): number {
  const digits = hasHexPrefix(bytes, start, end) ? start + 2 : start;
  for (; start < digits; start++) to[length++] = bytes[start] | 32;
  while (start < end - 1 && bytes[start] === ZERO) start++;
  for (; start < end; start++) to[length++] = bytes[start] | 32;
  return length;
}

/** Makes a string only of a cell that may be damaged. */
function check(row: Row, field: number, scanner: RecordScanner): void {
  const { bytes } = row;
  const start = row.starts[field];
  let isDoubtful = bytes[start] === HASH;
  for (let at = start; at < row.ends[field]; at++) {
    const byte = bytes[at];
    isDoubtful ||= byte < 32 || byte === 127 || (byte === 43 && isDigit(bytes[start]));
  }
  if (isDoubtful) checkText(row.text(field), scanner);
}

/** False if the cell has lost its key. */
function checkText(text: string, scanner: RecordScanner): boolean {
  if (ROUNDED.test(text)) scanner.reject('has an id that a spreadsheet has rounded; export the column as text');
  else if (/^#(?:N\/A|[A-Z/0]+[!?])$/.test(text)) scanner.reject("has a spreadsheet's error in place of a page");
  else {
    if (/[^\P{Cc}\t\n\r\x80-\x9f]/u.test(text)) scanner.warn('has a control character, which is part of its page');
    return true;
  }
  return false;
}
