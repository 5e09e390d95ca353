// Draws two cached pages, and evicts the less recent.
import type { Policy, Step } from './paging-lab';

export default class TwoChoices implements Policy {
  evict({ cache, random, because }: Step) {
    const pages = [...cache];
    const draw = () => random.choice(pages.keys());
    because('it was the less recent of two drawn at random');
    return pages[Math.min(draw(), draw())];
  }
}
