import { InputError } from '../base/diagnostic';
import { overLimit } from '../trace/limits';
import type { ThreadLender } from './zstd';

/** Decompresses a stream. It throws an InputError for damage, and passes on whatever its input throws. */
export type Decompressor = (input: Archive, lendThread?: ThreadLender) => AsyncGenerator<Uint8Array>;

/** Compressed bytes in chunks that stay valid, with a count of them for the messages. */
export class Archive {
  private offset = 0;
  private isSpent = false;
  private failure?: { error: unknown };

  constructor(
    private readonly compression: string,
    private readonly chunks: AsyncIterator<Uint8Array>,
  ) {}

  /** Never an empty chunk; undefined at the end. */
  async next(): Promise<Uint8Array | undefined> {
    const chunk = await this.borrow();
    return chunk && new Uint8Array(chunk);
  }

  /** The same with no copy, valid only until the next call. */
  async borrow(): Promise<Uint8Array | undefined> {
    try {
      for (;;) {
        const next = await this.chunks.next();
        this.isSpent = next.done === true;
        if (next.done) return undefined;
        this.offset += next.value.length;
        if (next.value.length > 0) return next.value;
      }
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }

  /** What to throw when decompression fails. A failure of the input itself comes first. */
  fault(kind: 'truncated' | 'damaged', hint = ''): unknown {
    if (this.failure) return this.failure.error;
    const { compression, offset } = this;
    return kind === 'truncated' && this.isSpent ? truncation(compression, offset) : damage(compression, offset, hint);
  }
}

export function truncation(compression: string, offset: number): InputError {
  return new InputError(`The ${compression} data is truncated: it ends at byte ${offset}.`);
}

export function damage(compression: string, offset: number, hint: string): InputError {
  return new InputError(`The ${compression} data is damaged before byte ${offset}${hint}.`);
}

/** WebAssembly reserves gigabytes of address space, which `ulimit -v` denies it. */
export function explainMemory(error: unknown): unknown {
  return error instanceof RangeError ? overLimit('addressSpace') : error;
}
