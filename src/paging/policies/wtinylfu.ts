// W-TinyLFU passes new pages through a small window, and admits one to the main space only if it has been requested
// more often, lately, than the page that it would push out. The counts here are exact, so no hash affects a result.
// Einziger, Friedman and Manes, "TinyLFU: A Highly Efficient Cache Admission Policy".
import { wtinylfu as kernel } from '#kernels';
import { DemandCache } from '../demand-cache';
import { kernelCounter } from '../kernel-counter';
import type { CacheContents, Instance, Policy } from '../policy';
import { IN_NO_LIST } from '../structures/page-lists';
import { PageSet } from '../structures/page-set';

export const wtinylfu: Policy = {
  id: 'wtinylfu',
  aliases: ['w-tinylfu'],
  description: 'An LRU window, and a main space that admits only pages requested more often than its victim',
  competitiveRatio: 'at least k',
  endlessStates: 'it keeps a count for every page requested lately, which makes too many states to search',
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new TinyLfuCache(instance),
  createCounter: (instance) => kernelCounter(kernel, instance),
};

const WINDOW = 1;
const PROBATION = 2;
const PROTECTED = 3;
const MAX_COUNT = 15;
const NO_CANDIDATE = -1;

class TinyLfuCache extends DemandCache {
  peakBookmarks = 0;
  private readonly lists = this.newLists(3);
  private readonly windowSize = Math.ceil(this.cacheSize / 100);
  private readonly mainSize = this.cacheSize - this.windowSize;
  private readonly protectedSize = Math.floor((4 * this.mainSize) / 5);
  private readonly counts: Uint8Array;
  /** The pages that have a count, and how many of them are not cached. */
  private readonly counted: PageSet;
  private bookmarks = 0;
  private ticks = 0;
  private wasRefused = false;

  constructor(instance: Instance) {
    super(instance);
    this.counts = new Uint8Array(instance.pageCount);
    this.counted = new PageSet(instance.pageCount, instance.pageCount);
  }

  holds(page: number): boolean {
    return this.lists.listOf(page) !== IN_NO_LIST;
  }

  protected override notice(page: number): void {
    const { lists, counts } = this;
    if (counts[page] === MAX_COUNT) return;
    if (counts[page]++ === 0) {
      this.counted.add(page);
      if (!this.holds(page)) this.bookmarks++;
    }
    const cached = lists.size(WINDOW) + lists.size(PROBATION) + lists.size(PROTECTED);
    if (++this.ticks >= 10 * Math.max(16, cached)) this.halveCounts();
  }

  protected override hit(page: number): void {
    const { lists } = this;
    lists.move(page, lists.listOf(page) === WINDOW ? WINDOW : PROTECTED);
    while (lists.weight(PROTECTED) > this.protectedSize) lists.move(lists.oldest(PROTECTED), PROBATION);
  }

  protected evict(): number {
    const { lists, counts } = this;
    const candidate = this.drainWindow();
    const list = lists.size(PROBATION) > 0 ? PROBATION : PROTECTED;
    this.wasRefused =
      candidate !== NO_CANDIDATE && (lists.size(list) === 0 || counts[candidate] <= counts[lists.oldest(list)]);
    const victim = this.wasRefused ? candidate : lists.oldest(list);
    this.remove(victim);
    return victim;
  }

  protected load(page: number): void {
    this.drainWindow();
    this.lists.push(WINDOW, page);
    if (this.counts[page] > 0) this.bookmarks--;
    this.peakBookmarks = Math.max(this.peakBookmarks, this.bookmarks);
  }

  protected override remove(page: number): void {
    this.lists.remove(page);
    if (this.counts[page] > 0) this.bookmarks++;
  }

  inspect(): CacheContents {
    const describe = (pages: number[], name: string) =>
      pages.map((page) => ({ page, cached: this.holds(page), tag: `${name}×${this.counts[page]}` }));
    const cached = ['W', 'Pb', 'Pt'].flatMap((name, index) => describe(this.lists.newestFirst(index + 1), name));
    const remembered = describe(
      this.counted.toArray().filter((page) => !this.holds(page)),
      '',
    );
    return { entries: [...cached, ...remembered], note: `ticks = ${this.ticks}` };
  }

  evictionReason(): string {
    return this.wasRefused
      ? 'it left the window, and its count was too low to win a place in the main space'
      : 'it was next to leave the main space, and no page from the window lost to it';
  }

  /** Makes room in the window for the requested page. Returns the page that the main space has no room for, if any. */
  private drainWindow(): number {
    const { lists } = this;
    while (lists.size(WINDOW) > 0 && lists.weight(WINDOW) + this.size > this.windowSize) {
      const page = lists.oldest(WINDOW);
      if (lists.weight(PROBATION) + lists.weight(PROTECTED) + this.sizeOf(page) > this.mainSize) return page;
      lists.move(page, PROBATION);
    }
    return NO_CANDIDATE;
  }

  private halveCounts(): void {
    this.ticks >>= 1;
    for (const page of this.counted.toArray()) {
      if ((this.counts[page] >>= 1) > 0) continue;
      this.counted.delete(page);
      if (!this.holds(page)) this.bookmarks--;
    }
  }
}
