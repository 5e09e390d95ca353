import { numbers } from '#kernels';
import { type Exported, type Kernel, startKernel } from '../../base/kernel';
import type { TraceBuilder } from '../builder';

/** See assembly/numbers.ts. */
interface NumberKernel extends Kernel {
  TEXT_BYTES: Exported;
  text: Exported;
  values: Exported;
  used: Exported;
  lines: Exported;
  lineStart: Exported;
  bound: Exported;
  read(length: number): number;
}

/** How far a run of numbers has come. */
export interface Cursor {
  at: number;
  /** The line ends that it passed, and the index after the last of them. */
  lines: number;
  lineStart: number;
}

/** Reads the bulk of a long run of numbers with SIMD. */
export class NumberBlocks {
  private readonly text: Uint8Array;
  private readonly values: Int32Array;

  /** Undefined where kernels cannot run. */
  static start(builder: TraceBuilder): NumberBlocks | undefined {
    const kernel = startKernel<NumberKernel>(numbers);
    return kernel && new NumberBlocks(builder, kernel);
  }

  private constructor(
    private readonly builder: TraceBuilder,
    private readonly kernel: NumberKernel,
  ) {
    const { memory, text, values, TEXT_BYTES } = kernel;
    this.text = new Uint8Array(memory.buffer, text.value, TEXT_BYTES.value);
    this.values = new Int32Array(memory.buffer, values.value, TEXT_BYTES.value / 2);
  }

  /** Moves the cursor, which is at the start of a number, over as many as it can. */
  read(bytes: Uint8Array, cursor: Cursor): void {
    const { builder, kernel, text } = this;
    for (let used = text.length; 2 * used > text.length; cursor.at += used) {
      // A number and its separator take two bytes at least.
      const length = Math.min(text.length, 2 * (builder.room.length - builder.length));
      const piece = bytes.subarray(cursor.at, cursor.at + length);
      text.set(piece);
      const count = kernel.read(piece.length);
      builder.pages.table.ofIntegers(this.values, kernel.bound.value, builder.next(count));
      builder.length += count;
      used = kernel.used.value;
      if (kernel.lines.value === 0) continue;
      cursor.lines += kernel.lines.value;
      cursor.lineStart = cursor.at + kernel.lineStart.value;
    }
  }
}
