import { zstd } from '#kernels';
import { fromBase64 } from '../base/byte-strings';
import { damage, explainMemory, truncation } from './archive';

/** The C interface of the reference decoder. Every number is a size or an address. */
interface Library {
  memory: { buffer: ArrayBuffer };
  malloc(bytes: number): number;
  ZSTD_createDCtx(): number;
  /** Returns 0 at the end of a frame, and the code of an error negated. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Library };
};

export const PIECE_BYTES = 256 << 10;
const WINDOW_TOO_LARGE = -16;
const LONG_WINDOW = ', or was made with a window over 128 MiB, which zstd -d --long=31 unpacks';
/** The library's two buffers are each an address, a size and a position. */
const [INPUT_POSITION, OUTPUT_POSITION, OUTPUT_OFFSET, BUFFERS_BYTES] = [2, 5, 12, 24];

let compiled: object | undefined;

/** The reference decoder as WebAssembly: it checks checksums, and is right and fast with long windows. */
export class ZstdDecoder {
  private readonly library: Library;
  private readonly context: number;
  private readonly buffers: number;
  private readonly input: number;
  private readonly output: number;
  private offset = 0;
  private isInFrame = false;

  constructor() {
    try {
      compiled ??= new WebAssembly.Module(fromBase64(zstd));
      this.library = new WebAssembly.Instance(compiled, { env: { emscripten_notify_memory_growth() {} } }).exports;
    } catch (error) {
      throw explainMemory(error);
    }
    this.context = this.library.ZSTD_createDCtx();
    this.buffers = this.library.malloc(BUFFERS_BYTES);
    this.input = this.library.malloc(PIECE_BYTES);
    this.output = this.library.malloc(PIECE_BYTES);
  }

  /** Gives what the next chunk of input unpacks to, in pieces that each overwrite the one before. Throws InputError. */
  *push(chunk: Uint8Array): Generator<Uint8Array> {
    this.offset += chunk.length;
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield* this.unpack(chunk.subarray(at, at + PIECE_BYTES));
  }

  end(): void {
    if (this.isInFrame) throw truncation('zstd', this.offset);
  }

  private *unpack(piece: Uint8Array): Generator<Uint8Array> {
    const { library, context, buffers, input, output } = this;
    // The memory may grow in any step, which ends all views of it.
    const positions = () => new Int32Array(library.memory.buffer, buffers, BUFFERS_BYTES / 4);
    new Uint8Array(library.memory.buffer).set(piece, input);
    for (let used = 0, length = 0; used < piece.length || (length === PIECE_BYTES && this.isInFrame);) {
      positions().set([input, piece.length, used, output, PIECE_BYTES, 0]);
      const result = library.ZSTD_decompressStream(context, buffers + OUTPUT_OFFSET, buffers);
      if (result < 0) throw damage('zstd', this.offset, result === WINDOW_TOO_LARGE ? LONG_WINDOW : '');
      this.isInFrame = result > 0;
      used = positions()[INPUT_POSITION];
      length = positions()[OUTPUT_POSITION];
      if (length > 0) yield new Uint8Array(library.memory.buffer, output, length);
    }
  }
}
