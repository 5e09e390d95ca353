// ARC keeps pages seen once in one LRU list, T1, and pages seen again in another, T2. B1 and B2 hold their ghosts:
// pages evicted but remembered. A request for a ghost shows that its list was too short, and moves the target size.
// Megiddo and Modha, "ARC: A Self-Tuning, Low Overhead Replacement Cache".
import { arc as kernel } from '#kernels';
import { decimal } from '../../base/figures';
import { DemandCache } from '../demand-cache';
import { kernelCounter } from '../kernel-counter';
import type { CacheContents, Instance, Policy } from '../policy';
import { IN_NO_LIST, type PageLists } from '../structures/page-lists';

export const arc: Policy = {
  id: 'arc',
  description: 'Adaptive replacement: balances pages seen once against pages seen again',
  competitiveRatio: 'at least k',
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new ArcCache(instance),
  createCounter: (instance) => kernelCounter(kernel, instance),
};

const T1 = 1;
const T2 = 2;
const B1 = 3;
const B2 = 4;

class ArcCache extends DemandCache {
  peakBookmarks = 0;
  private readonly lists: PageLists;
  /** The paper's p: the size that T1 should have. */
  private target = 0;
  /** Where the page that missed was found. */
  private foundIn = IN_NO_LIST;
  private evictedFrom = T1;

  constructor(instance: Instance) {
    super(instance);
    this.lists = this.newLists(4);
  }

  holds(page: number): boolean {
    return this.lists.listOf(page) === T1 || this.lists.listOf(page) === T2;
  }

  protected override hit(page: number): void {
    this.lists.move(page, T2);
  }

  protected override miss(page: number): void {
    const { lists, cacheSize, size } = this;
    const b1 = lists.weight(B1);
    const b2 = lists.weight(B2);
    this.foundIn = lists.listOf(page);
    if (this.foundIn === B1) this.target = Math.min(cacheSize, this.target + size * Math.max(1, b2 / b1));
    if (this.foundIn === B2) this.target = Math.max(0, this.target - size * Math.max(1, b1 / b2));
    if (this.foundIn !== IN_NO_LIST) return lists.remove(page);
    // A new page must fit: T1 and B1 weigh at most what the cache does, and all four lists twice that.
    const t1 = Math.min(cacheSize, lists.weight(T1) + size);
    while (t1 + lists.weight(B1) > cacheSize) lists.shift(B1);
    const others = t1 + lists.weight(B1) + lists.weight(T2);
    while (lists.size(B2) > 0 && others + lists.weight(B2) > 2 * cacheSize) lists.shift(B2);
  }

  protected evict(): number {
    const { lists, target, foundIn } = this;
    const t1 = lists.weight(T1);
    const overflows = foundIn === IN_NO_LIST && t1 + this.size > this.cacheSize;
    const isOverTarget = t1 > target || (foundIn === B2 && t1 === target);
    this.evictedFrom = t1 > 0 && (overflows || isOverTarget || lists.size(T2) === 0) ? T1 : T2;
    const victim = lists.shift(this.evictedFrom);
    if (!overflows) lists.push(this.evictedFrom === T1 ? B1 : B2, victim);
    this.peakBookmarks = Math.max(this.peakBookmarks, lists.size(B1) + lists.size(B2));
    return victim;
  }

  protected load(page: number): void {
    this.lists.push(this.foundIn === IN_NO_LIST ? T1 : T2, page);
  }

  protected override remove(page: number): void {
    this.lists.remove(page);
  }

  inspect(): CacheContents {
    const entries = ['T1', 'T2', 'B1', 'B2'].flatMap((tag, index) =>
      this.lists.newestFirst(index + 1).map((page) => ({ page, cached: index + 1 <= T2, tag })),
    );
    return { entries, note: `p = ${decimal(this.target, 9)}` };
  }

  evictionReason(): string {
    return this.evictedFrom === T1
      ? 'it was the least recent page seen only once (T1), and that list had reached its target size'
      : 'it was the least recent page seen more than once (T2), and T1 was within its target size';
  }
}
