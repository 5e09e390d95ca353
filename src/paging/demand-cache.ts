import { FILLED_FREE_SLOT, HIT, type Cache, type CacheContents, type Instance } from './policy';

/** A cache that evicts only to make room for the requested page. A policy says what it does at each step. */
export abstract class DemandCache implements Cache {
  protected readonly cacheSize: number;
  private freeSlots: number;

  constructor({ cacheSize }: Instance) {
    this.cacheSize = this.freeSlots = cacheSize;
  }

  request(page: number): number {
    if (this.holds(page)) {
      this.hit?.(page);
      return HIT;
    }
    this.miss?.(page);
    let outcome = FILLED_FREE_SLOT;
    if (this.freeSlots > 0) this.freeSlots--;
    else outcome = this.evict();
    this.load(page);
    return outcome;
  }

  protected abstract holds(page: number): boolean;
  protected hit?(page: number): void;
  /** Comes before any eviction. */
  protected miss?(page: number): void;
  /** Removes a page, and returns it. */
  protected abstract evict(): number;
  protected abstract load(page: number): void;

  abstract inspect(): CacheContents;
  abstract evictionReason(): string;
}
