import { joinBytes } from '../base/byte-strings';
import type { Archive } from './archive';

/** The decoder cannot wait for input, so it gets more than the longest block: 900,000 symbols of 20 bits. */
const BLOCK_BYTES = 2_400_000;
const PIECE_BYTES = 256 << 10;

export async function* bunzip2(archive: Archive): AsyncGenerator<Uint8Array> {
  const { default: bzip2 } = await import('unbzip2-stream/lib/bzip2.js');
  const input = new BitInput(archive);
  const bits = (count: number | null) => input.read(count);
  let pieces: Uint8Array[] = [];
  let piece = new Uint8Array(PIECE_BYTES);
  let length = 0;
  const write = (byte: number) => {
    piece[length++] = byte;
    if (length < PIECE_BYTES) return;
    pieces.push(piece);
    piece = new Uint8Array(PIECE_BYTES);
    length = 0;
  };
  const checked = <Result>(step: () => Result) => {
    try {
      return step();
    } catch {
      throw archive.fault(input.hasRunOut ? 'truncated' : 'damaged');
    }
  };
  // pbzip2 and cat write several streams.
  while (await input.fill()) {
    const work = new Int32Array(100_000 * checked(() => bzip2.header(bits)));
    for (let sum: number | null = 0; sum !== null; pieces = [], length = 0) {
      await input.fill();
      const before: number = sum;
      sum = checked(() => bzip2.decompress(bits, write, work, work.length, before));
      yield* pieces;
      if (length > 0) yield piece.slice(0, length);
    }
  }
}

class BitInput {
  hasRunOut = false;
  private bytes: Uint8Array = new Uint8Array(0);
  private at = 0;
  /** The lowest `held` bits of `word` are yet to be read. */
  private word = 0;
  private held = 0;
  private isSpent = false;

  constructor(private readonly archive: Archive) {}

  /** Returns whether any input is left. */
  async fill(): Promise<boolean> {
    const chunks = [this.bytes.subarray(this.at)];
    let { length } = chunks[0];
    if (length >= BLOCK_BYTES || this.isSpent) return length > 0;
    while (length < 2 * BLOCK_BYTES && !this.isSpent) {
      const chunk = await this.archive.next();
      if (chunk) chunks.push(chunk);
      else this.isSpent = true;
      length += chunk?.length ?? 0;
    }
    this.bytes = joinBytes(chunks);
    this.at = 0;
    return length > 0;
  }

  read(count: number | null): number {
    if (count === null) return (this.held = 0);
    if (count > 24) return (this.read(count - 16) << 16) | this.read(16);
    for (; this.held < count; this.held += 8) {
      if ((this.hasRunOut = this.at === this.bytes.length)) throw new RangeError('Out of input.');
      this.word = (this.word << 8) | this.bytes[this.at++];
    }
    this.held -= count;
    return (this.word >>> this.held) & ((1 << count) - 1);
  }
}
