// Finds whether every request of an object gives the same size, and whether that is a whole number from 1 to 2^32 − 1.
import { BATCH, pages } from './counter';
import { reserve, reserved, reserveInts } from './memory';

export { BATCH, pages };
export const sizes = reserve(BATCH, 8);
/** The same in 32 bits, which halves the table that each request waits for. */
const narrowed = reserveInts(BATCH);
export let sizeOf = reserveInts(0);
let seen = 0;

export function layOut(pageCount: i32): f64 {
  sizeOf = reserveInts(pageCount + 1);
  return reserved();
}

/** The sum of the sizes of a batch, or NaN if one of them is not as it should be. */
export function confirm(count: i32): f64 {
  const table = sizeOf;
  let next = seen;
  let sum: u64 = 0;
  for (let i = 0; i < count; i++) {
    const stated = load<f64>(sizes + 8 * i);
    // From 2^52 on, a double's last bit counts ones.
    const size = i32(reinterpret<i64>(stated + 4503599627370496.0));
    if (f64(i64(u32(size))) !== stated || size === 0) return NaN;
    sum += u32(size);
    // Objects are numbered in order of first request, so a new one needs no branch that the CPU would mispredict.
    table[next] = narrowed[i] = size;
    next += i32(pages[i] === next);
  }
  seen = next;
  let difference = 0;
  for (let i = 0; i < count; i++) difference |= table[pages[i]] ^ narrowed[i];
  return difference === 0 ? f64(sum) : NaN;
}
