// A heap of pages by a rank that only rises. A change leaves it alone: an entry is brought up to date at the top.
import { reserve, reserveBits, reserveInts, Words } from './memory';

export let rankOf = reserveBits(0);
let heapSize = 0;
/** The root is at 1. */
let heapRanks = reserveBits(0);
let heapPages = reserveInts(0);

export function layOutHeap(slots: i32, pageCount: i32): void {
  rankOf = changetype<Words>(reserve(pageCount, 8));
  heapRanks = changetype<Words>(reserve(slots + 1, 8));
  heapPages = reserveInts(slots + 1);
}

export function addToHeap(page: i32): void {
  const rank = rankOf[page];
  let position = ++heapSize;
  for (; position > 1 && heapRanks[position >> 1] > rank; position >>= 1) {
    put(position, heapPages[position >> 1], heapRanks[position >> 1]);
  }
  put(position, page, rank);
}

export function hasRankBelow(rank: u64): bool {
  if (heapSize === 0) return false;
  while (heapRanks[1] < rank && heapRanks[1] !== rankOf[heapPages[1]]) replaceRoot(heapPages[1]);
  return heapRanks[1] < rank;
}

export function takeLowest(): i32 {
  while (heapRanks[1] !== rankOf[heapPages[1]]) replaceRoot(heapPages[1]);
  const lowest = heapPages[1];
  replaceRoot(heapPages[heapSize--]);
  return lowest;
}

function replaceRoot(page: i32): void {
  const rank = rankOf[page];
  let position = 1;
  for (let child = 2; child <= heapSize; child *= 2) {
    if (child < heapSize && heapRanks[child + 1] < heapRanks[child]) child++;
    if (heapRanks[child] >= rank) break;
    put(position, heapPages[child], heapRanks[child]);
    position = child;
  }
  put(position, page, rank);
}

function put(position: i32, page: i32, rank: u64): void {
  heapPages[position] = page;
  heapRanks[position] = rank;
}
