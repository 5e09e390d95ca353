import type { Layers } from '../layers';

/**
 * The unrevealed layers, newest first, in blocks: a layer of several pages with the singleton layers that follow it.
 * EQUITABLE caches all the pages of a block with one probability.
 */
export class Blocks {
  count = 0;
  layerTotal = 0;
  pageTotal = 0;
  readonly layerCounts: Int32Array;
  readonly pageCounts: Int32Array;

  constructor(maxLayers: number) {
    this.layerCounts = new Int32Array(maxLayers);
    this.pageCounts = new Int32Array(maxLayers);
  }

  /** Appends the next older layer, and returns its block, or −1 if it is revealed. */
  addLayer(size: number): number {
    if (size > 1) {
      this.layerCounts[this.count] = 0;
      this.pageCounts[this.count++] = 0;
    }
    const block = this.count - 1;
    if (block < 0) return block;
    this.layerCounts[block]++;
    this.pageCounts[block] += size;
    this.layerTotal++;
    this.pageTotal += size;
    return block;
  }

  /** A number that tells these blocks from all others: a 1 for each layer of a block, and a 0 for each other page. For up to 30 pages. */
  pattern(): number {
    let bits = 0;
    for (let block = 0; block < this.count; block++) {
      const layers = this.layerCounts[block];
      bits = (((bits + 1) << layers) - 1) << (this.pageCounts[block] - layers);
    }
    return bits;
  }

  /** Starts afresh from these layers, and returns the block of an unrevealed page of their support. */
  read(layers: Layers, page: number): number {
    this.count = this.layerTotal = this.pageTotal = 0;
    const slotOfPage = layers.slotOf(page);
    let blockOfPage = -1;
    for (let last = layers.newestSlot; last >= layers.oldestSlot;) {
      const boundary = layers.boundaries.floor(last);
      const block = this.addLayer(layers.pagesIn(boundary, last));
      if (blockOfPage < 0 && boundary <= slotOfPage) blockOfPage = block;
      last = boundary - 1;
    }
    return blockOfPage;
  }
}
