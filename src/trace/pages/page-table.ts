import type { Memory } from '../../base/memory';
import { touch } from '../../base/touch';
import { allocateBytes, allocateInts, enlarged } from '../allocation';
import { decode, viewOf } from '../bytes';
import { MAX_DISTINCT, MAX_NAME_BYTES, MAX_TOTAL_NAME_BYTES, overLimit } from '../limits';
import { TWO_32 } from './numeral';
import { hashOfText, isSurelySame, type TextBatch } from './text-batch';

export const DIRECT_LIMIT = 1 << 24;
/** Up to this size, the direct table is likely to be used all over. */
const DENSE_LIMIT = 1 << 21;
const KEY_INTS = 3;
/** Past this many pages, the keys of small integers are written only once a name is asked for. Most runs never ask. */
const EAGER_KEYS = 1 << 16;

export const ABSENT = -1;

/** A page is a text, or an unsigned 64-bit integer on a volume. Volume 0 holds the plain numbers. */
export type PageKey = string | { volume: number; value: bigint };

/** Gives pages dense ids in order of arrival. Small integers index a direct table; the rest are hashed. */
export class PageTable {
  count = 0;
  /** Once closed, the table answers ABSENT for a page that it has not seen. */
  closed = false;
  /** For each small integer, its id + 1. */
  direct: Int32Array;
  textBytes = 0;
  /** Means nothing, but keeps the compiler from dropping the loads of `guessIds`. */
  fetched = 0;
  /** Someone else's memory, of which `direct` is the start. */
  private directRoom?: Int32Array;
  /** For each id: volume, high half, low half; or for a text: −1 − length, hash, offset in `texts`. */
  private keys: Int32Array;
  private slots: Int32Array;
  private hashed = 0;
  private eagerKeys = EAGER_KEYS;
  private texts: Uint8Array;
  /** A structured clone leaves out a field of this kind. */
  readonly #memory: Memory;

  constructor(memory: Memory) {
    this.#memory = memory;
    this.direct = allocateInts(memory, 256);
    this.keys = allocateInts(memory, KEY_INTS * 64);
    this.slots = allocateInts(memory, 64);
    this.texts = allocateBytes(memory, 256);
  }

  /** For a safe integer that is not negative. */
  ofInteger(value: number, volume = 0): number {
    return this.ofHalves((value / TWO_32) | 0, value | 0, volume);
  }

  /** Moves `direct` into this array of DIRECT_LIMIT zeros, where a kernel can reach it. */
  keepDirectIn(room: Int32Array): void {
    room.set(this.direct);
    this.direct = room.subarray(0, this.direct.length);
    this.directRoom = room;
  }

