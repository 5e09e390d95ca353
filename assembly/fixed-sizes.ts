// Finds whether every request of an object gives the same size, and whether that is a whole number from 1 to 2^31 − 1.
import { BATCH, pages } from './counter';
import { reserve, reserved, reserveInts } from './memory';

export { BATCH, pages };
export const sizes = reserve(BATCH + 1, 8);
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
  let sum = f64x2.splat(0);
  let faults = i64x2.splat(0);
  // An odd batch ends in a size of 1, which is taken off again.
  store<f64>(sizes + 8 * count, 1);
  for (let i = 0; i < count; i += 2) {
    const stated = v128.load(sizes + 8 * i);
    const narrow = i32x4.trunc_sat_f64x2_s_zero(stated);
    faults = v128.or(
      faults,
      v128.or(f64x2.ne(f64x2.convert_low_i32x4_s(narrow), stated), f64x2.le(stated, f64x2.splat(0))),
    );
    sum = f64x2.add(sum, stated);
    store<i64>(changetype<usize>(narrowed) + 4 * i, i64x2.extract_lane(narrow, 0));
  }
  let difference = i32(v128.any_true(faults));
  for (let i = 0; i < count; i++) {
    // Objects are numbered in order of first request, so a new one needs no branch that the CPU would mispredict.
    const page = pages[i];
    const size = narrowed[i];
    table[next] = size;
    next += i32(page === next);
    difference |= table[page] ^ size;
  }
  seen = next;
  return difference === 0 ? f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1) - f64(count & 1) : NaN;
}
