// Gives a batch of pages their ids, in the arrays of PageTable and exactly as it would. Its host makes sure of room.
// One lookup waits for memory up to three times in a row, so each step is first taken for many keys in a tight loop.
import { mix } from './hashes';
import { Ints, reserve, reserved, reserveInts } from './memory';

export const MOST_KEYS = 8192;
export const MOST_TEXT_BYTES = 1 << 17;
export const BATCHES = 16;
const DIRECT_LIMIT = 1 << 24;
const ID_MASK = (1 << 26) - 1;
const KEY_INTS = 3;
const STRIDE = 256;
const VECTOR = 16;
const SMALL = 0;
const WIDE = 1;

@unmanaged
class Counts {
  pages: i32 = 0;
  hashed: i32 = 0;
  textBytes: i32 = 0;
  eagerKeys: i32 = 0;
  slots: i32 = 0;
}

/** These are in memory, since threads share that and not the globals. */
export const counts = changetype<Counts>(reserve(1, offsetof<Counts>()));
export const control = reserveInts(VECTOR);
/** For each batch: its kind, its number of keys, and where in its `ids` they start. */
export const headers = reserveInts(3 * BATCHES);
/** A text has its start, its end and its hash in place of these three. */
export const lows = reserve(BATCHES * MOST_KEYS, 4);
export const highs = reserve(BATCHES * MOST_KEYS, 4);
export const volumes = reserve(BATCHES * MOST_KEYS, 4);
export const ids = reserve(BATCHES * 2 * MOST_KEYS, 4);
export const bytes = reserve(BATCHES * MOST_TEXT_BYTES + VECTOR, 1);
const mixed = reserveInts(STRIDE);
const guesses = reserveInts(STRIDE);
const discarded = reserve(1, 4);

export let direct = reserveInts(0);
export let slots = reserveInts(0);
export let keys = reserveInts(0);
export let texts: usize = 0;

export function layOut(directLength: i32, slotsLength: i32, keysLength: i32, textsLength: i32): f64 {
  direct = reserveInts(directLength);
  slots = reserveInts(slotsLength);
  keys = reserveInts(keysLength);
  texts = reserve(textsLength + VECTOR, 1);
  return reserved();
}

export function lookUp(batch: i32): void {
  const kind = headers[3 * batch];
  const count = headers[3 * batch + 1];
  if (kind !== SMALL) fetchBatch(batch, count, kind !== WIDE);
  for (let first = 0; first < count; first += STRIDE) {
    const at = 4 * (MOST_KEYS * batch + first);
    const to = changetype<Ints>(ids + 4 * (headers[3 * batch + 2] + first));
    const low = changetype<Ints>(lows + at);
    const high = changetype<Ints>(highs + at);
    const volume = changetype<Ints>(volumes + at);
    const length = min(STRIDE, count - first);
    if (kind === SMALL) ofSmalls(low, length, to);
    else if (kind === WIDE) ofNumbers(volume, high, low, length, to);
    else ofTexts(bytes + MOST_TEXT_BYTES * batch, low, high, volume, length, to);
  }
}

/** Fills `slots`, which must be empty, with all the pages that belong there. */
export function rehash(): void {
  const mask = counts.slots - 1;
  for (let id = 0; id < counts.pages; id++) {
    const tag = keys[KEY_INTS * id];
    const high = keys[KEY_INTS * id + 1];
    const low = keys[KEY_INTS * id + 2];
    if (isSmall(tag, high, low)) continue;
    const hash = tag < 0 ? high : mix(tag, high, low);
    let slot = hash & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = (hash & ~ID_MASK) | (id + 1);
  }
}

/** It may come from another core, whose cache is as slow to read as memory. */
function fetchBatch(batch: i32, count: i32, hasTexts: bool): void {
  const at = 4 * MOST_KEYS * batch;
  fetch(lows + at, 4 * count);
  fetch(highs + at, 4 * count);
  fetch(volumes + at, 4 * count);
  if (hasTexts) fetch(bytes + MOST_TEXT_BYTES * batch, load<i32>(highs + at + 4 * (count - 1)));
}

function fetch(start: usize, length: i32): void {
  let all = 0;
  for (let at = 0; at < length; at += 64) all |= load<i32>(start + at);
  store<i32>(discarded, all);
}

function ofSmalls(values: Ints, count: i32, to: Ints): void {
  const table = direct;
  let unknown = 0;
  for (let i = 0; i < count; i++) {
    const id = table[values[i]] - 1;
    to[i] = id;
    guesses[unknown] = i;
    unknown += id >>> 31;
  }
  for (let index = 0; index < unknown; index++) to[guesses[index]] = ofSmall(values[guesses[index]]);
}

