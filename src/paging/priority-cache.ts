import { Layers, NO_SLOT } from './layers';
import type { SupportLimit } from './layers-expectation';
import { FILLED_FREE_SLOT, HIT, type Cache, type CacheContents, type Instance } from './policy';
import { CachedSlots } from './structures/cached-slots';

export interface Priorities {
  /** The priority, from 1 to 2^31 − 2, that a request gives its page. `layers` are those before the request. */
  onRequest(page: number, layers: Layers): number;
  /** Completes "it had the lowest …". */
  readonly name: string;
}

/**
 * A cache that stays valid for the layers: it evicts the page of lowest priority among those whose loss keeps it so.
 * With fresh uniform priorities this is EQUITABLE (the method of Brodal, Moruz and Negoescu's OnlineMin).
 */
export class PriorityCache implements Cache {
  peakBookmarks = 0;
  private readonly layers: Layers;
  private readonly priorities: Priorities;
  private readonly cacheSize: number;
  private readonly forgiveAt: number;
  private readonly resetAt: number;
  private readonly limitsSupport: boolean;
  private slots: CachedSlots;
  private choseAmongAll = false;

  constructor(instance: Instance, priorities: Priorities, { forgiveAt = Infinity, resetAt = Infinity }: SupportLimit) {
    this.layers = new Layers(instance, forgiveAt);
    this.priorities = priorities;
    this.cacheSize = instance.cacheSize;
    this.forgiveAt = Math.min(forgiveAt, instance.pageCount + 1);
    this.resetAt = Math.min(resetAt, instance.pageCount + 1);
    this.limitsSupport = Math.min(forgiveAt, resetAt) < Infinity;
    this.slots = new CachedSlots(this.layers.capacity);
  }

  request(page: number): number {
    const { layers } = this;
    if (layers.isOutOfSlots) this.slots = this.slots.compacting(layers);
    const { slots } = this;
    const { boundaries } = layers;
    const priority = this.priorities.onRequest(page, layers);
    let leavingSlot = layers.slotOf(page);
    let outcome = HIT;
    if (leavingSlot < layers.oldestSlot || !slots.has(leavingSlot)) {
      leavingSlot = layers.layerCount < this.cacheSize ? NO_SLOT : this.chooseVictimSlot(leavingSlot);
      outcome = leavingSlot === NO_SLOT ? FILLED_FREE_SLOT : layers.pageAt(leavingSlot);
    }
    layers.request(page);
    if (leavingSlot !== NO_SLOT) slots.remove(leavingSlot, layers.removedBoundary, boundaries);
    slots.append(layers.newestSlot, priority, boundaries);
    this.peakBookmarks = Math.max(this.peakBookmarks, layers.supportSize - layers.layerCount);
    if (layers.supportSize >= this.resetAt) this.resetToCone();
    return outcome;
  }

  inspect(): CacheContents {
    const describe = (page: number, layer: number) => ({
      page,
      cached: this.isCached(page),
      tag: `L${layer + 1}`,
    });
    return { entries: this.layers.toArrays().flatMap((pages, layer) => pages.map((page) => describe(page, layer))) };
  }

  evictionReason(): string {
    const among = this.choseAmongAll ? 'in the cache' : 'of the pages that an optimal cache could give up';
    return `it had the lowest ${this.priorities.name} ${among}`;
  }

  ownLayers(): number[][] | undefined {
    return this.limitsSupport ? this.layers.toArrays() : undefined;
  }

  private isCached(pageOfSupport: number): boolean {
    return this.slots.has(this.layers.slotOf(pageOfSupport));
  }

  private chooseVictimSlot(requestedSlot: number): number {
    const { layers, slots } = this;
    const { boundaries, oldestSlot, newestSlot } = layers;
    const inSupport = requestedSlot >= oldestSlot;
    const isLimited = inSupport || layers.supportSize >= this.forgiveAt;
    const last = isLimited
      ? slots.firstFullFrom(inSupport ? boundaries.floor(requestedSlot) : oldestSlot, boundaries)
      : newestSlot;
    this.choseAmongAll = last === newestSlot;
    return slots.lowestUpTo(last);
  }

  private resetToCone(): void {
    const { layers } = this;
    const cached = layers
      .toArrays()
      .flat()
      .filter((page) => this.isCached(page));
    layers.clear();
    this.slots = new CachedSlots(layers.capacity);
    // The survivors' priorities are biased upward, so the cone starts with fresh ones, as an initial cache does.
    for (const page of cached.reverse()) this.request(page);
  }
}
