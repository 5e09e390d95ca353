// Finds the keys in the plain rows of a table, 64 bytes at a time. It stops at any row that TableRows must look at.
import { hashOfText } from './hashes';
import { reserve, reserved, reserveInts } from './memory';

export const TEXT_BYTES = 1 << 19;
export const MOST_ROWS = 1024;
export const NAME_BYTES = 1 << 17;
const MOST_NAME_BYTES = 0xffff;
const VECTOR = 16;
const BLOCK = 64;
const LF = 10;
const CR = 13;
const SPACE = 32;

export const text = reserve(TEXT_BYTES + BLOCK, 1);
/** For each row: where its key and its operation are, the hash of the key, and where the next row starts. */
export const keyStarts = reserveInts(MOST_ROWS);
export const keyEnds = reserveInts(MOST_ROWS);
export const opStarts = reserveInts(MOST_ROWS);
export const opEnds = reserveInts(MOST_ROWS);
export const hashes = reserveInts(MOST_ROWS);
export const nextRows = reserveInts(MOST_ROWS);
/** Keys that are names are copied here, one after another, and their starts and ends then point here. */
export const names = reserve(NAME_BYTES + VECTOR, 1);

let separator = 0;
let width = 0;
let keyColumn = 0;
let opColumn = 0;
let startsWithDigit: bool = false;
let holdsNames: bool = false;
let headerHash = 0;

export function layOut(): f64 {
  return reserved();
}

/** `isNumbered` is whether every row must start with a digit, and `header` is the hash of the key column's name. */
export function describe(
  byte: i32,
  cells: i32,
  key: i32,
  op: i32,
  isNumbered: bool,
  hasNames: bool,
  header: i32,
): void {
  separator = byte;
  width = cells;
  keyColumn = key;
  opColumn = op;
  startsWithDigit = isNumbered;
  holdsNames = hasNames;
  headerHash = header;
}

/** Reads from the start of a row, and returns the number of rows that it took. */
export function read(start: i32, end: i32): i32 {
  const count = split(start, end);
  let filled = 0;
  for (let row = 0; row < count; row++) {
    const first = byteAt(row === 0 ? start : nextRows[row - 1]);
    // Comments, rules, fences and totals start otherwise.
    if (!isDigit(first) && (startsWithDigit || !startsName(first))) return row;
    if (!holdsNames) continue;
    const key = keyStarts[row];
    const length = keyEnds[row] - key;
    if (!isPlainName(key, length) || filled + length > NAME_BYTES) return row;
    if ((hashes[row] = hashOfText(text + key, length)) === headerHash) return row;
    for (let at = 0; at < length; at += VECTOR) v128.store(names + filled + at, v128.load(text + key + at));
    keyStarts[row] = filled;
    keyEnds[row] = filled += length;
  }
  return count;
}

function split(start: i32, end: i32): i32 {
  let count = 0;
  let column = 0;
  let cell = start;
  for (let block = start; block < end; block += BLOCK) {
    for (let marks = marksOf(text + block); marks !== 0; marks &= marks - 1) {
      const at = block + i32(ctz(marks));
      if (at < cell) continue;
      // Blanks may come in runs.
      if (at >= end || (at === cell && separator === SPACE)) return count;
      if (column === keyColumn) {
        keyStarts[count] = cell;
        keyEnds[count] = at;
      }
      if (column === opColumn) {
        opStarts[count] = cell;
        opEnds[count] = at;
      }
      column++;
      cell = at + 1;
      const byte = byteAt(at);
      if (byte === separator) continue;
      if (byte === CR && cell < end && byteAt(cell) === LF) cell++;
      else if (byte !== LF) return count;
      if (column !== width) return count;
      nextRows[count] = cell;
      if (++count === MOST_ROWS) return count;
      column = 0;
    }
  }
  return count;
}

/** A bit for each separator, quote, control character and byte beyond ASCII. */
function marksOf(block: usize): u64 {
  let marks: u64 = 0;
  for (let offset = 0; offset < BLOCK; offset += 16) {
    const bytes = v128.load(block + offset);
    // With 1 added, the bytes from 127 up are negative or 0.
    const isOdd = i8x16.le_s(i8x16.add(bytes, i8x16.splat(1)), i8x16.splat(i8(SPACE)));
    const isMark = v128.or(i8x16.eq(bytes, i8x16.splat(i8(separator))), i8x16.eq(bytes, i8x16.splat(0x22)));
    marks |= u64(i8x16.bitmask(v128.or(isOdd, isMark))) << offset;
  }
  return marks;
}

/** False for a key that is empty or padded, or may be a number or damage. */
function isPlainName(start: i32, length: i32): bool {
  if (u32(length - 1) >= u32(MOST_NAME_BYTES) || byteAt(start + length - 1) === SPACE) return false;
  return startsName(byteAt(start)) || isNameWithDigits(start, start + length);
}

/** Such as a hash or a UUID, but not `0x1f` or `1E+15`. */
function isNameWithDigits(start: i32, end: i32): bool {
  let hasOther = false;
  for (let at = start; at < end; at++) {
    if (byteAt(at) === 0x2b) return false;
    hasOther = hasOther || !isDigit(byteAt(at));
  }
  return hasOther && isDigit(byteAt(start)) && (byteAt(start + 1) | 32) !== 0x78;
}

function startsName(byte: i32): bool {
  return u32((byte | 32) - 0x61) < 26 || byte === 0x2f || byte === 0x5f;
}

function isDigit(byte: i32): bool {
  return u32(byte - 0x30) < 10;
}

function byteAt(at: i32): i32 {
  return load<u8>(text + at);
}
