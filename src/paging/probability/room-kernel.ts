import { room } from '#kernels';
import { startKernel, type Exported, type Kernel } from '../../base/kernel';
import type { Blocks } from './blocks';

/** With fewer layers the walks are too short to gain, and with more pages TypeScript tosses whole blocks at once. */
const FEWEST_LAYERS = 24;
const MOST_PAGES_PER_LAYER = 8;
/** Each kernel costs a garbage collection in the end, so this thread keeps one. */
const MOST_LAYERS = 1 << 14;

/** See assembly/room.ts. */
interface RoomKernel extends Kernel {
  layerCounts: Exported;
  pageCounts: Exported;
  NODES: Exported;
  nodes: Exported;
  chances: Exported;
  walk: (count: number, layerTotal: number, block: number, negligible: number) => void;
}

let kernel: RoomKernel | undefined;

/** The chance of room for a page of this block, by node, until the next call. Undefined where the kernel does not suit. */
export function kernelChances(
  { count, layerTotal, pageTotal, layerCounts, pageCounts }: Blocks,
  block: number,
  nodes: Float64Array,
  negligible: number,
): ((node: number) => number) | undefined {
  if (layerTotal < FEWEST_LAYERS || layerTotal > MOST_LAYERS || pageTotal > MOST_PAGES_PER_LAYER * layerTotal)
    return undefined;
  kernel ??= startKernel<RoomKernel>(room, [MOST_LAYERS]);
  if (!kernel) return undefined;
  const { walk, memory } = kernel;
  new Int32Array(memory.buffer, kernel.layerCounts.value).set(layerCounts.subarray(0, count));
  new Int32Array(memory.buffer, kernel.pageCounts.value).set(pageCounts.subarray(0, count));
  const together = kernel.NODES.value;
  const given = new Float64Array(memory.buffer, kernel.nodes.value, together);
  const found = new Float64Array(memory.buffer, kernel.chances.value, together);
  const known = new Array<number | undefined>(nodes.length);
  return (node) => {
    if (known[node] === undefined) {
      const first = Math.min(node - (node % together), nodes.length - together);
      for (let lane = 0; lane < together; lane++) given[lane] = nodes[first + lane];
      walk(count, layerTotal, block, negligible);
      for (let lane = 0; lane < together; lane++) known[first + lane] = found[lane];
    }
    return known[node] ?? 0;
  };
}
