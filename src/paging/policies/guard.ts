// GUARD follows the predictions until one is shown to be wrong: a page that it evicted comes back while an older one
// still waits for its request. It then guards that page for the rest of the phase, and evicts a waiting one at random.
// True predictions are never shown wrong, so with those it is OPT.
// Chen et al., "Robustifying Learning-Augmented Caching Efficiently without Compromising 1-Consistency" (2025).
import { ascending } from '../chains/chain';
import type { Chooser } from '../chains/choosers';
import { drawingWith } from '../chains/resumable-cache';
import { slotCount, type Instance, type Policy } from '../policy';
import { PredictingCache, READS_PREDICTIONS } from '../predictions/predicting-cache';
import { PageSet } from '../structures/page-set';

export const guard: Policy = {
  id: 'guard',
  description: 'Follows predictions, but guards a page that they evicted too early',
  competitiveRatio: '2H_(k−1) + 2, its authors claim',
  ...READS_PREDICTIONS,
  ...drawingWith((instance, chooser) => new GuardCache(instance, chooser)),
};

/** Its candidates are the unguarded pages. */
class GuardCache extends PredictingCache {
  /** Cached since the phase began, and not requested in it. */
  private readonly waiting: PageSet;
  /** Evicted in this phase. Those of them that are cached again are the guarded ones. */
  private readonly evicted: PageSet;

  constructor(
    instance: Instance,
    private readonly chooser: Chooser,
  ) {
    super(instance);
    this.waiting = new PageSet(instance.pageCount, slotCount(instance));
    this.evicted = new PageSet(instance.pageCount, instance.pageCount);
  }

  protected evictFor(page: number): number {
    const { waiting, evicted } = this;
    if (waiting.size === 0) this.startPhase();
    const victim = evicted.has(page)
      ? this.takeDrawn(waiting.at(this.chooser.pick(waiting.size)))
      : this.takeFarthest();
    if (waiting.has(victim)) waiting.delete(victim);
    evicted.add(victim);
    return victim;
  }

  protected override served(page: number): void {
    if (this.waiting.has(page)) this.waiting.delete(page);
    if (!this.evicted.has(page)) this.nominate(page);
  }

  private startPhase(): void {
    const cached = this.cached.toArray();
    this.waiting.replaceAll(cached);
    this.evicted.clear();
    this.nominateOnly(cached);
  }

  /** With none waiting, the next eviction forgets the phase anyway. */
  protected saveRest(): number[][] {
    const { waiting, evicted } = this;
    return [ascending(waiting.toArray()), waiting.size > 0 ? ascending(evicted.toArray()) : []];
  }

  protected restoreRest([waiting, evicted]: number[][]): void {
    this.waiting.replaceAll(waiting);
    this.evicted.replaceAll(evicted);
    this.nominateOnly(this.cached.toArray().filter((page) => !this.evicted.has(page)));
  }

  protected override standingOf(page: number) {
    return { tag: this.evicted.has(page) ? 'guarded' : this.predictionText(page) };
  }

  evictionReason(): string {
    return (
      this.farthestReason('the unguarded pages') ??
      'the requested page was evicted earlier in this phase, so it was drawn at random from the pages still waiting'
    );
  }
}
