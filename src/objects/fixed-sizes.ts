import { fixedSizes as binary } from '#kernels';
import { type Exported, type Kernel, startKernel } from '../base/kernel';
import { REQUESTS_WORTH_A_KERNEL } from '../paging/kernel-counter';

/** See assembly/fixed-sizes.ts. */
interface SizesKernel extends Kernel, Record<'BATCH' | 'pages' | 'sizes' | 'sizeOf', Exported> {
  confirm(count: number): number;
}

export interface FixedSizes {
  sizeOf: Uint32Array;
  /** Over all the requests. */
  bytes: number;
}

/** Where each object has one size, above 0, its reads need no interpreting. Undefined too if no kernel looks. */
export function fixedSizes(requests: Int32Array, distinct: number, sizes: Float64Array): FixedSizes | undefined {
  const kernel =
    requests.length < REQUESTS_WORTH_A_KERNEL
      ? undefined
      : startKernel<SizesKernel>(binary, [distinct], { isFilled: true });
  if (!kernel) return undefined;
  const { buffer } = kernel.memory;
  const batch = kernel.BATCH.value;
  const pagesIn = new Int32Array(buffer, kernel.pages.value, batch);
  const sizesIn = new Float64Array(buffer, kernel.sizes.value, batch);
  const sizeOf = new Uint32Array(buffer, kernel.sizeOf.value, distinct);
  let bytes = 0;
  for (let start = 0; start < requests.length && bytes >= 0; start += batch) {
    pagesIn.set(requests.subarray(start, start + batch));
    sizesIn.set(sizes.subarray(start, start + batch));
    bytes += kernel.confirm(Math.min(batch, requests.length - start));
  }
  return bytes > 0 ? { sizeOf, bytes } : undefined;
}
