import { Blocks } from './blocks';
import { CountDistribution, type Masses } from './count-distribution';
import { nodeCountFor, ruleFor } from './quadrature';
import { kernelChances } from './room-kernel';

/** What trimming the distributions may lose in all, and how near 0 or 1 the integrand must be to count as there. */
const TOLERANCE = 1e-11;

/** A small cache meets the same few states again and again. */
const remembered = new Map<number, number>();
const MOST_PAGES_REMEMBERED = 24;
const MOST_REMEMBERED = 1 << 16;

/**
 * The probability that EQUITABLE caches a page: that the pages above it in a random order leave room for it.
 *
 * Let each other page outrank it with probability t. Two walks meet at the page's block. From the oldest layer up,
 * `older` counts the slots that such pages take, which is never more than the layers so far. From the newest layer
 * down, `newer` counts the slots that are taken or reserved, which is never fewer than the layers so far. There is room
 * when the two leave a slot free, and the probability is the integral of that chance over t.
 */
export class EquitableProbability {
  readonly blocks: Blocks;
  private readonly older: CountDistribution;
  private readonly newer: CountDistribution;
  /** Room for the newer walk's distribution at every block. */
  private copies = new Float64Array(0);

  constructor(maxLayers: number) {
    this.blocks = new Blocks(maxLayers);
    this.older = new CountDistribution(maxLayers);
    this.newer = new CountDistribution(maxLayers);
  }

  ofBlock(block: number): number {
    if (this.blocks.pageTotal > MOST_PAGES_REMEMBERED) return this.integrate(block);
    const key = this.blocks.pattern() * MOST_PAGES_REMEMBERED + block;
    let chance = remembered.get(key);
    if (chance === undefined) {
      chance = this.integrate(block);
      if (remembered.size < MOST_REMEMBERED) remembered.set(key, chance);
    }
    return chance;
  }

  /** The integrand falls from 1 to 0, mostly within a few nodes, and only those are evaluated. */
  private integrate(block: number): number {
    const { nodes, weights } = ruleFor(this.blocks.pageTotal);
    const fromKernel = kernelChances(this.blocks, block, nodes, this.negligible);
    const chanceAt = fromKernel ?? ((node: number) => this.chanceOfRoom(block, nodes[node]));
    let first = 0;
    let last = nodes.length - 1;
    let middle = fromKernel ? this.nodeNearTheFall(block, nodes) : last >> 1;
    let sum = 0;
    for (; first <= last; middle = (first + last) >> 1) {
      const chance = chanceAt(middle);
      if (isCertain(chance)) first = middle + 1;
      else if (chance < TOLERANCE) last = middle - 1;
      else {
        sum = weights[middle] * chance;
        break;
      }
    }
    for (let node = middle + 1; node <= last; node++) {
      const chance = chanceAt(node);
      sum += weights[node] * chance;
      if (chance < TOLERANCE) break;
    }
    let node = first > last ? last : middle - 1;
    while (node >= first) {
      const chance = chanceAt(node);
      sum += weights[node--] * chance;
      if (isCertain(chance)) break;
    }
    while (node >= 0) sum += weights[node--];
    return sum;
  }

  ofEveryBlock(): Float64Array {
    const { count, pageTotal } = this.blocks;
    const sums = new Float64Array(count);
    if (count === 0) return sums;
    const { nodes, weights } = ruleFor(pageTotal);
    // The oldest block is the least likely and the newest the likeliest, so they bound the nodes that matter.
    let first = 0;
    for (let end = nodes.length; first < end;) {
      const middle = (first + end) >> 1;
      if (isCertain(this.chanceOfRoom(count - 1, nodes[middle]))) first = middle + 1;
      else end = middle;
    }
    sums.fill(weights.subarray(0, first).reduce((sum, weight) => sum + weight, 0));
    const chances = new Float64Array(count).fill(1);
    for (let node = first; node < nodes.length && chances[0] >= TOLERANCE; node++) {
      this.chancesOfRoom(nodes[node], chances);
      for (let block = 0; block < count; block++) sums[block] += weights[node] * chances[block];
    }
    return sums;
  }

