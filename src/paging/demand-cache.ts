import { FILLED_FREE_SLOT, HIT, type Cache, type CacheContents, type Instance } from './policy';
import { PageLists } from './structures/page-lists';

/**
 * A cache that evicts only to make room for the requested page. A policy says what it does at each step, and the same
 * steps serve pages of one size and objects of any.
 */
export abstract class DemandCache implements Cache {
  /** In pages, or with sizes in bytes. */
  protected readonly cacheSize: number;
  /** Of the request being served. */
  protected size = 1;
  /** The number of that request, from 0. The initial pages come before 0. */
  protected position: number;
  private room: number;
  /** What each page weighed when it was last loaded. */
  private readonly loadedSizes?: Float64Array;
  private readonly pageCount: number;
  private readonly costs?: Float64Array;

  constructor(instance: Instance) {
    this.pageCount = instance.pageCount;
    this.costs = instance.costs;
    this.cacheSize = this.room = instance.cacheSize;
    this.position = -1 - instance.initial.length;
    this.loadedSizes = instance.sizes && new Float64Array(instance.pageCount);
  }

  request(page: number): number {
    return this.serve(page, this.position + 1);
  }

  /** Returns the first victim, and adds them all to `victims`. A page that is too large misses, and is not loaded. */
  serve(page: number, position: number, size = 1, victims?: number[]): number {
    this.position = position;
    this.size = size;
    this.notice?.(page);
    if (this.holds(page)) {
      this.hit?.(page);
      return HIT;
    }
    let outcome = FILLED_FREE_SLOT;
    if (size > this.cacheSize) return outcome;
    this.miss?.(page);
    while (this.room < size) {
      const victim = this.evict();
      this.room += this.sizeOf(victim);
      victims?.push(victim);
      if (outcome === FILLED_FREE_SLOT) outcome = victim;
    }
    this.room -= size;
    if (this.loadedSizes) this.loadedSizes[page] = size;
    this.load(page);
    return outcome;
  }

  /** Takes a cached page out, though the policy did not choose it. That leaves no ghost, and erases no history. */
  drop(page: number): void {
    if (!this.remove) throw new TypeError(`${this.constructor.name} takes sizes, so it must be able to remove a page`);
    this.remove(page);
    this.room += this.sizeOf(page);
  }

  /** Of a page that is cached, or a ghost. */
  sizeOf(page: number): number {
    return this.loadedSizes ? this.loadedSizes[page] : 1;
  }

  /** What the request being served costs if it misses. */
  protected get cost(): number {
    return this.costs?.[this.position] ?? 1;
  }

  /** Lists whose weights follow the sizes of their pages. */
  protected newLists(count: number): PageLists {
    return new PageLists(this.pageCount, count, this.loadedSizes);
  }

  abstract holds(page: number): boolean;
  /** Comes first, at every request. */
  protected notice?(page: number): void;
  protected hit?(page: number): void;
  /** Comes before any eviction. */
  protected miss?(page: number): void;
  /** Removes a page, and returns it. It is repeated until the requested page fits. */
  protected abstract evict(): number;
  protected abstract load(page: number): void;
  /** Removes this cached page. A policy that takes sizes needs it. */
  protected remove?(page: number): void;

  abstract inspect(): CacheContents;
  abstract evictionReason(): string;
}
