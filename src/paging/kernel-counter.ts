import { type Exported, type Kernel, startKernel } from '../base/kernel';
import { touch } from '../base/touch';
import { slotCount, type Counter, type Instance } from './policy';

/** Below this, TypeScript is done before a kernel has started. */
export const REQUESTS_WORTH_A_KERNEL = 5000;

/** See assembly/counter.ts. */
interface CounterKernel extends Kernel {
  BATCH: Exported;
  pages: Exported;
  missed: Exported;
  /** Random priorities for the requests of a batch, if the policy needs them. */
  draws?: Exported;
  /** Likewise their sizes. */
  sizes?: Exported;
  peakBookmarks?: Exported;
  evictions?: () => number;
  serve(count: number): number;
}

/** Undefined for a short trace, and where kernels cannot run. A kernel that counts for two policies takes a `variant`. */
export function kernelCounter(
  binary: string,
  instance: Instance,
  { draw, variant = 0 }: { draw?: (draws: Int32Array) => void; variant?: number } = {},
): Counter | undefined {
  const { pageCount, initial, requests, sizes, cacheSize } = instance;
  if (requests.length < REQUESTS_WORTH_A_KERNEL) return undefined;
  const requestCount = initial.length + requests.length;
  const kernel = startKernel<CounterKernel>(
    binary,
    [sizes ? cacheSize : slotCount(instance), pageCount, requestCount, variant],
    { callbacks: sizes && { sizeAt: (position) => sizes[position] } },
  );
  return kernel && new KernelCounter(kernel, requestCount, draw, sizes);
}

class KernelCounter implements Counter {
  private readonly pages: Int32Array;
  private readonly missed: Uint8Array;
  private readonly draws?: Int32Array;
  private readonly sizes?: Float64Array;
  private position = 0;

  constructor(
    private readonly kernel: CounterKernel,
    private readonly requestCount: number,
    private readonly draw?: (draws: Int32Array) => void,
    private readonly allSizes?: Float64Array,
  ) {
    const { memory, pages, missed, draws, sizes, BATCH } = kernel;
    touch(new Int32Array(memory.buffer));
    this.pages = new Int32Array(memory.buffer, pages.value, BATCH.value);
    this.missed = new Uint8Array(memory.buffer, missed.value, BATCH.value);
    this.draws = draws && new Int32Array(memory.buffer, draws.value, BATCH.value);
    this.sizes = sizes && new Float64Array(memory.buffer, sizes.value, BATCH.value);
  }

  get evictions(): number | undefined {
    return this.kernel.evictions?.();
  }

  get peakBookmarks(): number | undefined {
    return this.kernel.peakBookmarks?.value;
  }

  count(pages: Int32Array, missed?: Uint8Array): number {
    // A kernel checks no index, so it would give wrong numbers rather than fail.
    if (this.position + pages.length > this.requestCount) throw new RangeError('More requests than the instance has');
    let misses = 0;
    for (let start = 0; start < pages.length; start += this.pages.length) {
      const batch = pages.subarray(start, start + this.pages.length);
      this.pages.set(batch);
      if (this.draws) this.draw?.(this.draws.subarray(0, batch.length));
      if (this.allSizes) this.sizes?.set(this.allSizes.subarray(this.position, this.position + batch.length));
      this.position += batch.length;
      misses += this.kernel.serve(batch.length);
      missed?.set(this.missed.subarray(0, batch.length), start);
    }
    return misses;
  }
}
