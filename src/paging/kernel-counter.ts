import { type Exported, giveBack, type Kernel, startKernel } from '../base/kernel';
import type { Random } from '../base/seeded-random';
import { slotCount, type Counter, type ExpectedCounter, type Instance } from './policy';

/** Below this, TypeScript is done before a kernel has started. */
export const REQUESTS_WORTH_A_KERNEL = 5000;

/** See assembly/counter.ts. */
interface BatchKernel extends Kernel {
  BATCH: Exported;
  pages: Exported;
}

interface CounterKernel extends BatchKernel {
  missed: Exported;
  /** If the policy draws. */
  generator?: Exported;
  /** Those of a batch, if the policy needs them. */
  sizes?: Exported;
  missedBytes?: Exported;
  peakBookmarks?: Exported;
  evictions?: () => number;
  serve(count: number): number;
}

interface ExpectingKernel extends BatchKernel {
  chances: Exported;
  expect(count: number): void;
}

/** Undefined for a short trace, and where kernels cannot run. A kernel that counts for two policies takes a `variant`. */
export function kernelCounter(
  binary: string,
  instance: Instance,
  { random, variant }: { random?: Random; variant?: number } = {},
): Counter | undefined {
  const kernel = startFor<CounterKernel>(binary, instance, variant);
  if (random && kernel?.generator) new Int32Array(kernel.memory.buffer, kernel.generator.value).set(random.state());
  return kernel && new KernelCounter(kernel, instance);
}

/** The same for an expectation. */
export function kernelExpectedCounter(binary: string, instance: Instance): ExpectedCounter | undefined {
  const kernel = startFor<ExpectingKernel>(binary, instance);
  return kernel && new KernelExpectedCounter(kernel, instance);
}

function startFor<Exports extends Kernel>(binary: string, instance: Instance, variant = 0): Exports | undefined {
  const { pageCount, initial, requests, sizes, cacheSize } = instance;
  if (requests.length < REQUESTS_WORTH_A_KERNEL) return undefined;
  return startKernel<Exports>(
    binary,
    [sizes ? cacheSize : slotCount(instance), pageCount, initial.length + requests.length, variant],
    { callbacks: sizes && { sizeAt: (position) => sizes[position] }, isFilled: true },
  );
}

/** Feeds a kernel its requests, a batch at a time. */
abstract class Feeder<Exports extends BatchKernel> {
  protected position = 0;
  private requestCount: number;
  private readonly pages: Int32Array;

  constructor(
    protected readonly kernel: Exports,
    { initial, requests }: Instance,
  ) {
    this.requestCount = initial.length + requests.length;
    this.pages = new Int32Array(kernel.memory.buffer, kernel.pages.value, kernel.BATCH.value);
  }

  finish(): void {
    this.requestCount = 0;
    giveBack(this.kernel);
  }

  protected feed(pages: Int32Array, serve: (start: number, count: number) => void): void {
    // A kernel checks no index, so it would give wrong numbers rather than fail.
    if (this.position + pages.length > this.requestCount) throw new RangeError('More requests than the instance has');
    for (let start = 0; start < pages.length; start += this.pages.length) {
      const batch = pages.subarray(start, start + this.pages.length);
      this.pages.set(batch);
      serve(start, batch.length);
      this.position += batch.length;
    }
  }
}

class KernelCounter extends Feeder<CounterKernel> implements Counter {
  missedBytes?: number;
  private readonly missed: Uint8Array;
  private readonly sizes?: Float64Array;
  private readonly allSizes?: Float64Array;

  constructor(kernel: CounterKernel, instance: Instance) {
    super(kernel, instance);
    const { memory, missed, sizes, BATCH } = kernel;
    this.missed = new Uint8Array(memory.buffer, missed.value, BATCH.value);
    this.sizes = sizes && new Float64Array(memory.buffer, sizes.value, BATCH.value);
    this.allSizes = instance.sizes;
  }

  get evictions(): number | undefined {
    return this.kernel.evictions?.();
  }

  get peakBookmarks(): number | undefined {
    return this.kernel.peakBookmarks?.value;
  }

  count(pages: Int32Array, missed?: Uint8Array): number {
    const { missedBytes } = this.kernel;
    let [misses, bytes] = [0, 0];
    this.feed(pages, (start, count) => {
      if (this.allSizes) this.sizes?.set(this.allSizes.subarray(this.position, this.position + count));
      misses += this.kernel.serve(count);
      bytes += missedBytes?.value ?? 0;
      missed?.set(this.missed.subarray(0, count), start);
    });
    this.missedBytes = missedBytes && bytes;
    return misses;
  }
}

class KernelExpectedCounter extends Feeder<ExpectingKernel> implements ExpectedCounter {
  expect(pages: Int32Array, chances: Float64Array): void {
    const { kernel } = this;
    const found = new Float64Array(kernel.memory.buffer, kernel.chances.value, kernel.BATCH.value);
    this.feed(pages, (start, count) => {
      kernel.expect(count);
      chances.set(found.subarray(0, count), start);
    });
  }
}
