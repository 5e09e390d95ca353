import { InputError } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import type { Settings } from '../formats/format';
import { Numeral } from '../pages/numeral';
import type { RecordScanner } from '../rows/record-scanner';
import type { Row } from '../rows/row';
import { FactReader } from './fact-reader';
import { KeyReader } from './key-reader';
import { MEANINGS, OPERATIONS, type Spellings, UNKNOWN, USUAL_SPELLINGS, Vocabulary } from './operations';
import { type Plan, RequestWriter } from './request-writer';
import { positionIn, type Roles } from './roles';

const NONE = -1;

/** What the fields of a text mean, and how it spells them. */
export interface RowPlan extends Plan {
  /** Of an address, offset or sector with no `0x`. */
  base?: 10 | 16;
  operations?: Spellings;
  /** What the rows are whose operation is no request. */
  otherOperations?: string;
  /** What a word that `operations` lacks means. `read` gives way to a fault where the run depends on it. */
  unknownOperation?: 'read' | 'none';
  /** Whether a row may leave out its operation and its count, and is then one read. */
  hasOptionalFields?: boolean;
  /** The first rows of a table, whose keys compare by value. Other keys are taken as they are written. */
  rows?: readonly (readonly string[])[];
}

/** Turns a row into requests by the roles of its fields. Unless the row is at fault, it allocates nothing. */
export class RoleReader {
  readonly writer: RequestWriter;
  /** Those that this run's result depends on. */
  readonly fieldsInUse: number[];
  /** Fields after this one may be missing. */
  readonly lastNeeded: number;
  private readonly numeral = new Numeral();
  private readonly vocabulary?: Vocabulary;
  private readonly keys?: KeyReader;
  private readonly facts?: FactReader;
  private readonly op: number;
  private readonly count: number;
  private readonly position: number;
  private readonly length: number;
  private readonly isAddress: boolean;
  private readonly isHex: boolean;
  private readonly unknown: number;

  constructor(
    builder: TraceBuilder,
    settings: Settings,
    readonly plan: RowPlan,
  ) {
    const { roles, unknownOperation } = plan;
    requireSubject(roles);
    const position = positionIn(roles);
    this.writer = new RequestWriter(builder, settings, plan);
    this.op = roles.op?.[0] ?? NONE;
    this.count = roles.count?.[0] ?? NONE;
    this.position = (position && roles[position]?.[0]) ?? NONE;
    this.length = position ? ((roles.length ?? roles.sectors)?.[0] ?? NONE) : NONE;
    this.isAddress = this.length === NONE && (position === 'address' || position === 'offset');
    this.isHex = plan.base === 16;
    if (position) builder.preview.base = plan.base ?? 10;
    if (position) builder.pages.isHex ||= this.isHex;
    const isLenient = unknownOperation === 'read' && !settings.readsOnly && !builder.columns.keeps('op');
    this.unknown = unknownOperation === 'none' ? MEANINGS.none : isLenient ? OPERATIONS.read : UNKNOWN;
    if (roles.op) this.vocabulary = new Vocabulary(plan.operations ?? USUAL_SPELLINGS);
    if (roles.key) this.keys = new KeyReader(builder.pages.volumes ?? builder.pages, roles.key, plan.rows);
    if (this.writer.hasColumns) this.facts = new FactReader(builder, this.writer, plan);
    const needed = [...(roles.key ?? []), this.position, this.length, this.count, isLenient ? NONE : this.op];
    this.lastNeeded = Math.max(...needed);
    this.fieldsInUse = [...needed.filter((field) => field !== NONE), ...(this.facts?.fields ?? [])];
  }

  /** Returns what is wrong with the row, to continue a sentence about it. `known` is an operation that no field spells. */
  read(row: Row, scanner: RecordScanner, known = UNKNOWN): string | undefined {
    const { writer } = this;
    const meaning = known === UNKNOWN ? this.meaningOf(row) : known;
    if (meaning === MEANINGS.none) return void scanner.skip(this.plan.otherOperations ?? 'no requests');
    if (meaning === UNKNOWN) return `has no read, write or delete in column ${this.op + 1}`;
    if (row.count <= this.lastNeeded) return `has nothing in column ${this.lastNeeded + 1}`;
    writer.op = meaning === MEANINGS.peek ? OPERATIONS.read : meaning;
    if (this.count !== NONE) {
      writer.count = this.isLeftOut(row, this.count) ? 1 : row.whole(this.count);
      if (Number.isNaN(writer.count)) return `has no count in column ${this.count + 1}`;
      if (writer.count === 0) return void scanner.skip('having a count of 0');
    }
    const fault = this.facts?.read(row, meaning);
    if (fault !== undefined) return fault;
    if (this.position !== NONE) return this.readPosition(row, scanner);
    if (this.keys && writer.admits()) writer.addPage(this.keys.read(row, scanner));
    return undefined;
  }

  /** Whether each row is one request for one key, with nothing to keep beside it. */
  get isPlain(): boolean {
    return this.plan.roles.key?.length === 1 && this.position === NONE && this.count === NONE && !this.facts;
  }

  /** Gives the writer an operation. False if the word is none. */
  takeOperation(bytes: Uint8Array, start: number, end: number): boolean {
    const meaning = this.vocabulary?.find(bytes, start, end) ?? UNKNOWN;
    this.writer.op = meaning === MEANINGS.peek ? OPERATIONS.read : meaning;
    return meaning !== UNKNOWN && meaning !== MEANINGS.none;
  }

  private meaningOf(row: Row): number {
    const { op, vocabulary } = this;
    if (!vocabulary) return OPERATIONS.read;
    const meaning = op < row.count ? vocabulary.find(row.bytes, row.starts[op], row.ends[op]) : UNKNOWN;
    if (meaning !== UNKNOWN) return meaning;
    return this.isLeftOut(row, op) ? OPERATIONS.read : this.unknown;
  }

  private isLeftOut(row: Row, field: number): boolean {
    return this.plan.hasOptionalFields === true && row.starts[field] === row.ends[field];
  }

  private readPosition(row: Row, scanner: RecordScanner): string | undefined {
    const { numeral, writer, position } = this;
    let value = this.isAddress || this.isHex ? NaN : row.integer(position);
    if (Number.isNaN(value)) {
      const start = row.starts[position];
      const end = row.ends[position];
      const isRead = this.isHex
        ? numeral.readHex(row.bytes, start, end)
        : numeral.read(row.bytes, start, end) || numeral.set(row.whole(position));
      if (!isRead) {
        return `has no address in column ${position + 1} to divide by the page size`;
      }
      if (this.isAddress) return void writer.addAddress(numeral, this.volumeOf(row, scanner));
      value = numeral.value;
    }
    const length = this.length === NONE ? 1 : row.whole(this.length) * writer.lengthUnit;
    if (Number.isNaN(length)) return `has no length in column ${this.length + 1}`;
    return void writer.addRange(value, length, this.volumeOf(row, scanner), scanner);
  }

  private volumeOf(row: Row, scanner: RecordScanner): number {
    return this.keys ? this.keys.read(row, scanner) + 1 : 0;
  }
}

export function requireSubject(roles: Roles): void {
  if (roles.key ?? positionIn(roles)) return;
  throw new InputError('No field is left to name the pages: give one the role key, address, offset or sector.');
}
