// RDM holds only caches that OPT may hold, as EQUITABLE does, but prefers pages that are recent and long in the
// support.
// Moruz and Negoescu's recency-duration mix. The weights 0.8 and 0.1 are second-hand: they were not checked in the paper.
import type { Layers } from '../layers';
import type { Policy } from '../policy';
import { PriorityCache, type Priorities } from '../priority-cache';

export const rdm: Policy = {
  id: 'rdm',
  description: 'Stays valid for the layers, ranking pages by recency and time in the support (second-hand constants)',
  competitiveRatio: 'k',
  bound: (k) => k,
  endlessStates: 'its priorities grow with a clock, so its states never repeat',
  createCache: (instance) => new PriorityCache(instance, new RecencyAndDuration(instance.pageCount), {}),
};

class RecencyAndDuration implements Priorities {
  readonly name = 'mix of recency and time in the support';
  private readonly enteredAt: Int32Array;
  private clock = 0;

  constructor(pageCount: number) {
    this.enteredAt = new Int32Array(pageCount);
  }

  onRequest(page: number, layers: Layers): number {
    if (!layers.isRevealed(page)) this.clock++;
    if (!layers.inSupport(page)) this.enteredAt[page] = this.clock;
    // Ten times 0.8·t + 0.1·(t − t0), so that ties are exact.
    return 9 * this.clock - this.enteredAt[page];
  }
}
