/** Where the large arrays come from. A host chooses it, since only the host knows which threads will read them. */
export interface Memory {
  /** At least this many bytes, all zero. Throws if there is no room. */
  allocate(bytes: number): ArrayBufferLike;
}

export const plainMemory: Memory = { allocate: (bytes) => new ArrayBuffer(bytes) };

/** Threads can share it without a copy. A browser has it only on an isolated page. */
export const sharedMemory: Memory = { allocate: (bytes) => new SharedArrayBuffer(bytes) };

interface ArrayType<Items> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, offset: number, length: number): Items;
}

/** The system commits only the parts that get written. */
export function zeros<Items>(memory: Memory, Type: ArrayType<Items>, length: number): Items {
  return new Type(memory.allocate(length * Type.BYTES_PER_ELEMENT), 0, length);
}
