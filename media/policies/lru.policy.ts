// LRU: evicts the least recently requested page.
import type { Policy, Step } from './paging-lab';

export default class Lru implements Policy {
  evict({ cache, because }: Step) {
    const [leastRecent] = cache;
    because('it had gone unused the longest');
    return leastRecent;
  }
}
