// OPT knows the future, and evicts the page that it can do without for longest. No policy misses less.
// Belady, "A Study of Replacement Algorithms for a Virtual-Storage Computer".
import { opt as optKernel } from '#kernels';
import { kernelCounter } from '../kernel-counter';
import { Layers } from '../layers';
import {
  FILLED_FREE_SLOT,
  HIT,
  inOrder,
  slotCount,
  type Cache,
  type CacheContents,
  type Counter,
  type Instance,
  type Policy,
} from '../policy';
import { PageHeap } from '../structures/page-heap';

export const opt: Policy = {
  id: 'opt',
  aliases: ['belady', 'optimal', 'min'],
  description: 'The offline optimum: evicts the page whose next request is farthest away',
  competitiveRatio: '1',
  bound: () => 1,
  seesFuture: true,
  isMonotone: true,
  createCache: (instance) => new BeladyCache(instance),
  createCounter: (instance) => kernelCounter(optKernel, instance) ?? new LayersCounter(instance),
};

/** OPT misses exactly outside the support. Unlike Belady's rule, that takes no memory for each request. */
class LayersCounter implements Counter {
  private readonly layers: Layers;

  constructor(instance: Instance) {
    this.layers = new Layers(instance);
  }

  count(pages: Int32Array, missed?: Uint8Array): number {
    let misses = 0;
    for (let i = 0; i < pages.length; i++) {
      const miss = Number(this.layers.request(pages[i]));
      if (missed) missed[i] = miss;
      misses += miss;
    }
    return misses;
  }
}

/** Less a page's last request time, this ranks it beyond every next use, and the least recent page farthest. */
export const OUT_OF_SIGHT = 0x7fffffff;
const EARLIEST_OUT_OF_SIGHT = 0x40000000;

export function isOutOfSight(key: number): boolean {
  return key >= EARLIEST_OUT_OF_SIGHT;
}

/** Belady's rule, for when the victims are wanted. */
class BeladyCache implements Cache {
  private readonly nextUse: Int32Array;
  private readonly heap: PageHeap;
  private readonly cacheSize: number;
  private readonly initialCount: number;
  private now = 0;
  private victimNextUse = 0;

  constructor(instance: Instance) {
    this.nextUse = nextUsesOf(instance);
    this.heap = new PageHeap(instance.pageCount, slotCount(instance));
    this.cacheSize = instance.cacheSize;
    this.initialCount = instance.initial.length;
  }

  request(page: number): number {
    const { heap } = this;
    let outcome = heap.has(page) ? HIT : FILLED_FREE_SLOT;
    if (outcome !== HIT && heap.size === this.cacheSize) {
      this.victimNextUse = heap.largestKey();
      outcome = heap.pop();
    }
    heap.set(page, this.nextUse[this.now++]);
    return outcome;
  }

  inspect(): CacheContents {
    return inOrder(this.heap.smallestFirst());
  }

  evictionReason(): string {
    return isOutOfSight(this.victimNextUse)
      ? 'it is never requested again'
      : `its next request, number ${this.victimNextUse - this.initialCount + 1}, is the farthest away`;
  }
}

const knownNextUses = new WeakMap<Instance, Int32Array>();

/** Times count the initial pages as the first requests. All caches of an instance share the array. */
function nextUsesOf(instance: Instance): Int32Array {
  const known = knownNextUses.get(instance);
  if (known) return known;
  const { initial, requests, pageCount } = instance;
  const nextUse = new Int32Array(initial.length + requests.length);
  const upcoming = new Int32Array(pageCount);
  for (let time = nextUse.length - 1; time >= 0; time--) {
    const page = time < initial.length ? initial[initial.length - 1 - time] : requests[time - initial.length];
    nextUse[time] = upcoming[page] || OUT_OF_SIGHT - time;
    upcoming[page] = time;
  }
  knownNextUses.set(instance, nextUse);
  return nextUse;
}
