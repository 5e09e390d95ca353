/** Texts to look up together, each with its `hashOfText`. */
export interface TextBatch {
  bytes: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  hashes: Int32Array;
}

/** FNV-1a. */
export function hashOfText(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash;
}

/** Compares four bytes at a time, and so cannot tell of a shorter text. */
export function isSurelySame(a: DataView, atA: number, b: DataView, atB: number, length: number): boolean {
  if (length < 4) return false;
  let difference = a.getInt32(atA + length - 4, true) ^ b.getInt32(atB + length - 4, true);
  for (let at = 0; at < length - 4; at += 4) difference |= a.getInt32(atA + at, true) ^ b.getInt32(atB + at, true);
  return difference === 0;
}
