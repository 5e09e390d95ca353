// Lists of cached pages, numbered from 1. The links are by slot rather than by page, so they stay in the CPU's cache.
import { reserve, reserveInts } from './memory';

/** Each list is a ring through the node of its own number, and the slots come after those. */
const MOST_LISTS = 4;
export const UNCACHED = 0;

@unmanaged
class Node {
  older: i32 = 0;
  newer: i32 = 0;
  list: i32 = 0;
  page: i32 = 0;
}

export const sizeOf = reserveInts(MOST_LISTS + 1);
export let slotOf = reserveInts(0);
let nodes: usize = 0;
let lastSlot = MOST_LISTS;

function node(slot: i32): Node {
  return changetype<Node>(nodes + offsetof<Node>() * usize(slot));
}

export function layOutLists(slots: i32, pageCount: i32): void {
  slotOf = reserveInts(pageCount);
  nodes = reserve(MOST_LISTS + 1 + slots, offsetof<Node>());
}

export function usedSlots(): i32 {
  return lastSlot - MOST_LISTS;
}

/** One that was never used. */
export function newSlot(): i32 {
  for (let list = 1; lastSlot === MOST_LISTS && list <= MOST_LISTS; list++) node(list).older = node(list).newer = list;
  return ++lastSlot;
}

export function listOf(slot: i32): i32 {
  return node(slot).list;
}

export function pageIn(slot: i32): i32 {
  return node(slot).page;
}

export function oldest(list: i32): i32 {
  return node(list).newer;
}

export function admit(page: i32, slot: i32, list: i32): void {
  slotOf[page] = slot;
  node(slot).page = page;
  link(slot, list);
}

export function evict(slot: i32): void {
  unlink(slot);
  slotOf[node(slot).page] = UNCACHED;
}

/** Makes it the newest of another list, or of its own. */
export function move(slot: i32, list: i32): void {
  unlink(slot);
  link(slot, list);
}

function link(slot: i32, list: i32): void {
  const newest = node(list).older;
  node(slot).older = newest;
  node(slot).newer = node(slot).list = list;
  node(newest).newer = node(list).older = slot;
  sizeOf[list]++;
}

function unlink(slot: i32): void {
  const leaving = node(slot);
  node(leaving.older).newer = leaving.newer;
  node(leaving.newer).older = leaving.older;
  sizeOf[leaving.list]--;
}
