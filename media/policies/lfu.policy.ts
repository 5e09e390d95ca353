// LFU: evicts the page with the fewest requests since it was loaded.
import type { Page, Policy, Step } from './paging-lab';

export default class Lfu implements Policy {
  counts = new Map<Page, number>();

  request({ page }: Step) {
    this.counts.set(page, (this.counts.get(page) ?? 0) + 1);
  }

  evict({ cache }: Step) {
    const countOf = (page: Page) => this.counts.get(page) ?? 0;
    const victim = [...cache].reduce((best, page) => (countOf(page) < countOf(best) ? page : best));
    this.counts.delete(victim);
    return victim;
  }

  /** Only traces with sizes need this. */
  drop({ page }: Step) {
    this.counts.delete(page);
  }
}
