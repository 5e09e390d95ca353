// Kernels work in the same table, so assembly/hashes.ts has the same two functions.

/** Four bytes at a time, the first one lowest. */
export function hashOfText(bytes: Uint8Array, start: number, end: number): number {
  let hash = end - start;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    hash = Math.imul(hash ^ word, 0x27d4eb2f);
    hash = (hash << 15) | (hash >>> 17);
  }
  for (let shift = 0; at < end; at++, shift += 8) hash ^= bytes[at] << shift;
  return mix(0, 0, hash);
}

export function mix(volume: number, high: number, low: number): number {
  let hash = Math.imul(low ^ Math.imul(high ^ Math.imul(volume, 0x27d4eb2f), 0x165667b1), 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}
