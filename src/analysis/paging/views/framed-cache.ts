import type { Cache } from '../../../paging/policy';
import type { Random } from '../../../base/seeded-random';
import { HIT, slotCount, type Instance, type Policy } from '../../../paging/policy';
import { SizedCache, victimsOf } from '../../../paging/sized-cache';
import { startCache } from '../../../paging/start';
import { PageHeap } from '../../../paging/structures/page-heap';

export const NO_FRAME = -1;

/** A cache whose pages keep their places: a new page takes the first free frame, which is often its victim's. */
export class FramedCache {
  readonly cache: Cache;
  /** The frames that have ever held a page. */
  used = 0;
  /** What the last request evicted, and what else left with it. */
  victims: number[] = [];
  dropped: number[] = [];
  /** The frames that those were in. */
  vacated: number[] = [];
  private readonly frames: Int32Array;
  private readonly freed: PageHeap;

  constructor(policy: Policy, instance: Instance, random: Random) {
    this.cache = startCache(policy, instance, random);
    this.frames = new Int32Array(instance.pageCount).fill(NO_FRAME);
    this.freed = new PageHeap(slotCount(instance), slotCount(instance));
    for (const page of instance.initial) this.frames[page] = this.used++;
  }

  frameOf(page: number): number {
    return this.frames[page];
  }

  request(page: number): number {
    const { cache, frames, freed } = this;
    const outcome = cache.request(page);
    const isSized = cache instanceof SizedCache;
    if (outcome === HIT && !isSized && this.vacated.length === 0) return outcome;
    this.victims = victimsOf(cache, outcome);
    this.dropped = isSized ? [...cache.dropped] : [];
    this.vacated = [...this.dropped, ...this.victims].map((gone) => {
      const frame = frames[gone];
      freed.set(frame, -frame);
      frames[gone] = NO_FRAME;
      return frame;
    });
    const isLoaded = frames[page] === NO_FRAME && (!isSized || cache.cache.holds(page));
    if (isLoaded) frames[page] = freed.size > 0 ? freed.pop() : this.used++;
    return outcome;
  }
}
