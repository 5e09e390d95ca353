import {
  BACKSLASH,
  COMMA,
  CR,
  decode,
  HASH,
  LF,
  lineEnd,
  QUOTE,
  SPACE,
  startsComment,
  startsFence,
  TAB,
} from '../bytes';
import { BAR, ENDS_WORD, IS_PADDING, isLineEnd, isRule, SEMICOLON } from './punctuation';

/** Besides a byte, a separator may be one of these. SPACE stands for any run of blanks. */
export const LOOSE = -1;
export const ONE_CELL = -2;
export const WHOLE_LINE = -3;

export const INCOMPLETE = -1;
/** The rarer in text first, so that a table with decimal commas is cut at its semicolons. */
export const DELIMITERS: readonly number[] = [TAB, SEMICOLON, COMMA, BAR, SPACE];

const MAX_QUOTED_BYTES = 1 << 20;

/** The cells of one row, as places in the input. One is reused for every row, so reading allocates nothing. */
export class Row {
  bytes: Uint8Array = new Uint8Array(0);
  count = 0;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** The line ends inside quoted cells. */
  extraLines = 0;
  hasEscapes = false;
  hasBadQuote = false;
  /** Whether the line ends inside its last cell's quotes, as a log's does when it is cut off. */
  isCut = false;

  /** LOOSE cuts words at blanks and at whatever a spreadsheet may put between them. The others quote as CSV does. */
  constructor(private readonly separator: number) {}

