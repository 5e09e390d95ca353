const MEMORY_PAGE_BYTES = 4096;

/**
 * Makes the system provide fresh memory now, and changes nothing in it, even if another thread has come first.
 *
 * In a virtual machine, the first write to a page can cost as much as filling it. A read before that write costs as
 * much again and stalls the other cores, which rules out `Atomics.or` and `Atomics.add`: they read first.
 */
export function touch({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
  const memory = new Uint8Array(buffer, byteOffset, byteLength);
  // From the far end, so as not to run neck and neck with a writer.
  for (let index = memory.length - 1; index >= 0; index -= MEMORY_PAGE_BYTES) {
    Atomics.compareExchange(memory, index, 0, 0);
  }
}
