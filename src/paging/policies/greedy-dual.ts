// A request gives its page a credit of cost per byte, and each eviction charges every page the victim's credit. Rather
// than lower them all, new credits start from the last victim's rank. GDSF multiplies the credit by a count of requests.
// Young, "On-Line File Caching"; Cao and Irani, "Cost-Aware WWW Proxy Caching Algorithms"; Cherkasova, "Improving WWW
// Proxies Performance with Greedy-Dual-Size-Frequency Caching Policy".
import { gdsf as gdsfKernel, lru as lruKernel } from '#kernels';
import { significant } from '../../base/figures';
import { kernelCounter } from '../kernel-counter';
import type { CacheContents, Instance, Policy } from '../policy';
import { RankingCache } from '../ranking-cache';

export const landlord: Policy = {
  id: 'landlord',
  aliases: ['greedy-dual-size'],
  description: 'Evicts the page with the least credit; a request restores it to cost over size',
  competitiveRatio: 'k',
  bound: (k) => k,
  boundsCost: true,
  takesSizes: true,
  createCache: (instance) => new GreedyDualCache(instance),
  createCounter: (instance) => (instance.costs ? undefined : kernelCounter(lruKernel, instance)),
};

export const gdsf: Policy = {
  id: 'gdsf',
  description: 'Landlord, with the credit multiplied by the requests since the page was loaded',
  competitiveRatio: 'at least k',
  endlessStates: 'its counts grow without bound, so its states never repeat',
  takesSizes: true,
  inProduction: true,
  createCache: (instance) => new GreedyDualCache(instance, new Int32Array(instance.pageCount)),
  createCounter: (instance) => (instance.costs ? undefined : kernelCounter(gdsfKernel, instance)),
};

/** Ranks are doubles, so the scale is part of the definition: it decides how they round. */
const SCALE = 1e6;

class GreedyDualCache extends RankingCache {
  constructor(
    instance: Instance,
    private readonly counts?: Int32Array,
  ) {
    super(instance);
  }

  protected rank(page: number): number {
    const { counts } = this;
    const count = counts ? (counts[page] = this.holds(page) ? counts[page] + 1 : 1) : 1;
    return this.evictedRank + (count * this.cost * SCALE) / this.size;
  }

  inspect(): CacheContents {
    const { ranked, counts } = this;
    const entries = ranked.highestFirst().map((page) => {
      const credit = significant((ranked.rankOf(page) - this.evictedRank) / SCALE);
      return { page, cached: true, tag: counts ? `${credit} ×${counts[page]}` : credit };
    });
    return { entries };
  }

  evictionReason(): string {
    return 'it was the least recent of the pages with the least credit';
  }
}
