// The two functions of page-hashes.ts, since kernels and PageTable work in one table.

export function hashOfText(text: usize, length: i32): i32 {
  let hash = length;
  for (; length >= 4; length -= 4, text += 4) hash = rotl((hash ^ load<i32>(text)) * 0x27d4eb2f, 15);
  return mix(0, 0, hash ^ (load<i32>(text) & ((1 << (8 * length)) - 1)));
}

export function mix(volume: i32, high: i32, low: i32): i32 {
  let hash = (low ^ ((high ^ (volume * 0x27d4eb2f)) * 0x165667b1)) * i32(0x9e3779b1);
  hash = (hash ^ (hash >>> 15)) * i32(0x85ebca6b);
  return hash ^ (hash >>> 13);
}
