// A kernel's `layOut` reserves its arrays and returns `reserved`, and its host provides that many bytes of zeros.

export type Ints = StaticArray<i32>;
export type Bytes = StaticArray<u8>;
export type Words = StaticArray<u64>;

const ALIGNMENT = 64;
let top: u64 = ALIGNMENT;

export function reserve(count: i32, bytesEach: i32): usize {
  const start = top;
  top += (u64(count) * u64(bytesEach) + ALIGNMENT - 1) & ~u64(ALIGNMENT - 1);
  return usize(start);
}

export function reserveInts(count: i32): Ints {
  return changetype<Ints>(reserve(count, 4));
}

export function reserveBytes(count: i32): Bytes {
  return changetype<Bytes>(reserve(count, 1));
}

/** A bit for each of 0 … last. */
export function reserveBits(last: i32): Words {
  return changetype<Words>(reserve((last >> 6) + 1, 8));
}

export function reserved(): f64 {
  return f64(top);
}
