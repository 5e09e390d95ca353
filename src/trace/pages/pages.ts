import { plainMemory, type Memory } from '../../base/memory';
import { decode, encode, isDigit, ZERO } from '../bytes';
import { MAX_NAME_BYTES, overLimit } from '../limits';
import type { PageNames } from '../trace';
import { canonicalDecimal, canonicalInteger, hasHexPrefix, Numeral } from './numeral';
import type { Helper } from './page-queue';
import { ABSENT, PageTable } from './page-table';

const numeral = new Numeral();

/** Turns the spellings of pages into ids, and ids back into names. */
export class Pages implements PageNames {
  table: PageTable;
  /** Whether `1.50` and `1.5` are one page, as points on a line are. */
  hasDecimals = false;
  /** Whether the trace wrote its numbers in hexadecimal. */
  isHex = false;
  /** Whether a number with no `0x` is hexadecimal, while a list of addresses is read. */
  readsHex = false;
  /** The names of the volumes of a block trace: volume n has id n − 1 here. */
  volumes?: Pages;

  constructor(memory: Memory, borrowHelper?: () => Helper | undefined) {
    this.table = new PageTable(memory, borrowHelper);
  }

  /** Gives a structured clone its methods back. */
  static revive(clone: Pages): Pages {
    return Object.assign(new Pages(plainMemory), clone, {
      table: Object.assign(new PageTable(plainMemory), clone.table),
      volumes: clone.volumes && Pages.revive(clone.volumes),
    });
  }

  /** A number by its value, and anything else by its text. */
  ofWord(bytes: Uint8Array, start: number, end: number): number {
    if (end - start > MAX_NAME_BYTES) throw overLimit('name');
    if (this.readsHex ? numeral.readHex(bytes, start, end) : numeral.read(bytes, start, end)) {
      if (this.table.isEmpty && !this.table.isClosed) this.isHex = hasHexPrefix(bytes, start, end);
      return this.table.ofHalves(numeral.high, numeral.low);
    }
    if (!this.hasDecimals && !mayBeInteger(bytes, start, end)) return this.ofLiteral(bytes, start, end);
    return this.ofName(this.canonical(decode(bytes, start, end)));
  }

  /** A text taken whole, so that `007` is not `7`. Only a number's plain spelling is that number. */
  ofLiteral(bytes: Uint8Array, start: number, end: number): number {
    if ((bytes[start] !== ZERO || end - start === 1) && numeral.readDecimal(bytes, start, end)) {
      return this.table.ofHalves(numeral.high, numeral.low);
    }
    let bits = 0;
    for (let at = start; at < end; at++) bits |= bytes[at];
    if (bits < 128) return this.table.ofText(bytes, start, end);
    const composed = encode(decode(bytes, start, end).normalize('NFC'));
    return this.table.ofText(composed, 0, composed.length);
  }

  /** The same as `ofLiteral`, for a string. */
  ofName(name: string): number {
    const bytes = encode(name);
    return this.ofLiteral(bytes, 0, bytes.length);
  }

  /** The same as `ofWord`, for a string. */
  ofSpelling(spelling: string): number {
    const bytes = encode(spelling);
    return this.ofWord(bytes, 0, bytes.length);
  }

  close(): void {
    this.table.close();
    // A quoted "0x1f" beside the number 31 would otherwise give two pages one name.
    if (this.table.hasTexts) this.isHex = false;
    this.volumes?.close();
  }

  nameOf(page: number): string {
    const key = this.table.keyOf(page);
    if (typeof key === 'string') return key;
    const number = this.isHex ? `0x${key.value.toString(16)}` : key.value.toString();
    return this.volumes ? `${this.volumes.nameOf(key.volume - 1)}:${number}` : number;
  }

  normalize(name: string): string {
    const page = this.idOf(name);
    if (page !== undefined) return this.nameOf(page);
    const canonical = this.canonical(name);
    return this.isHex && /^\d+$/.test(canonical) ? `0x${BigInt(canonical).toString(16)}` : canonical;
  }

  idOf(name: string): number | undefined {
    let page = this.volumes ? this.ofVolumePage(this.volumes, name) : this.ofName(name);
    if (page === ABSENT) page = this.ofName(this.canonical(name));
    return page === ABSENT ? undefined : page;
  }

  private canonical(name: string): string {
    return canonicalInteger(name) ?? (this.hasDecimals ? canonicalDecimal(name) : undefined) ?? name.normalize('NFC');
  }

  private ofVolumePage(volumes: Pages, name: string): number {
    const colon = name.lastIndexOf(':');
    const volume = volumes.idOf(name.slice(0, Math.max(0, colon)));
    const digits = encode(name.slice(colon + 1));
    if (volume === undefined || !numeral.read(digits, 0, digits.length)) return ABSENT;
    return this.table.ofHalves(numeral.high, numeral.low, volume + 1);
  }
}

/** A quick test for the integers that 64 bits do not hold: the signed and the very long. */
function mayBeInteger(bytes: Uint8Array, start: number, end: number): boolean {
  if (hasHexPrefix(bytes, start, end)) return true;
  let at = bytes[start] === 43 || bytes[start] === 45 ? start + 1 : start;
  while (at < end && isDigit(bytes[at])) at++;
  return at === end;
}
