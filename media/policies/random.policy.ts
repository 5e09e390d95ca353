// RANDOM: evicts any page, each as likely as the next.
import type { Policy, Step } from './paging-lab';

export default class AtRandom implements Policy {
  evict({ cache, random }: Step) {
    return random.choice(cache);
  }
}
