// MARK's chance of a miss at each request: what MarkExpectation does, from the phase in which each page was last requested.
import { BATCH, pages, prefetch } from './counter';
import { reserve, reserved, reserveInts } from './memory';

export { BATCH, pages };
export const chances = changetype<StaticArray<f64>>(reserve(BATCH, 8));

let phaseOf = reserveInts(0);
let cacheSize = 0;
/** Pages that were never requested have phase 0, which must not be the last one. */
let currentPhase = 2;
let markedPages = 0;
/** Those of the last phase that this one has not requested. */
let leftOverPages = 0;

export function layOut(slots: i32, pageCount: i32): f64 {
  cacheSize = slots;
  phaseOf = reserveInts(pageCount);
  return reserved();
}

export function expect(count: i32): void {
  prefetch(phaseOf, count);
  let phase = currentPhase;
  let marked = markedPages;
  let leftOver = leftOverPages;
  for (let i = 0; i < count; i++) {
    const last = phaseOf[pages[i]];
    if (marked === cacheSize && last !== phase) {
      phase++;
      leftOver = marked;
      marked = 0;
    }
    // The three cases alternate unpredictably, so none takes a branch.
    const isUnmarked = i32(last !== phase);
    const isLeftOver = i32(last === phase - 1);
    const uncached = isUnmarked + ((leftOver - (cacheSize - marked) - 1) & -isLeftOver);
    chances[i] = f64(uncached) / f64(1 + ((leftOver - 1) & -isLeftOver));
    leftOver -= isLeftOver;
    marked += isUnmarked;
    phaseOf[pages[i]] = phase;
  }
  currentPhase = phase;
  markedPages = marked;
  leftOverPages = leftOver;
}
