// With predictions: evicts the page that is expected last.
import type { Policy, Step } from './paging-lab';

export default class Predicted implements Policy {
  evict({ cache, predicted }: Step) {
    return [...cache].reduce((best, page) => (predicted(page) > predicted(best) ? page : best));
  }
}
