import { Ints, reserve, reserveInts } from './memory';

/** A first-in, first-out ring of pages. */
@unmanaged
export class Queue {
  ring: Ints = reserveInts(0);
  mask: i32 = 0;
  head: i32 = 0;
  size: i32 = 0;

  /** With room for at least one page more than this. */
  layOut(capacity: i32): void {
    this.mask = (1 << (32 - clz(capacity))) - 1;
    this.ring = reserveInts(this.mask + 1);
  }

  push(page: i32): void {
    this.ring[(this.head + this.size++) & this.mask] = page;
  }

  shift(): i32 {
    const page = this.ring[this.head];
    this.head = (this.head + 1) & this.mask;
    this.size--;
    return page;
  }
}

export function newQueue(): Queue {
  return changetype<Queue>(reserve(1, offsetof<Queue>()));
}
