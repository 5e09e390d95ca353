// MARK: evicts a random page that this phase has not requested.
import type { Page, Policy, Step } from './paging-lab';

export default class Mark implements Policy {
  marked = new Set<Page>();

  request({ page }: Step) {
    this.marked.add(page);
  }

  evict({ cache, random, because }: Step) {
    if (this.marked.size === cache.size) this.marked.clear();
    const unmarked = [...cache].filter((page) => !this.marked.has(page));
    because(`it was drawn from ${unmarked.length} unmarked`);
    return random.choice(unmarked);
  }
}