function ofSmall(value: i32): i32 {
  if (direct[value] === 0) {
    if (counts.pages < counts.eagerKeys) keys[KEY_INTS * counts.pages + 2] = value;
    direct[value] = ++counts.pages;
  }
  return direct[value] - 1;
}

function ofNumbers(volume: Ints, high: Ints, low: Ints, count: i32, to: Ints): void {
  for (let i = 0; i < count; i++) mixed[i] = mix(volume[i], high[i], low[i]);
  guess(mixed, count, to);
  for (let i = 0; i < count; i++) {
    if (isSmall(volume[i], high[i], low[i])) to[i] = ofSmall(low[i]);
    else if (!isNumber(to[i], volume[i], high[i], low[i])) to[i] = ofNumber(mixed[i], volume[i], high[i], low[i]);
  }
}

function ofNumber(hash: i32, volume: i32, high: i32, low: i32): i32 {
  let slot = slotFrom(hash, hash);
  for (; slots[slot] !== 0; slot = slotFrom(slot + 1, hash)) {
    const id = (slots[slot] & ID_MASK) - 1;
    if (isNumber(id, volume, high, low)) return id;
  }
  return occupy(slot, hash, volume, high, low);
}

function isNumber(id: i32, volume: i32, high: i32, low: i32): bool {
  const key = KEY_INTS * id;
  return ((keys[key] ^ volume) | (keys[key + 1] ^ high) | (keys[key + 2] ^ low)) === 0;
}

function ofTexts(text: usize, starts: Ints, ends: Ints, hashes: Ints, count: i32, to: Ints): void {
  guess(hashes, count, to);
  const stored = texts;
  let all = 0;
  for (let i = 0; i < count; i++) all |= load<i32>(stored + guesses[i]) | load<i32>(stored + guesses[i], VECTOR - 4);
  store<i32>(discarded, all);
  for (let i = 0; i < count; i++) {
    const length = ends[i] - starts[i];
    if (keys[KEY_INTS * to[i]] !== -1 - length || !isSame(stored + guesses[i], text + starts[i], length))
      to[i] = ofText(hashes[i], text + starts[i], length);
  }
}

function ofText(hash: i32, text: usize, length: i32): i32 {
  let slot = slotFrom(hash, hash);
  for (; slots[slot] !== 0; slot = slotFrom(slot + 1, hash)) {
    const id = (slots[slot] & ID_MASK) - 1;
    if (keys[KEY_INTS * id] === -1 - length && isSame(texts + keys[KEY_INTS * id + 2], text, length)) return id;
  }
  const offset = counts.textBytes;
  for (let at = 0; at < length; at += VECTOR) v128.store(texts + offset + at, v128.load(text + at));
  counts.textBytes += length;
  return occupy(slot, hash, -1 - length, hash, offset);
}

/** Writes the first id that goes with each hash, or 0, and leaves in `guesses` where that page's text is, or 0. */
function guess(hashes: Ints, count: i32, to: Ints): void {
  const table = slots;
  const entries = keys;
  const mask = counts.slots - 1;
  for (let i = 0; i < count; i++) to[i] = table[hashes[i] & mask];
  for (let i = 0; i < count; i++) {
    const entry = ((to[i] ^ hashes[i]) & ~ID_MASK) === 0 ? to[i] : table[slotFrom(hashes[i], hashes[i])];
    to[i] = (entry & ID_MASK) - i32(entry !== 0);
  }
  for (let i = 0; i < count; i++) guesses[i] = entries[KEY_INTS * to[i] + 2] & (entries[KEY_INTS * to[i]] >> 31);
}

/** The first from this one on that is empty, or has the top bits of the hash. */
function slotFrom(slot: i32, hash: i32): i32 {
  const mask = counts.slots - 1;
  while (slots[slot & mask] !== 0 && ((slots[slot & mask] ^ hash) & ~ID_MASK) !== 0) slot++;
  return slot & mask;
}

function occupy(slot: i32, hash: i32, tag: i32, high: i32, low: i32): i32 {
  const id = counts.pages++;
  keys[KEY_INTS * id] = tag;
  keys[KEY_INTS * id + 1] = high;
  keys[KEY_INTS * id + 2] = low;
  slots[slot] = (hash & ~ID_MASK) | (id + 1);
  counts.hashed++;
  return id;
}

function isSmall(volume: i32, high: i32, low: i32): bool {
  return (volume | high) === 0 && u32(low) < u32(DIRECT_LIMIT);
}

function isSame(one: usize, other: usize, length: i32): bool {
  for (; length > VECTOR; length -= VECTOR, one += VECTOR, other += VECTOR) {
    if (v128.any_true(v128.xor(v128.load(one), v128.load(other)))) return false;
  }
  return ctz(~i8x16.bitmask(i8x16.eq(v128.load(one), v128.load(other)))) >= length;
}
