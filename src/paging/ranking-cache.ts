import { DemandCache } from './demand-cache';
import { slotCount, type Instance } from './policy';
import { RankedPages } from './structures/ranked-pages';

/** A cache that ranks a page at each request for it, and evicts the lowest rank; of equals, the least recent. */
export abstract class RankingCache extends DemandCache {
  protected readonly ranked: RankedPages;
  /** The last victim's. */
  protected evictedRank = 0;

  constructor(instance: Instance) {
    super(instance);
    this.ranked = new RankedPages(instance.pageCount, slotCount(instance));
  }

  /** Of the requested page, which is not yet held if it missed. */
  protected abstract rank(page: number): number;

  holds(page: number): boolean {
    return this.ranked.has(page);
  }

  protected override hit(page: number): void {
    this.load(page);
  }

  protected evict(): number {
    const victim = this.ranked.lowest();
    this.evictedRank = this.ranked.rankOf(victim);
    this.remove(victim);
    return victim;
  }

  protected load(page: number): void {
    this.ranked.set(page, this.rank(page));
  }

  protected override remove(page: number): void {
    this.ranked.delete(page);
  }
}
