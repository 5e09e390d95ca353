import type { TraceBuilder } from '../builder';
import { viewOf } from '../bytes';
import type { Plan } from '../fields/request-writer';
import { TWO_32 } from '../pages/numeral';
import { RecordScanner } from './record-scanner';

/** An unsigned integer in a record. */
export type BinaryField = readonly [name: string, offset: number, bytes: 1 | 2 | 4 | 8];

/** Records of a fixed size, with the roles of their fields as the `fields` option would give them. */
export interface BinaryLayout extends Omit<Plan, 'names' | 'roles'> {
  size: number;
  fields: readonly BinaryField[];
  roles: string;
  headerBytes?: number;
  isBigEndian?: boolean;
  /** The operation that each code stands for. Any other is a read. */
  operations?: Readonly<Record<number, number>>;
}

/** The loop of all binary formats. */
export abstract class BinaryScanner extends RecordScanner {
  protected view = viewOf(new Uint8Array(0));
  /** The start of the current record in the view, and the number of records before it. */
  protected at = 0;
  protected records = 0;
  protected readonly isLittleEndian: boolean;
  private headerLeft: number;

  constructor(
    builder: TraceBuilder,
    protected readonly layout: BinaryLayout,
  ) {
    super(builder);
    this.noun = 'record';
    this.isLittleEndian = !layout.isBigEndian;
    this.headerLeft = layout.headerBytes ?? 0;
  }

  protected abstract readRecord(): void;

  scan(bytes: Uint8Array): number {
    const { builder } = this;
    const { size } = this.layout;
    this.view = viewOf(bytes);
    this.at = Math.min(this.headerLeft, bytes.length);
    this.headerLeft -= this.at;
    for (; this.at + size <= bytes.length; this.at += size, this.records++) {
      if (builder.preview.isFull && this.readRest?.(Math.floor((bytes.length - this.at) / size))) break;
      const { length, withheld } = builder;
      this.readRecord();
      this.close(length, withheld);
    }
    return this.at;
  }

  /** May read so many records at once, by a faster way. Returns whether it did. */
  protected readRest?(count: number): boolean;

  protected rejectRest(unused: number): void {
    const { size } = this.layout;
    this.builder.report.error(`The file is truncated: record ${this.quoted} has only ${unused} of its ${size} bytes.`);
  }

  /** Rounded above 2^53. */
  protected number(field: BinaryField): number {
    const { view, isLittleEndian } = this;
    const at = this.at + field[1];
    const bytes = field[2];
    if (bytes === 4) return view.getUint32(at, isLittleEndian);
    if (bytes < 4) return bytes === 1 ? view.getUint8(at) : view.getUint16(at, isLittleEndian);
    const first = view.getUint32(at, isLittleEndian);
    const second = view.getUint32(at + 4, isLittleEndian);
    return isLittleEndian ? second * TWO_32 + first : first * TWO_32 + second;
  }

  protected text(field: BinaryField): string {
    return String(
      field[2] === 8 ? this.view.getBigUint64(this.at + field[1], this.isLittleEndian) : this.number(field),
    );
  }

  protected get fields(): string[] {
    return this.layout.fields.map((field) => this.text(field));
  }

  protected get quoted(): string {
    const { size, headerBytes = 0 } = this.layout;
    return `${this.records + 1}, at byte ${headerBytes + this.records * size},`;
  }

  protected get range(): undefined {
    return undefined;
  }
}

/** The starts of the first records that the bytes hold whole. */
export function recordStarts(bytes: Uint8Array, size: number): number[] {
  return Array.from({ length: Math.min(500, Math.floor(bytes.length / size)) }, (_, index) => size * index);
}
