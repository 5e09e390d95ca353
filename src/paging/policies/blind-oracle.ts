// BLIND ORACLE follows OPT's rule as if the predictions were true. With true ones it is OPT, and nothing limits what
// false ones cost.
// Lykouris and Vassilvitskii, "Competitive Caching with Machine Learned Advice"; Wei, "Better and Simpler
// Learning-Augmented Online Caching".
import type { Policy } from '../policy';
import { PredictingCache, READS_PREDICTIONS } from '../predictions/predicting-cache';

export const blindOracle: Policy = {
  id: 'blind-oracle',
  description: 'Evicts the page whose next request is predicted farthest away',
  competitiveRatio: 'depends on the predictions',
  ...READS_PREDICTIONS,
  createCache: (instance) => new BlindCache(instance),
};

class BlindCache extends PredictingCache {
  protected evictFor(): number {
    return this.takeFarthest();
  }

  protected override served(page: number): void {
    this.nominate(page);
  }

  protected saveRest(): unknown[] {
    return [];
  }

  protected restoreRest(): void {
    this.nominateOnly(this.cached.toArray());
  }

  protected override standingOf(page: number) {
    return { tag: this.predictionText(page) };
  }

  evictionReason(): string {
    return this.farthestReason('all cached pages') ?? '';
  }
}
