import type { Memory } from '../../base/memory';
import { touch } from '../../base/touch';
import { allocateBytes, allocateInts, enlarged } from '../allocation';
import { MAX_DISTINCT, MAX_TOTAL_NAME_BYTES } from '../limits';
import { mix } from './page-hashes';
import { ARRAY_NAMES, type ArrayName, type Counts, type Helper, type KeyBatch, PageQueue } from './page-queue';

export const DIRECT_LIMIT = 1 << 24;
/** Up to this size, the direct table is likely to be used all over. */
const DENSE_LIMIT = 1 << 21;
export const KEY_INTS = 3;
/** Past this many pages, the keys of small integers are written only once a name is asked for. Most runs never ask. */
export const EAGER_KEYS = 1 << 16;
/** Three quarters of these hold the most pages allowed. */
const MOST_SLOTS = 1 << 26;
export const ID_MASK = MOST_SLOTS - 1;
const MOST = { direct: DIRECT_LIMIT, slots: MOST_SLOTS, keys: KEY_INTS * MAX_DISTINCT, texts: MAX_TOTAL_NAME_BYTES };
/** A kernel's memory cannot grow, but what is never written costs nothing. */
const LEAST_ROOM = { direct: DIRECT_LIMIT, slots: 1 << 22, keys: KEY_INTS << 21, texts: 1 << 25 };
const GROWTH = 8;
/** The share of the slots at which they grow, and that which waiting batches must not pass. */
const [FULL, FULLEST] = [3 / 4, 7 / 8];
const KEYS_WORTH_A_KERNEL = 3000;
const KEYS_WORTH_A_BATCH = 16;
/** Any key of a batch that waits may be new. So there is room for this many such batches, or the reader would wait. */
const BATCHES_AHEAD = 32;

/** The arrays of a page table, and how they grow. Once batches come, they move to where a kernel can look keys up. */
export class PageStore {
  /** Once closed, the table answers ABSENT for a page that it has not seen. */
  protected closed = false;
  /** For each small integer, its id + 1. */
  direct: Int32Array;
  /** For each id: volume, high half, low half; or for a text: −1 − length, hash, offset in `texts`. */
  protected keys: Int32Array;
  /** An id + 1 below the top bits of its hash, which spare most looks at other keys. */
  protected slots: Int32Array;
  protected texts: Uint8Array;
  /** Until the batches are settled, these three are only upper bounds. */
  protected pages = 0;
  protected hashed = 0;
  protected textBytes = 0;
  private isSettled = true;
  protected eagerKeys = EAGER_KEYS;
  private keysUntilKernel = KEYS_WORTH_A_KERNEL;
  /** A structured clone leaves out fields of this kind. */
  readonly #memory: Memory;
  readonly #borrowHelper?: () => Helper | undefined;
  /** While there is one, the four arrays are the starts of its rooms. */
  #queue?: PageQueue;

  constructor(memory: Memory, borrowHelper?: () => Helper | undefined) {
    this.#memory = memory;
    this.#borrowHelper = borrowHelper;
    this.direct = allocateInts(memory, 256);
    this.keys = allocateInts(memory, KEY_INTS * 64);
    this.slots = allocateInts(memory, 64);
    this.texts = allocateBytes(memory, 256);
  }

  get count(): number {
    this.settle();
    return this.pages;
  }

  get isEmpty(): boolean {
    return this.pages === 0;
  }

  get isClosed(): boolean {
    return this.closed;
  }

  get hasTexts(): boolean {
    return this.textBytes > 0;
  }

