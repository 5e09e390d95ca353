// SIEVE: a hand sweeps the queue, and spares each visited page once.
import type { Page, Policy, Step } from './paging-lab';

export default class Sieve implements Policy {
  /** Oldest first. */
  queue: Page[] = [];
  visited = new Set<Page>();
  hand = 0;

  request({ page, hit }: Step) {
    if (hit) this.visited.add(page);
    else this.queue.push(page);
  }

  evict() {
    const { queue, visited } = this;
    while (visited.delete(queue[this.hand])) this.hand = (this.hand + 1) % queue.length;
    const [victim] = queue.splice(this.hand, 1);
    if (this.hand === queue.length) this.hand = 0;
    return victim;
  }

  /** Only traces with sizes need this. */
  drop({ page }: Step) {
    const place = this.queue.indexOf(page);
    this.queue.splice(place, 1);
    this.visited.delete(page);
    if (place < this.hand) this.hand--;
    if (this.hand === this.queue.length) this.hand = 0;
  }
}