  /** Leaves no field but numbers and shared arrays, so that a structured clone carries it to another thread. */
  share(): void {
    if (this.directRoom) this.direct = enlarged(this.#memory, this.direct, this.direct.length, 0);
    this.directRoom = undefined;
  }

  /** Writes the ids of many integers from 0 to `bound`. A kernel's `lookUp` stands in for `lookUpOrNumber`. */
  ofIntegers(values: Int32Array, bound: number, ids: Int32Array, lookUp?: (count: number) => number): void {
    const first = this.count;
    if (bound >= DIRECT_LIMIT || first + values.length > MAX_DISTINCT) {
      for (let i = 0; i < values.length; i++) ids[i] = this.ofHalves(0, values[i]);
      return;
    }
    this.reserveDirect(bound);
    this.count = lookUp ? lookUp(first) : lookUpOrNumber(this.direct, values, ids, first);
    if (first < this.eagerKeys && this.count > first) writeKeys(this.keysForEveryId(), values, ids);
  }

  ofHalves(high: number, low: number, volume = 0): number {
    if ((high | volume) === 0 && low >= 0 && low < DIRECT_LIMIT) return this.ofSmall(low);
    const { slots, keys } = this;
    const mask = slots.length - 1;
    for (let slot = mix(volume, high, low) & mask; ; slot = (slot + 1) & mask) {
      const id = slots[slot] - 1;
      if (id < 0) return this.closed ? ABSENT : this.occupy(slot, this.add(volume, high, low));
      const key = KEY_INTS * id;
      if (keys[key + 2] === low && keys[key + 1] === high && keys[key] === volume) return id;
    }
  }

  /** Fills `ids` with those of as many integers. */
  ofManyHalves(highs: Int32Array, lows: Int32Array, ids: Int32Array, volumes?: Int32Array): void {
    const volumeOf = (i: number) => (volumes ? volumes[i] : 0);
    let bound = 0;
    for (let i = 0; i < ids.length; i++) bound |= (highs[i] | volumeOf(i)) === 0 ? lows[i] : -1;
    if (bound >= 0 && bound < DIRECT_LIMIT) return this.ofIntegers(lows.subarray(0, ids.length), bound, ids);
    for (let i = 0; i < ids.length; i++) ids[i] = mix(volumeOf(i), highs[i], lows[i]);
    this.guessIds(ids);
    for (let i = 0; i < ids.length; i++) ids[i] = this.ofHalves(highs[i], lows[i], volumeOf(i));
  }

  /** Fills `ids` with those of as many texts. */
  ofTexts({ bytes, starts, ends, hashes }: TextBatch, ids: Int32Array): void {
    const { keys } = this;
    const [view, texts] = [viewOf(bytes), viewOf(this.texts)];
    for (let i = 0; i < ids.length; i++) ids[i] = mix(0, 0, hashes[i]);
    this.guessIds(ids);
    for (let i = 0; i < ids.length; i++) {
      const key = KEY_INTS * ids[i];
      const length = ends[i] - starts[i];
      if (keys[key] === -1 - length && isSurelySame(view, starts[i], texts, keys[key + 2], length)) continue;
      ids[i] = this.ofText(bytes, starts[i], ends[i], hashes[i]);
    }
  }

  ofText(bytes: Uint8Array, start: number, end: number, hash = hashOfText(bytes, start, end)): number {
    const length = end - start;
    const { slots, keys, texts } = this;
    const mask = slots.length - 1;
    for (let slot = mix(0, 0, hash) & mask; ; slot = (slot + 1) & mask) {
      const id = slots[slot] - 1;
      if (id < 0) {
        if (this.closed) return ABSENT;
        return this.occupy(slot, this.add(-1 - length, hash, this.store(bytes, start, end)));
      }
      const key = KEY_INTS * id;
      if (keys[key + 1] !== hash || keys[key] !== -1 - length) continue;
      const offset = keys[key + 2];
      let same = 0;
      while (same < length && texts[offset + same] === bytes[start + same]) same++;
      if (same === length) return id;
    }
  }

  /** The id in this table of a page of another. */
  adopt(other: PageTable, id: number): number {
    const key = other.placeOfKey(id);
    const tag = other.keys[key];
    const low = other.keys[key + 2];
    return tag < 0 ? this.ofText(other.texts, low, low - 1 - tag) : this.ofHalves(other.keys[key + 1], low, tag);
  }

  keyOf(id: number): PageKey {
    const key = this.placeOfKey(id);
    const tag = this.keys[key];
    const low = this.keys[key + 2];
    if (tag < 0) return decode(this.texts.slice(low, low - 1 - tag));
    return { volume: tag, value: (BigInt(this.keys[key + 1] >>> 0) << 32n) | BigInt(low >>> 0) };
  }

  /**
   * Replaces each hash by the id in its first slot, or by 0, and brings that page's key into the processor's cache.
   * One lookup waits for memory three times in a row, whereas the waits of these loops overlap.
   */
  private guessIds(hashes: Int32Array): void {
    const { slots, keys, texts } = this;
    const mask = slots.length - 1;
    let sum = 0;
    for (let i = 0; i < hashes.length; i++) hashes[i] = slots[hashes[i] & mask];
    for (let i = 0; i < hashes.length; i++) sum ^= keys[KEY_INTS * (hashes[i] = Math.max(0, hashes[i] - 1)) + 2];
    for (let i = 0; i < hashes.length; i++) {
      const key = KEY_INTS * hashes[i];
      sum ^= texts[keys[key + 2] & (keys[key] >> 31)];
    }
    this.fetched = sum;
  }

  private ofSmall(value: number): number {
    if (value < this.direct.length && this.direct[value] !== 0) return this.direct[value] - 1;
    if (this.closed) return ABSENT;
    this.reserveDirect(value);
    const id = this.count < this.eagerKeys ? this.add(0, 0, value) : this.nextId();
    this.direct[value] = id + 1;
    return id;
  }

  private reserveDirect(value: number): void {
    const { direct, directRoom } = this;
    if (value < direct.length) return;
    if (!directRoom) {
      this.direct = enlarged(this.#memory, direct, value + 1, Math.min(DIRECT_LIMIT, 4 * value));
      return;
    }
    this.direct = directRoom.subarray(0, 2 ** (32 - Math.clz32(value)));
    if (value < DENSE_LIMIT) touch(this.direct.subarray(direct.length));
  }

  private nextId(): number {
    if (this.count === MAX_DISTINCT) throw overLimit('distinct');
    return this.count++;
  }

  private add(tag: number, high: number, low: number): number {
    const id = this.nextId();
    const keys = this.keysForEveryId();
    keys[KEY_INTS * id] = tag;
    keys[KEY_INTS * id + 1] = high;
    keys[KEY_INTS * id + 2] = low;
    return id;
  }

  private keysForEveryId(): Int32Array {
    const needed = KEY_INTS * this.count;
    if (needed > this.keys.length)
      this.keys = enlarged(this.#memory, this.keys, needed, Math.min(8 * needed, KEY_INTS * MAX_DISTINCT));
    return this.keys;
  }

  private placeOfKey(id: number): number {
    if (id >= this.eagerKeys) {
      const keys = this.keysForEveryId();
      const { direct } = this;
      for (let value = 0; value < direct.length; value++) {
        if (direct[value] > EAGER_KEYS) keys[KEY_INTS * (direct[value] - 1) + 2] = value;
      }
      this.eagerKeys = MAX_DISTINCT;
    }
    return KEY_INTS * id;
  }

  private store(bytes: Uint8Array, from: number, to: number): number {
    if (to - from > MAX_NAME_BYTES) throw overLimit('name');
    const offset = this.textBytes;
    const end = offset + to - from;
    if (end > MAX_TOTAL_NAME_BYTES) throw overLimit('names');
    if (end > this.texts.length) {
      const larger = allocateBytes(this.#memory, Math.min(8 * end, MAX_TOTAL_NAME_BYTES));
      larger.set(this.texts);
      this.texts = larger;
    }
    // For a short text, a loop costs less than a call of `set`.
    const { texts } = this;
    for (let at = offset; at < end; at++) texts[at] = bytes[from++];
    this.textBytes = end;
    return offset;
  }

  private occupy(slot: number, id: number): number {
    this.slots[slot] = id + 1;
    // The largest table may fill to three quarters: that holds the most pages allowed, and saves half a gigabyte.
    if (2 * ++this.hashed > this.slots.length && this.slots.length < MAX_DISTINCT) this.rehash();
    return id;
  }

  private rehash(): void {
    const { keys } = this;
    const slots = allocateInts(this.#memory, 4 * this.slots.length);
    const mask = slots.length - 1;
    for (let id = 0; id < this.count; id++) {
      const tag = keys[KEY_INTS * id];
      const high = keys[KEY_INTS * id + 1];
      const low = keys[KEY_INTS * id + 2];
      if ((tag | high) === 0 && low >= 0 && low < DIRECT_LIMIT) continue;
      let slot = (tag < 0 ? mix(0, 0, high) : mix(tag, high, low)) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = id + 1;
    }
    this.slots = slots;
  }
}

/** Returns the new number of pages. It calls nothing, so it is compiled early and once. */
function lookUpOrNumber(direct: Int32Array, values: Int32Array, ids: Int32Array, count: number): number {
  for (let i = 0; i < values.length; i++) ids[i] = (direct[values[i]] ||= ++count) - 1;
  return count;
}

function writeKeys(keys: Int32Array, values: Int32Array, ids: Int32Array): void {
  for (let i = 0; i < values.length; i++) keys[KEY_INTS * ids[i] + 2] = values[i];
}

function mix(volume: number, high: number, low: number): number {
  let hash = Math.imul(low ^ Math.imul(high ^ Math.imul(volume, 0x27d4eb2f), 0x165667b1), 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}
