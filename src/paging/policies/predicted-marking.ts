// These work in MARK's phases, and let predictions choose among the unmarked pages until they have proved wrong.
// A page is old if it was cached when the phase began. If an old page is evicted and requested again, that forces another
// eviction, and so on: a chain. An eviction's place in its chain says how often the chain has gone wrong.
// Lykouris and Vassilvitskii, "Competitive Caching with Machine Learned Advice" (PREDICTIVE MARKER); Rohatgi,
// "Near-Optimal Bounds for Online Caching with Machine Learned Advice" (LMARKER and LNONMARKER).
import { harmonic } from '../../base/harmonic';
import { ascending } from '../chains/chain';
import type { Chooser } from '../chains/choosers';
import { drawingWith } from '../chains/resumable-cache';
import { slotCount, type Instance, type Policy } from '../policy';
import { PredictingCache, READS_PREDICTIONS } from '../predictions/predicting-cache';
import { PageSet } from '../structures/page-set';

/** What the places 1, 2, … of a chain evict. Every later place evicts a random unmarked page. */
type Rule = readonly ('farthest unmarked' | 'any page')[];

export const predictiveMarker: Policy = {
  id: 'predictive-marker',
  description: 'MARK that follows predictions until they have been wrong H_k times in a chain',
  competitiveRatio: '4H_k, its authors claim',
  ...withRule((k) => Array.from({ length: Math.floor(harmonic(k)) }, () => 'farthest unmarked')),
};

export const lmarker: Policy = {
  id: 'lmarker',
  description: 'MARK that follows predictions only to make room for a page that is new to the phase',
  competitiveRatio: '2H_k + 4, its author claims',
  ...withRule(() => ['farthest unmarked']),
};

export const lnonmarker: Policy = {
  id: 'lnonmarker',
  description: 'As lmarker, but after a wrong prediction it evicts any page at random, even a marked one',
  competitiveRatio: 'depends on the predictions',
  ...withRule(() => ['farthest unmarked', 'any page']),
};

function withRule(ruleFor: (cacheSize: number) => Rule) {
  return {
    ...READS_PREDICTIONS,
    ...drawingWith((instance, chooser) => new PhaseCache(instance, chooser, ruleFor(instance.cacheSize))),
  };
}

/** Its candidates are the unmarked pages. */
class PhaseCache extends PredictingCache {
  /** Requested in this phase, whether or not still cached. */
  private readonly marked: PageSet;
  private readonly old: PageSet;
  /** For an old page that is not cached: the place of the eviction that removed it, up to the rule's last. Else 0. */
  private readonly evictedAt: Uint8Array;
  private drewFromAll = false;

  constructor(
    instance: Instance,
    private readonly chooser: Chooser,
    private readonly rule: Rule,
  ) {
    super(instance);
    this.marked = new PageSet(instance.pageCount, slotCount(instance));
    this.old = new PageSet(instance.pageCount, slotCount(instance));
    this.evictedAt = new Uint8Array(instance.pageCount);
  }

  protected override notice(page: number): void {
    const { marked, candidates } = this;
    if (marked.has(page)) return;
    if (marked.size === this.cacheSize) {
      const cached = this.cached.toArray();
      marked.clear();
      this.makeOld(cached);
      this.nominateOnly(cached);
    }
    marked.add(page);
    if (candidates.has(page)) candidates.delete(page);
  }

  protected evictFor(page: number): number {
    const { rule, evictedAt } = this;
    const place = evictedAt[page] + 1;
    const choice = place <= rule.length ? rule[place - 1] : 'any unmarked';
    this.drewFromAll = choice === 'any page';
    const pool = this.drewFromAll ? this.cached : this.candidates;
    const victim =
      choice === 'farthest unmarked' ? this.takeFarthest() : this.takeDrawn(pool.at(this.chooser.pick(pool.size)));
    evictedAt[page] = 0;
    if (this.old.has(victim)) evictedAt[victim] = Math.min(place, rule.length);
    return victim;
  }

  private makeOld(pages: readonly number[]): void {
    for (let i = 0; i < this.old.size; i++) this.evictedAt[this.old.at(i)] = 0;
    this.old.replaceAll(pages);
  }

  protected saveRest(): number[][] {
    const old = ascending(this.old.toArray());
    return [ascending(this.marked.toArray()), old, old.map((page) => this.evictedAt[page])];
  }

  protected restoreRest([marked, old, places]: number[][]): void {
    this.marked.replaceAll(marked);
    this.makeOld(old);
    old.forEach((page, index) => (this.evictedAt[page] = places[index]));
    this.nominateOnly(this.cached.toArray().filter((page) => !this.marked.has(page)));
  }

  protected override standingOf(page: number) {
    return { bit: this.marked.has(page), tag: this.predictionText(page) };
  }

  evictionReason(): string {
    return (
      this.farthestReason('the unmarked pages') ??
      `the requested page was evicted earlier in this phase, so it was drawn at random from ${this.drewFromAll ? 'the whole cache' : 'the unmarked pages'}`
    );
  }
}
