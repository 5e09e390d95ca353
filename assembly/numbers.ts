// Reads short numbers 64 bytes at a time. It takes only what NumberRun's own loop would, and leaves the rest to it.
import { reserve, reserved, reserveInts } from './memory';

export const TEXT_BYTES = 16384;
const BLOCK = 64;
const WORD = 8;
const MOST_NUMBERS = TEXT_BYTES / 2 + BLOCK;

/** Zeros come first, because each number is loaded as the word that ends with it. */
export const text = reserve(BLOCK + TEXT_BYTES, 1) + BLOCK;
export const values = reserveInts(MOST_NUMBERS);
const words = reserve(MOST_NUMBERS, WORD);

/** What the last `read` found: its bytes, the line ends among them, and the index after the last of those. */
export let used = 0;
export let lines = 0;
export let lineStart = 0;
/** At least the largest value, and less than twice that. */
export let bound = 0;

export function layOut(): f64 {
  return reserved();
}

/** Reads from the start of `text`, which is the start of a number, and returns how many `values` it wrote. */
export function read(length: i32): i32 {
  const count = gatherWords(length);
  // The conversion goes four at a time, and what lies past the end must not raise the bound.
  memory.fill(words + WORD * count, 0, 4 * WORD);
  convertWords(count);
  return count;
}

function gatherWords(length: i32): i32 {
  let at = 0;
  let count = 0;
  lines = lineStart = 0;
  while (at + BLOCK <= length) {
    const block = text + at;
    // Each mask has a bit for each byte of the block, the first byte lowest.
    const digits = digitsOf(block);
    const afterDigit = digits << 1;
    const lineFeeds = placesOf(block, 0x0a);
    const spaces = placesOf(block, 0x20);
    let allowed = digits | (afterDigit & (spaces | lineFeeds));
    if (~allowed !== 0) {
      const returns = placesOf(block, 0x0d) & (lineFeeds >> 1);
      const commas = placesOf(block, 0x2c);
      allowed |= (afterDigit & (returns | commas)) | (returns << 1) | (spaces & (commas << 1));
    }
    const faults = ~allowed | startsOfNine(digits);
    // A number is whole once the next has started, and the next block starts there.
    const starts = digits & ~afterDigit & (faults ^ (faults - 1));
    if (starts <= 1) break;
    const taken = 63 - i32(clz(starts));
    const isTaken = (u64(1) << taken) - 1;
    count += copyWords(block, afterDigit & ~digits & isTaken, words + WORD * count);
    lines += i32(popcnt(lineFeeds & isTaken));
    lineStart = select(at + BLOCK - i32(clz(lineFeeds & isTaken)), lineStart, (lineFeeds & isTaken) !== 0);
    at += taken;
  }
  used = at;
  return count;
}

function digitsOf(block: usize): u64 {
  let mask: u64 = 0;
  for (let offset = 0; offset < BLOCK; offset += 16) {
    // One signed comparison does, once '0' has been moved to the least value.
    const moved = i8x16.add(v128.load(block + offset), i8x16.splat(i8(128 - 0x30)));
    const isDigit = i8x16.lt_s(moved, i8x16.splat(i8(-128 + 10)));
    mask |= u64(i8x16.bitmask(isDigit)) << offset;
  }
  return mask;
}

function placesOf(block: usize, byte: i8): u64 {
  let mask: u64 = 0;
  for (let offset = 0; offset < BLOCK; offset += 16) {
    mask |= u64(i8x16.bitmask(i8x16.eq(v128.load(block + offset), i8x16.splat(byte)))) << offset;
  }
  return mask;
}

function startsOfNine(digits: u64): u64 {
  const two = digits & (digits >> 1);
  const four = two & (two >> 2);
  return four & (four >> 4) & (digits >> 8);
}

/** Copies the word before each end. It goes on to a multiple of 16, since a loop of varying length is mispredicted. */
function copyWords(block: usize, ends: u64, to: usize): i32 {
  const count = i32(popcnt(ends));
  do {
    for (let index = 0; index < 16; index++, to += WORD, ends &= ends - 1) {
      store<u64>(to, load<u64>(block - WORD + usize(ctz(ends))));
    }
  } while (ends !== 0);
  return count;
}

function convertWords(count: i32): void {
  let all = i32x4.splat(0);
  for (let index = 0; index < count; index += 4) {
    const from = words + WORD * index;
    const halves = i16x8.narrow_i32x4_s(halvesOf(v128.load(from)), halvesOf(v128.load(from, 16)));
    const four = i32x4.dot_i16x8_s(halves, i32x4.splat(0x1_0000 + 10_000));
    v128.store(changetype<usize>(values) + 4 * index, four);
    all = v128.or(all, four);
  }
  bound = i32x4.extract_lane(all, 0) | i32x4.extract_lane(all, 1);
  bound |= i32x4.extract_lane(all, 2) | i32x4.extract_lane(all, 3);
}

/** For each of two words, the values of its number's upper and lower four digits. */
function halvesOf(twoWords: v128): v128 {
  // Every separator is below '0'. It and all before it belong to other numbers.
  let others = i8x16.lt_s(twoWords, i8x16.splat(0x30));
  others = v128.or(others, i64x2.shr_u(others, 8));
  others = v128.or(others, i64x2.shr_u(others, 16));
  others = v128.or(others, i64x2.shr_u(others, 32));
  const digits = i8x16.sub_sat_u(twoWords, v128.or(others, i8x16.splat(0x30)));
  const pairs = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(10 * 256 + 1)), 8);
  return i32x4.dot_i16x8_s(pairs, i32x4.splat(0x1_0000 + 100));
}
