// With sizes: evicts the object that costs least for each of its bytes.
import type { Page, Policy, Step } from './paging-lab';

export default class CheapestByte implements Policy {
  evict({ cache, size, cost }: Step) {
    const worth = (page: Page) => cost(page) / size(page);
    return [...cache].reduce((best, page) => (worth(page) < worth(best) ? page : best));
  }
}
