// OPT's rule on the next ℓ requests, and LRU's among the pages that are not in sight.
// Koutsoupias and Papadimitriou, "Beyond Competitive Analysis", ask what such a lookahead is worth.
import { LookaheadWindow } from '../lookahead-window';
import { inOrder, type Cache, type CacheContents, type Instance, type Policy } from '../policy';

export function lookahead(length: number): Policy {
  return {
    id: `lookahead:${length}`,
    description: 'Sees the next ℓ requests, and evicts the page needed last among them, or the least recent unseen',
    competitiveRatio: 'at least k',
    seesFuture: true,
    createCache: (instance) => new LookaheadCache(instance, length),
  };
}

class LookaheadCache implements Cache {
  private readonly window: LookaheadWindow;
  private readonly requests: Int32Array;
  private readonly length: number;
  private initialLeft: number;
  private shown = 0;

  constructor(instance: Instance, length: number) {
    this.length = Math.min(length, instance.requests.length);
    this.window = new LookaheadWindow(instance, this.length);
    this.requests = instance.requests;
    this.initialLeft = instance.initial.length;
  }

  request(page: number): number {
    const { window, requests } = this;
    if (this.initialLeft > 0) {
      this.initialLeft--;
      window.show(page);
    } else {
      while (window.waitingCount <= this.length && this.shown < requests.length) window.show(requests[this.shown++]);
    }
    return window.serveNext();
  }

  inspect(): CacheContents {
    return inOrder(this.window.cached.smallestFirst());
  }

  evictionReason(): string {
    return this.window.victimWasInSight
      ? 'every cached page is requested within sight, and it is requested last'
      : 'it was the least recent of the pages with no request in sight';
  }
}
