import type { Memory } from '../base/memory';

/**
 * Shared memory that reuses the buffers of an earlier revision. Dropping a shared buffer prompts no collection, and it
 * is freed only once every thread that saw it has collected, so new ones for each edit would pile up.
 */
export class RecycledMemory implements Memory {
  /** The buffers that had to be made. */
  readonly added: SharedArrayBuffer[] = [];

  /** @param spare No other thread may be using these. */
  constructor(private readonly spare: SharedArrayBuffer[]) {}

  allocate(bytes: number): SharedArrayBuffer {
    const length = roundedUp(bytes);
    const index = this.spare.findIndex(({ byteLength }) => byteLength === length);
    if (index >= 0) return cleared(this.spare.splice(index, 1)[0]);
    const buffer = new SharedArrayBuffer(length);
    this.added.push(buffer);
    return buffer;
  }
}

/** To one of four sizes between powers of two, so that a trace that has changed a little finds its buffers. */
function roundedUp(bytes: number): number {
  const step = 2 ** Math.max(6, Math.floor(Math.log2(bytes)) - 2);
  return Math.ceil(bytes / step) * step;
}

/** Writing to the unused end of a buffer would make the system commit it. */
function cleared(buffer: SharedArrayBuffer): SharedArrayBuffer {
  const words = new Int32Array(buffer);
  let end = words.length;
  while (end > 0 && words[end - 1] === 0) end--;
  words.fill(0, 0, end);
  return buffer;
}