  settle(): void {
    if (this.isSettled || !this.#queue) return;
    [this.pages, this.hashed, this.textBytes] = this.#queue.settle();
    this.isSettled = true;
  }

  close(): void {
    this.settle();
    // A kernel takes much address space, of which a program that holds hundreds of traces would run out.
    if (this.pages <= EAGER_KEYS) this.moveTo(undefined);
    this.#queue?.dismiss();
    this.closed = true;
  }

  /** Leaves no field but numbers and the host's arrays, so that a structured clone carries it to another thread. */
  share(): void {
    this.moveTo(undefined);
  }

  /** False if the batch is not for the kernel, as near a limit, which only one page at a time can run into. */
  protected enqueue(batch: KeyBatch, bound: number, ids: Int32Array): boolean {
    const count = ids.length;
    if (count === 0) return true;
    if (this.closed || (this.isSettled && count < KEYS_WORTH_A_BATCH)) return false;
    if (this.keysUntilKernel > 0 && (this.keysUntilKernel -= count) <= 0) this.moveTo(this.startQueue());
    if (!this.#queue?.takes(batch, count)) return false;
    const hashed = batch.highs ? count : 0;
    const bytes = batch.bytes?.length ?? 0;
    if (!this.hasRoom(count, hashed, bytes)) {
      this.settle();
      const [pages, textBytes] = [this.pages + BATCHES_AHEAD * count, this.textBytes + BATCHES_AHEAD * bytes];
      if (pages > MAX_DISTINCT || textBytes > MAX_TOTAL_NAME_BYTES) return false;
      this.reserve('keys', KEY_INTS * (hashed ? pages : Math.min(pages, this.eagerKeys)));
      this.reserve('texts', textBytes);
      this.reserveSlots(BATCHES_AHEAD * hashed);
    }
    this.reserveDirect(bound);
    // Growing may have ended in the host's memory.
    const queue = this.#queue as PageQueue | undefined;
    if (!queue || !this.hasRoom(count, hashed, bytes)) return false;
    if (this.isSettled) queue.begin(this.counts);
    queue.add(batch, ids);
    this.isSettled = false;
    this.pages += count;
    this.hashed += hashed;
    this.textBytes += bytes;
    return true;
  }

  private hasRoom(count: number, hashed: number, bytes: number): boolean {
    const pages = this.pages + count;
    return (
      pages <= MAX_DISTINCT &&
      KEY_INTS * (hashed ? pages : Math.min(pages, this.eagerKeys)) <= this.keys.length &&
      this.textBytes + bytes <= this.texts.length &&
      this.hashed + hashed <= FULLEST * this.slots.length
    );
  }

  private get counts(): Counts {
    return [this.pages, this.hashed, this.textBytes, this.eagerKeys, this.slots.length];
  }

  protected occupySlot(id: number): void {
    const { keys, slots } = this;
    const tag = keys[KEY_INTS * id];
    const high = keys[KEY_INTS * id + 1];
    const low = keys[KEY_INTS * id + 2];
    if (isSmall(tag, high, low)) return;
    const mask = slots.length - 1;
    const hash = tag < 0 ? high : mix(tag, high, low);
    let slot = hash & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = (hash & ~ID_MASK) | (id + 1);
  }

  protected reserveDirect(value: number): void {
    const { length } = this.direct;
    if (value < length) return;
    this.reserve('direct', value + 1, 2 ** (32 - Math.clz32(value)));
    if (this.#queue && value < DENSE_LIMIT) touch(this.direct.subarray(length));
  }

  protected reserveSlots(more: number): void {
    let { length } = this.slots;
    while (this.hashed > FULL * length || this.hashed + more > FULLEST * length) length *= 4;
    if (length === this.slots.length) return;
    this.reserve('keys', KEY_INTS * this.pages);
    this.reserve('slots', length, length);
    this.slots.fill(0);
    if (this.#queue) this.#queue.rehash(this.counts);
    else for (let id = 0; id < this.pages; id++) this.occupySlot(id);
  }

  protected reserve(name: ArrayName, needed: number, wanted = GROWTH * needed): void {
    if (needed <= this[name].length) return;
    if (this.#queue && needed > this.#queue.rooms[name].length) this.moveTo(this.startQueue({ [name]: needed }));
    const length = Math.min(wanted, MOST[name]);
    const array = this.#queue?.rooms[name].subarray(0, length) ?? enlarged(this.#memory, this[name], needed, length);
    Object.assign(this, { [name]: array });
  }

  /** With room for all arrays to grow, since moving one moves all. */
  private startQueue(needed: Partial<Record<ArrayName, number>> = {}): PageQueue | undefined {
    this.settle();
    const roomOf = (name: ArrayName) => GROWTH * (needed[name] ?? this.usedOf(name).length);
    const lengths = ARRAY_NAMES.map((name) => Math.min(MOST[name], Math.max(LEAST_ROOM[name], roomOf(name))));
    return PageQueue.start(lengths, this.#borrowHelper?.());
  }

  /** Into a kernel's memory, or back into the host's. */
  private moveTo(queue: PageQueue | undefined): void {
    this.settle();
    if (!queue && !this.#queue) return;
    const moved = ARRAY_NAMES.map((name) => {
      const used = this.usedOf(name);
      const allocate = name === 'texts' ? allocateBytes : allocateInts;
      // The lengths of the other two have a meaning, but these may be filled to the end of their rooms.
      const length = name === 'keys' || name === 'texts' ? undefined : used.length;
      const array = queue?.rooms[name].subarray(0, length) ?? allocate(this.#memory, used.length);
      if (name === 'direct' && this.pages <= EAGER_KEYS) this.listSmalls(array);
      else array.set(used);
      return [name, array] as const;
    });
    Object.assign(this, Object.fromEntries(moved));
    if (queue && this.direct.length <= DENSE_LIMIT) touch(this.direct);
    this.#queue?.dismiss();
    this.#queue = queue;
  }

  /** A few large numbers make a long table of zeros, and a copy of that would take real memory. */
  private listSmalls(direct: Int32Array | Uint8Array): void {
    const { keys } = this;
    for (let id = 0, key = 0; id < this.pages; id++, key += KEY_INTS)
      if (isSmall(keys[key], keys[key + 1], keys[key + 2])) direct[keys[key + 2]] = id + 1;
  }

  private usedOf(name: ArrayName): Int32Array | Uint8Array {
    const keyed = this.hashed > 0 ? this.pages : Math.min(this.pages, this.eagerKeys);
    const length = name === 'keys' ? KEY_INTS * keyed : name === 'texts' ? this.textBytes : Infinity;
    return this[name].subarray(0, length);
  }
}

export function isSmall(volume: number, high: number, low: number): boolean {
  return (volume | high) === 0 && low >= 0 && low < DIRECT_LIMIT;
}
