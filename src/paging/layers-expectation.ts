import Fraction from 'fraction.js';
import { Layers } from './layers';
import { NotExact, slotCount, type Expectation, type ExpectationState, type Instance } from './policy';
import { blockFraction } from './probability/equitable-fraction';
import {
  EquitableProbability,
  layerProbabilities,
  workOfAllProbabilities,
  workOfOneProbability,
} from './probability/equitable-probability';

const WORK_OF_A_SKIP = 30;
const MAX_WORK_OF_ONE_STATE = 1e10;
const MAX_PAGES_FOR_FRACTIONS = 64;

/** How a variant of EQUITABLE bounds its support. */
export interface SupportLimit {
  /** A request outside a support of this size is treated as a page of the last layer. */
  forgiveAt?: number;
  /** A support of this size becomes the cone on the run's own cache. */
  resetAt?: number;
}

/** EQUITABLE's distribution, which depends on the layers alone. */
export class LayersExpectation implements Expectation {
  work = 0;
  peakBookmarks = 0;
  private readonly layers: Layers;
  private readonly resetAt: number;
  private readonly forgives: boolean;
  private readonly probability: EquitableProbability;

  constructor(instance: Instance, { forgiveAt, resetAt = Infinity }: SupportLimit) {
    this.layers = new Layers(instance, forgiveAt);
    this.resetAt = resetAt;
    this.forgives = forgiveAt !== undefined;
    this.probability = new EquitableProbability(slotCount(instance));
  }

  request(page: number): number {
    const { layers, probability } = this;
    let miss = 1;
    if (layers.isRevealed(page)) miss = 0;
    else if (layers.inSupport(page)) {
      this.refuseIfTooLarge(workOfOneProbability);
      miss = 1 - probability.ofBlock(probability.blocks.read(layers, page));
    }
    this.skip(page);
    return miss;
  }

  skip(page: number): void {
    const { layers } = this;
    const { supportSize, layerCount, revealedCount } = layers;
    if (supportSize >= this.resetAt) {
      throw new NotExact(`its layers are random once the support has reached ${this.resetAt} pages and been reset`);
    }
    this.work += WORK_OF_A_SKIP;
    if (layers.inSupport(page) && !layers.isRevealed(page)) {
      this.work += workOfOneProbability(layerCount - revealedCount, supportSize - revealedCount);
    }
    layers.request(page);
    this.peakBookmarks = Math.max(this.peakBookmarks, layers.supportSize - layers.layerCount);
  }

  cached(): Map<number, number> {
    this.refuseIfTooLarge(workOfAllProbabilities);
    const probabilities = layerProbabilities(this.layers.sizes());
    const cached = new Map<number, number>();
    this.layers.toArrays().forEach((layer, index) => layer.forEach((page) => cached.set(page, probabilities[index])));
    return cached;
  }

  cachedFraction(page: number): Fraction | undefined {
    const { layers } = this;
    if (layers.isRevealed(page)) return new Fraction(1);
    if (!layers.inSupport(page)) return new Fraction(0);
    if (layers.supportSize - layers.revealedCount > MAX_PAGES_FOR_FRACTIONS) return undefined;
    const { blocks } = this.probability;
    return blockFraction(blocks, blocks.read(layers, page));
  }

  state(): ExpectationState {
    return { groups: this.layers.toArrays() };
  }

  ownLayers(): number[][] | undefined {
    return this.forgives ? this.layers.toArrays() : undefined;
  }

  private refuseIfTooLarge(workOf: (layers: number, pages: number) => number): void {
    const { supportSize, layerCount, revealedCount } = this.layers;
    if (workOf(layerCount - revealedCount, supportSize - revealedCount) > MAX_WORK_OF_ONE_STATE) {
      throw new NotExact(`a support of ${supportSize} pages in ${layerCount} layers is too large to integrate`);
    }
  }
}
