// The draws of `Random`, which are Neves and Araujo's Tyche-i. Made here, they take less time than passing them in.
import { Ints, reserveInts } from './memory';

/** The host starts this from `Random.state`. */
export const generator = reserveInts(4);

/** As that many calls of `Random.bits30`. */
export function drawBits30(to: Ints, count: i32): void {
  let a = generator[0];
  let b = generator[1];
  let c = generator[2];
  let d = generator[3];
  for (let i = 0; i < count; i++) {
    b = rotr(b, 7) ^ c;
    c -= d;
    d = rotr(d, 8) ^ a;
    a -= b;
    b = rotr(b, 12) ^ c;
    c -= d;
    // The published generator rotates d here. The library that `Random` uses takes half from c, and seeds must not change.
    d = (d << 16) ^ (c >>> 16) ^ a;
    a -= b;
    to[i] = a >>> 2;
  }
  generator[0] = a;
  generator[1] = b;
  generator[2] = c;
  generator[3] = d;
}
