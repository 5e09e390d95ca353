import { cells } from '#kernels';
import { type Exported, type Kernel, startKernel } from '../../base/kernel';
import type { TraceBuilder } from '../builder';
import { encode } from '../bytes';
import type { RoleReader } from '../fields/role-reader';
import { Numeral } from '../pages/numeral';
import { hashOfText } from '../pages/page-hashes';
import type { BulkReader } from '../rows/row-scanner';

type Arrays = 'keyStarts' | 'keyEnds' | 'opStarts' | 'opEnds' | 'hashes' | 'nextRows';

/** See assembly/cells.ts. */
interface CellKernel
  extends Kernel, Record<Arrays | 'text' | 'names' | 'TEXT_BYTES' | 'NAME_BYTES' | 'MOST_ROWS', Exported> {
  describe(...values: (number | boolean)[]): void;
  read(start: number, end: number): number;
}

/** What the rows of a table look like where nothing is wrong with them. */
export interface PlainShape {
  separator: number;
  width: number;
  key: number;
  keyName: string;
  holdsIntegers: boolean;
  startsWithDigit: boolean;
}

/** Reads a table's ordinary rows with SIMD, and looks their keys up a batch at a time. */
export class PlainRows implements BulkReader {
  rows = 0;
  private end = 0;
  private readonly numeral = new Numeral();
  private readonly text: Uint8Array;
  private readonly names: Uint8Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly hashes: Int32Array;
  private readonly opStarts: Int32Array;
  private readonly opEnds: Int32Array;
  private readonly nextRows: Int32Array;
  private readonly op: number;

  /** Undefined where kernels cannot run. */
  static start(builder: TraceBuilder, reader: RoleReader, shape: PlainShape): PlainRows | undefined {
    const kernel = startKernel<CellKernel>(cells);
    return kernel && new PlainRows(builder, reader, shape, kernel);
  }

  private constructor(
    private readonly builder: TraceBuilder,
    private readonly reader: RoleReader,
    private readonly shape: PlainShape,
    private readonly kernel: CellKernel,
  ) {
    const { buffer } = kernel.memory;
    const array = (name: Arrays) => new Int32Array(buffer, kernel[name].value, kernel.MOST_ROWS.value);
    this.text = new Uint8Array(buffer, kernel.text.value, kernel.TEXT_BYTES.value);
    this.names = new Uint8Array(buffer, kernel.names.value, kernel.NAME_BYTES.value);
    this.starts = array('keyStarts');
    this.ends = array('keyEnds');
    this.hashes = array('hashes');
    this.opStarts = array('opStarts');
    this.opEnds = array('opEnds');
    this.nextRows = array('nextRows');
    this.op = reader.plan.roles.op?.[0] ?? -1;
    const { separator, width, key, holdsIntegers, startsWithDigit } = shape;
    const name = encode(shape.keyName);
    kernel.describe(separator, width, key, this.op, startsWithDigit, !holdsIntegers, hashOfText(name, 0, name.length));
  }

  load(bytes: Uint8Array): void {
    this.end = Math.min(bytes.length, this.text.length);
    this.text.set(bytes.subarray(0, this.end));
  }

  read(start: number): number {
    const { builder, starts, ends, hashes } = this;
    const { table } = builder.pages;
    // The first number settles how pages are spelled.
    this.rows = table.isEmpty ? 0 : this.kernel.read(start, this.end);
    if (this.shape.holdsIntegers) this.readNumbers();
    const count = this.op < 0 ? this.rows : this.keepAdmitted();
    const ids = builder.next(count);
    if (this.shape.holdsIntegers) table.ofManyHalves(starts, ends, ids);
    else if (count > 0) table.ofTexts({ bytes: this.names.subarray(0, ends[count - 1]), starts, ends, hashes }, ids);
    builder.length += count;
    return this.rows > 0 ? this.nextRows[this.rows - 1] : start;
  }

  /** Puts the halves of each key in place of its start and end. */
  private readNumbers(): void {
    const { numeral, text, starts, ends } = this;
    let row = 0;
    for (; row < this.rows && numeral.read(text, starts[row], ends[row]); row++) {
      starts[row] = numeral.high;
      ends[row] = numeral.low;
    }
    this.rows = row;
  }

  /** Counts the reads and writes, moves the keys that make requests to the front, and returns their number. */
  private keepAdmitted(): number {
    const { reader, text, starts, ends, hashes, opStarts, opEnds } = this;
    let count = 0;
    let row = 0;
    for (; row < this.rows && reader.takeOperation(text, opStarts[row], opEnds[row]); row++) {
      if (!reader.writer.admits()) continue;
      starts[count] = starts[row];
      ends[count] = ends[row];
      hashes[count++] = hashes[row];
    }
    this.rows = row;
    return count;
  }
}
