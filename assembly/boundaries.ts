// The boundaries of layers on a timeline. Every place has one until it is removed, so adding the newest costs nothing.
import { reserveBits, reserveInts } from './memory';

let removed = reserveBits(0);
/** For a word with no boundary, how many words before it are known to have none either. */
let emptyBefore = reserveInts(0);
let wordCount = 0;

export function layOutBoundaries(lastPlace: i32): void {
  wordCount = (lastPlace >> 6) + 1;
  removed = reserveBits(lastPlace);
  emptyBefore = reserveInts(wordCount);
}

export function hasBoundary(place: i32): bool {
  return ((removed[place >> 6] >> place) & 1) === 0;
}

export function removeBoundary(place: i32): void {
  removed[place >> 6] |= u64(1) << place;
}

/** The usual case of the next function: removes that boundary if it is in the place's own word, and that is not the first. */
export function removeNearbyBoundary(place: i32): bool {
  const word = removed[place >> 6];
  const boundaries = ~word << ~place;
  if (boundaries === 0 || place < 64) return false;
  removed[place >> 6] = word | (u64(1) << (place - i32(clz(boundaries))));
  return true;
}

/** There must be one. */
export function boundaryAtOrBefore(place: i32): i32 {
  const boundaries = ~removed[place >> 6] << ~place;
  if (boundaries !== 0) return place - i32(clz(boundaries));
  let word = (place >> 6) - 1;
  while (~removed[word] === 0) {
    const earlier = word - 1 - emptyBefore[word];
    if (~removed[earlier] === 0) emptyBefore[word] += 1 + emptyBefore[earlier];
    word -= 1 + emptyBefore[word];
  }
  return 64 * word + 63 - i32(clz(~removed[word]));
}

/** It scans, so it is only for a place that moves forward. */
export function boundaryAtOrAfter(place: i32): i32 {
  while (~removed[place >> 6] >> place === 0) place = (place | 63) + 1;
  return place + i32(ctz(~removed[place >> 6] >> place));
}

/** For compacting the timeline from its start; `restartBoundaries` must follow. */
export function setBoundary(place: i32, isPresent: bool): void {
  removed[place >> 6] = (removed[place >> 6] & ~(u64(1) << place)) | (u64(!isPresent) << place);
}

/** Gives every place from this one on its boundary back. */
export function restartBoundaries(place: i32): void {
  removed[place >> 6] &= (u64(1) << place) - 1;
  for (let word = (place >> 6) + 1; word < wordCount; word++) removed[word] = 0;
  for (let word = 0; word < wordCount; word++) emptyBefore[word] = 0;
}