  private chanceOfRoom(block: number, outranked: number): number {
    const { older, newer } = this;
    const { count, layerCounts, pageCounts, layerTotal } = this.blocks;
    this.reset(outranked);
    for (let other = 0, layers = 0; other < block; other++) {
      newer.toss(pageCounts[other], layerTotal);
      newer.raiseTo((layers += layerCounts[other]));
    }
    for (let other = count - 1, layers = 0; other >= block; other--) {
      older.toss(pageCounts[other] - (other === block ? 1 : 0), (layers += layerCounts[other]));
    }
    return older.chanceOfSumBelow(layerTotal, newer);
  }

  /** Updates the chances of the node before. They only fall from node to node, and from newer blocks to older ones. */
  private chancesOfRoom(outranked: number, chances: Float64Array): void {
    const { older, newer } = this;
    const { count, layerCounts, pageCounts, layerTotal } = this.blocks;
    this.reset(outranked);
    const newerThan: Masses[] = [];
    let used = 0;
    for (let block = 0, layers = 0; block < count && chances[block] >= TOLERANCE; block++) {
      const { low, high } = newer;
      if (used + high - low >= this.copies.length) this.copies = new Float64Array(2 * (used + high - low + 1));
      const mass = this.copies;
      newerThan.push({ low, high, offset: used - low, mass });
      for (let slots = low; slots <= high; slots++) mass[used++] = newer.mass[slots];
      newer.toss(pageCounts[block], layerTotal);
      newer.raiseTo((layers += layerCounts[block]));
    }
    chances.fill(0, newerThan.length);
    for (let block = count - 1, layers = 0; block >= 0; block--) {
      layers += layerCounts[block];
      if (block >= newerThan.length) {
        older.toss(pageCounts[block], layers);
        continue;
      }
      older.toss(pageCounts[block] - 1, layers);
      chances[block] = older.chanceOfSumBelow(layerTotal, newerThan[block]);
      if (isCertain(chances[block])) return void chances.fill(1, 0, block);
      older.toss(1, layers);
    }
  }

  private reset(outranked: number): void {
    this.older.reset(outranked, this.negligible);
    this.newer.reset(outranked, this.negligible);
  }

  /** Each page adds at most one mass that can be dropped. */
  private get negligible(): number {
    return TOLERANCE / (this.blocks.pageTotal + 1);
  }

  /** Where the room would run out if each block had just its share of outranking pages. */
  private nodeNearTheFall(block: number, nodes: Float64Array): number {
    const { count, layerCounts, pageCounts, layerTotal } = this.blocks;
    let first = 0;
    for (let last = nodes.length - 1; first < last;) {
      const middle = (first + last) >> 1;
      let [newer, older] = [0, 0];
      for (let other = 0, layers = 0; other < block; other++)
        newer = Math.max((layers += layerCounts[other]), newer + nodes[middle] * pageCounts[other]);
      for (let other = count - 1, layers = 0; other >= block; other--)
        older = Math.min((layers += layerCounts[other]), older + nodes[middle] * pageCounts[other]);
      if (newer + older < layerTotal) first = middle + 1;
      else last = middle;
    }
    return first;
  }
}

/** Trimming alone can take the tolerance off a chance of 1. */
function isCertain(chance: number): boolean {
  return chance > 1 - 2 * TOLERANCE;
}

/** The probability that a page of each layer is cached, from the sizes of L1, L2, …. */
export function layerProbabilities(layerSizes: readonly number[]): number[] {
  const probability = new EquitableProbability(layerSizes.length);
  const blockOfLayer = layerSizes.map((size) => probability.blocks.addLayer(size));
  const ofBlock = probability.ofEveryBlock();
  return blockOfLayer.map((block) => (block < 0 ? 1 : ofBlock[block]));
}

/** About the nanoseconds that `ofBlock` takes with so many unrevealed layers and pages. */
export function workOfOneProbability(layers: number, pages: number): number {
  return Math.min(nodeCountFor(pages), 20 + pages / layers / 8) * workAtOneNode(layers, pages);
}

export function workOfAllProbabilities(layers: number, pages: number): number {
  return nodeCountFor(pages) * workAtOneNode(layers, pages);
}

function workAtOneNode(layers: number, pages: number): number {
  const sweeps = Math.min(pages, layers * layers) / 3;
  return 100 + sweeps * (12 + Math.min(layers / 3, 4 * Math.sqrt(layers)));
}