  /** Returns the index of the row's line end, or INCOMPLETE. */
  read(bytes: Uint8Array, start: number): number {
    this.bytes = bytes;
    this.count = this.extraLines = 0;
    this.hasEscapes = this.hasBadQuote = this.isCut = false;
    // Files that were joined keep their byte-order marks.
    if (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
    let end;
    if (startsFence(bytes, start) || (this.separator !== WHOLE_LINE && isRule(bytes, start)))
      end = lineEnd(bytes, start);
    else if (this.separator === LOOSE) end = this.readWords(bytes, start);
    else if (this.separator !== WHOLE_LINE) end = this.readCells(bytes, start);
    else this.addTrimmed(start, (end = lineEnd(bytes, start)));
    return end < bytes.length ? end : INCOMPLETE;
  }

  /** The number of cells up to the last that holds anything. */
  get filled(): number {
    let filled = this.count;
    while (filled > 0 && this.starts[filled - 1] === this.ends[filled - 1]) filled--;
    return filled;
  }

  text(cell: number): string {
    const text = decode(this.bytes, this.starts[cell], this.ends[cell]);
    return this.hasEscapes && this.bytes[this.starts[cell] - 1] === QUOTE ? text.replaceAll('""', '"') : text;
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  /** Whether a cell is this ASCII word in any case. */
  is(cell: number, lowerCaseWord: string): boolean {
    const start = this.starts[cell];
    if (this.ends[cell] - start !== lowerCaseWord.length) return false;
    for (let at = 0; at < lowerCaseWord.length; at++) {
      if ((this.bytes[start + at] | 32) !== lowerCaseWord.charCodeAt(at)) return false;
    }
    return true;
  }

  /** A cell of decimal digits; NaN for anything else, and for a value that a double would round. */
  integer(cell: number): number {
    const { bytes } = this;
    const end = this.ends[cell];
    let value = this.starts[cell] < end ? 0 : NaN;
    for (let at = this.starts[cell]; at < end; at++) {
      const digit = bytes[at] - 48;
      if (digit < 0 || digit > 9) return NaN;
      value = value * 10 + digit;
    }
    return value <= Number.MAX_SAFE_INTEGER ? value : NaN;
  }

  /** The same, also as data frames write it, `7.0` or `4e+05`, or with `0x`. */
  whole(cell: number): number {
    const value = this.integer(cell);
    if (!Number.isNaN(value)) return value;
    const text = this.text(cell);
    // A spreadsheet's `1.23457E+15` has lost digits, whereas R shortens only what is round.
    return /^(?:\d+\.0+|0[xX][\da-fA-F]+|\d(?:\.\d\d?)?e\+\d\d)$/.test(text) && Number.isSafeInteger(Number(text))
      ? Number(text)
      : NaN;
  }

  place(cell: number, start: number, end: number): void {
    this.starts[cell] = start;
    this.ends[cell] = end;
  }

  /** Makes it a row of so many empty cells. */
  clear(count: number): void {
    for (this.count = 0; this.count < count;) this.add(0, 0);
  }

  swap(a: number, b: number): void {
    const start = this.starts[a];
    const end = this.ends[a];
    this.place(a, this.starts[b], this.ends[b]);
    this.place(b, start, end);
  }

  remove(cell: number): void {
    for (this.count--; cell < this.count; cell++) this.place(cell, this.starts[cell + 1], this.ends[cell + 1]);
  }

  insertEmpty(cell: number): void {
    this.add(0, 0);
    for (let at = this.count - 1; at > cell; at--) this.swap(at, at - 1);
  }

  private readWords(bytes: Uint8Array, at: number): number {
    const { length } = bytes;
    for (;;) {
      while (at < length && ENDS_WORD[bytes[at]] === 1 && !isLineEnd(bytes[at])) at++;
      if (at === length || isLineEnd(bytes[at])) return at;
      if (startsComment(bytes, at)) return lineEnd(bytes, at);
      const start = at;
      while (at < length && ENDS_WORD[bytes[at]] === 0) at++;
      this.add(start, at);
      if (at === length || bytes[at] === LF) return at;
      if (bytes[at] === SPACE || bytes[at] === COMMA) at++;
    }
  }

  private readCells(bytes: Uint8Array, at: number): number {
    const { length } = bytes;
    // A quote in a comment opens nothing.
    const hasQuotes = bytes[at] !== HASH || bytes[at + 1] !== SPACE;
    const { separator } = this;
    const second = separator === SPACE ? TAB : separator;
    const kept = separator === TAB ? TAB : -1;
    for (; ; at++) {
      while (at < length && IS_PADDING[bytes[at]] === 1 && bytes[at] !== kept) at++;
      if (at === length) return at;
      if (separator === SPACE && isLineEnd(bytes[at])) return at;
      const isQuoted = hasQuotes && bytes[at] === QUOTE;
      if (isQuoted) at = this.readQuoted(bytes, at + 1);
      const start = at;
      for (; at < length; at++) {
        const byte = bytes[at];
        if (byte === separator || (byte <= CR && (byte === LF || byte === CR || byte === second))) break;
      }
      if (!isQuoted && bytes[at - 1] > SPACE) this.add(start, at);
      else if (!isQuoted) this.addTrimmed(start, at);
      else for (let extra = start; extra < at; extra++) this.hasBadQuote ||= IS_PADDING[bytes[extra]] === 0;
      if (at === length || isLineEnd(bytes[at])) return at;
    }
  }

  /** Returns the index after the closing quote. */
  private readQuoted(bytes: Uint8Array, start: number): number {
    for (let at = start; at + 1 < bytes.length; at++) {
      const byte = bytes[at];
      if (at - start > MAX_QUOTED_BYTES) {
        this.hasBadQuote = true;
        this.extraLines = 0;
        this.add(start, start + 1);
        return lineEnd(bytes, start);
      }
      if (this.separator === SPACE && isLineEnd(byte)) return this.cutOff(start, at);
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) this.extraLines++;
      if (byte !== QUOTE) continue;
      const next = bytes[at + 1];
      // Web servers write \" where CSV writes "".
      if (bytes[at - 1] === BACKSLASH && next !== QUOTE && next !== this.separator && !isLineEnd(next)) continue;
      if (next !== QUOTE) {
        this.add(start, at);
        return at + 1;
      }
      this.hasEscapes = true;
      at++;
    }
    const last = bytes.length - 1;
    return this.separator === SPACE && last >= start && bytes[last] === LF ? this.cutOff(start, last) : bytes.length;
  }

  private cutOff(start: number, end: number): number {
    this.isCut = true;
    this.add(start, end);
    return end;
  }

  private addTrimmed(start: number, end: number): void {
    while (start < end && IS_PADDING[this.bytes[start]] === 1) start++;
    while (start < end && IS_PADDING[this.bytes[end - 1]] === 1) end--;
    this.add(start, end);
  }

  private add(start: number, end: number): void {
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }
}
