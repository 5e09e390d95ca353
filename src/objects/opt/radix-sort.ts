const DIGITS = 4;

/**
 * A copy of `items` by rising `keys[item]`, with ties left in their order. No key may be negative: doubles then sort as
 * their bits do, which are taken 16 at a time, lowest first.
 */
export function sortByKey(items: Int32Array, keys: Float64Array): Int32Array {
  const digits = new Uint16Array(keys.buffer, keys.byteOffset, DIGITS * keys.length);
  const places = new Int32Array(2 ** 16);
  let from = items.slice();
  let to = new Int32Array(items.length);
  for (let digit = 0; digit < DIGITS; digit++) {
    places.fill(0);
    for (let index = 0; index < items.length; index++) places[digits[DIGITS * items[index] + digit]]++;
    if (places.includes(items.length)) continue;
    for (let value = 0, place = 0; value < places.length; value++) {
      const count = places[value];
      places[value] = place;
      place += count;
    }
    for (let index = 0; index < from.length; index++) to[places[digits[DIGITS * from[index] + digit]]++] = from[index];
    [from, to] = [to, from];
  }
  return from;
}
