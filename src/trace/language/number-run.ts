import type { TraceBuilder } from '../builder';
import { COMMA, CR, isDigit, LF, SPACE } from '../bytes';
import { type Cursor, NumberBlocks } from './number-blocks';

const BATCH = 2048;
/** A run that has gone on for so many numbers is likely to be long. */
const TRIAL = 32;
const ROOM_WORTH_A_KERNEL = 1 << 17;
/** No read goes further than this past a number's start. */
const MARGIN = 12;
/** By how many of a word's first bytes are digits: their mask, and what they multiply the digits before them by. */
const DIGITS = Int32Array.of(0, 0x0f000000, 0x0f0f0000, 0x0f0f0f00, 0x0f0f0f0f);
const POWERS = Int32Array.of(1, 10, 100, 1000, 10_000);
const values = new Int32Array(BATCH);

/**
 * The hot path: a run of numbers of up to eight digits, each followed by a line end, a space or a comma.
 *
 * Numbers of mixed lengths defeat branch prediction, so each is measured and converted four bytes at a time without a
 * branch. They are looked up afterwards, a batch at a time, so that the cache misses of the lookups overlap. Where a
 * kernel can run, this loop reads only the two ends of a long run.
 */
export class NumberRun implements Cursor {
  at = 0;
  lines = 0;
  lineStart = 0;
  /** At least the largest value of the batch, and less than twice that. */
  private bound = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private view = new DataView(this.bytes.buffer);
  private blocks?: NumberBlocks;

  constructor(private readonly builder: TraceBuilder) {}

  /** Returns the index of the first thing that it leaves to the general scanner. */
  scan(bytes: Uint8Array, start: number): number {
    this.lines = this.lineStart = 0;
    if (!isDigit(bytes[start])) return start;
    if (bytes !== this.bytes) this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.bytes = bytes;
    this.at = start;
    if (this.builder.room.length >= ROOM_WORTH_A_KERNEL) this.blocks ??= NumberBlocks.start(this.builder);
    const most = this.blocks ? TRIAL : BATCH;
    while (this.readBatch(most) === most) this.blocks?.read(bytes, this);
    return this.at;
  }

  private readBatch(most: number): number {
    const { builder } = this;
    const count = this.readValues(Math.min(most, builder.room.length - builder.length));
    builder.pages.table.ofIntegers(values, this.bound, builder.next(count));
    builder.length += count;
    return count;
  }

  private readValues(most: number): number {
    const { bytes, view } = this;
    const limit = bytes.length - MARGIN;
    let { at, lines, lineStart } = this;
    let count = 0;
    let bound = 0;
    while (at < limit && count < most) {
      const head = view.getInt32(at);
      const tail = view.getInt32(at + 4);
      const inHead = leadingDigits(head);
      const inTail = leadingDigits(tail) & (0 - (inHead >> 2));
      if (inHead === 0) break;
      let end = (at + inHead + inTail) | 0;
      const separator = bytes[end];
      if (separator !== SPACE) {
        if (separator === LF || (separator === CR && bytes[++end] === LF)) {
          lines++;
          lineStart = end + 1;
        } else if (separator !== COMMA) break;
        else if (bytes[end + 1] === SPACE) end++;
      }
      const value = (Math.imul(valueOfDigits(head, inHead), POWERS[inTail]) + valueOfDigits(tail, inTail)) | 0;
      values[count++] = value;
      bound |= value;
      at = (end + 1) | 0;
    }
    this.at = at;
    this.lines = lines;
    this.lineStart = lineStart;
    this.bound = bound;
    return count;
  }
}

/** How many of four bytes, the first one highest, are digits before any other. */
function leadingDigits(bytes: number): number {
  const others = ((((bytes ^ 0x30303030) & 0x7f7f7f7f) + 0x76767676) | bytes) & 0x80808080;
  return Math.clz32(others) >> 3;
}

function valueOfDigits(bytes: number, count: number): number {
  const digits = (bytes & DIGITS[count]) >> (32 - (count << 3));
  const pairs = (Math.imul(digits >> 8, 10) + digits) & 0x00ff00ff;
  return (Math.imul(pairs >> 16, 100) + (pairs & 0xffff)) | 0;
}
