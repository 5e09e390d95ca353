import { decode } from '../bytes';
import { MAX_DISTINCT, MAX_NAME_BYTES, MAX_TOTAL_NAME_BYTES, overLimit } from '../limits';
import { TWO_32 } from './numeral';
import { hashOfText, mix } from './page-hashes';
import { DIRECT_LIMIT, EAGER_KEYS, ID_MASK, isSmall, KEY_INTS, PageStore } from './page-store';

export const ABSENT = -1;

/** A page is a text, or an unsigned 64-bit integer on a volume. Volume 0 holds the plain numbers. */
export type PageKey = string | { volume: number; value: bigint };

/** Texts within the limit of a name, which do not overlap. Each has its `hashOfText`. */
export interface TextBatch {
  bytes: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  hashes: Int32Array;
}

/**
 * Gives pages dense ids in order of arrival. Small integers index a direct table; the rest are hashed.
 *
 * The ids of a batch are there only after `settle`, since another thread may find them. All else settles first.
 */
export class PageTable extends PageStore {
  /** For a safe integer that is not negative. */
  ofInteger(value: number, volume = 0): number {
    return this.ofHalves((value / TWO_32) | 0, value | 0, volume);
  }

  ofHalves(high: number, low: number, volume = 0): number {
    this.settle();
    if (isSmall(volume, high, low)) return this.ofSmall(low);
    const { slots, keys } = this;
    const hash = mix(volume, high, low);
    for (let slot = slotFrom(slots, hash, hash); ; slot = slotFrom(slots, slot + 1, hash)) {
      const id = (slots[slot] & ID_MASK) - 1;
      if (id < 0) return this.closed ? ABSENT : this.addHashed(volume, high, low);
      const key = KEY_INTS * id;
      if (keys[key + 2] === low && keys[key + 1] === high && keys[key] === volume) return id;
    }
  }

  ofText(bytes: Uint8Array, start: number, end: number): number {
    this.settle();
    const length = end - start;
    const hash = hashOfText(bytes, start, end);
    const { slots, keys, texts } = this;
    for (let slot = slotFrom(slots, hash, hash); ; slot = slotFrom(slots, slot + 1, hash)) {
      const id = (slots[slot] & ID_MASK) - 1;
      if (id < 0) return this.closed ? ABSENT : this.addHashed(-1 - length, hash, this.store(bytes, start, end));
      const key = KEY_INTS * id;
      if (keys[key + 1] !== hash || keys[key] !== -1 - length) continue;
      const offset = keys[key + 2];
      let same = 0;
      while (same < length && texts[offset + same] === bytes[start + same]) same++;
      if (same === length) return id;
    }
  }

  /** Fills `ids` with those of as many integers from 0 to `bound`. */
  ofIntegers(values: Int32Array, bound: number, ids: Int32Array): void {
    if (bound >= DIRECT_LIMIT) return this.ofManyHalves(new Int32Array(ids.length), values, ids);
    if (this.enqueue({ lows: values }, bound, ids)) return;
    this.settle();
    for (let i = 0; i < ids.length; i++) ids[i] = this.ofSmall(values[i]);
  }

  /** The same for any integers. */
  ofManyHalves(highs: Int32Array, lows: Int32Array, ids: Int32Array, volumes?: Int32Array): void {
    let bound = 0;
    let smalls = 0;
    for (let i = 0; i < ids.length; i++) {
      if (!isSmall(volumes ? volumes[i] : 0, highs[i], lows[i])) continue;
      bound |= lows[i];
      smalls++;
    }
    if (smalls === ids.length) return this.ofIntegers(lows, bound, ids);
    if (this.enqueue({ lows, highs, volumes }, bound, ids)) return;
    for (let i = 0; i < ids.length; i++) ids[i] = this.ofHalves(highs[i], lows[i], volumes?.[i]);
  }

  /** The same for texts. */
  ofTexts({ bytes, starts, ends, hashes }: TextBatch, ids: Int32Array): void {
    if (this.enqueue({ lows: starts, highs: ends, volumes: hashes, bytes }, 0, ids)) return;
    for (let i = 0; i < ids.length; i++) ids[i] = this.ofText(bytes, starts[i], ends[i]);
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

  private ofSmall(value: number): number {
    if (value < this.direct.length && this.direct[value] !== 0) return this.direct[value] - 1;
    if (this.closed) return ABSENT;
    this.reserveDirect(value);
    const id = this.pages < this.eagerKeys ? this.add(0, 0, value) : this.nextId();
    this.direct[value] = id + 1;
    return id;
  }

  private nextId(): number {
    if (this.pages === MAX_DISTINCT) throw overLimit('distinct');
    return this.pages++;
  }

  private add(tag: number, high: number, low: number): number {
    const id = this.nextId();
    if (KEY_INTS * this.pages > this.keys.length) this.reserve('keys', KEY_INTS * this.pages);
    const { keys } = this;
    keys[KEY_INTS * id] = tag;
    keys[KEY_INTS * id + 1] = high;
    keys[KEY_INTS * id + 2] = low;
    return id;
  }

  private addHashed(tag: number, high: number, low: number): number {
    this.reserveSlots(1);
    const id = this.add(tag, high, low);
    this.hashed++;
    this.occupySlot(id);
    return id;
  }

  private placeOfKey(id: number): number {
    this.settle();
    if (id >= this.eagerKeys) {
      this.reserve('keys', KEY_INTS * this.pages);
      const { direct, keys } = this;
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
    if (end > this.texts.length) this.reserve('texts', end);
    // For a short text, a loop costs less than a call of `set`.
    const { texts } = this;
    for (let at = offset; at < end; at++) texts[at] = bytes[from++];
    this.textBytes = end;
    return offset;
  }
}

/** The first from this one on that is empty, or has the top bits of the hash. */
function slotFrom(slots: Int32Array, slot: number, hash: number): number {
  const mask = slots.length - 1;
  slot &= mask;
  while (slots[slot] !== 0 && ((slots[slot] ^ hash) & ~ID_MASK) !== 0) slot = (slot + 1) & mask;
  return slot;
}
