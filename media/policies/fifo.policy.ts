// FIFO: evicts the page that was loaded first.
import type { Page, Policy, Step } from './paging-lab';

export default class Fifo implements Policy {
  queue: Page[] = [];

  request({ page, hit }: Step) {
    if (!hit) this.queue.push(page);
  }

  evict() {
    return this.queue.shift()!;
  }

  /** Only traces with sizes need this. */
  drop({ page }: Step) {
    this.queue.splice(this.queue.indexOf(page), 1);
  }
}
