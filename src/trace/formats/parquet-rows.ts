import { InputError } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import type { RoleReader } from '../fields/role-reader';
import { ColumnRecord, type ColumnBatch } from '../json/column-record';
import { MAX_SAMPLED, openNested } from '../json/nested-plan';
import { NestedScanner } from '../json/nested-scanner';
import { namesIn } from '../tables/column';
import type { Format, Settings } from './format';

/** Only a host can unpack it, and hands its rows to a ColumnScanner. */
export const parquet: Format = {
  name: 'parquet',
  description: 'Apache Parquet, with columns by name; a list in a column is several requests',
  isBinary: true,
  hasFields: true,
  options: ['column', 'pageSize', 'readsOnly'],
  recognize: () => 'no',
  open() {
    throw new InputError('This is not a Parquet file.');
  },
};

export class ColumnScanner extends NestedScanner {
  /** The names of the fields that are read. The host can spare itself the others. */
  readonly inUse: string[];
  protected readonly range = undefined;

  /** The first rows decide the roles. */
  static open(builder: TraceBuilder, settings: Settings, first: ColumnBatch): ColumnScanner {
    const record = new ColumnRecord();
    const rows = Array.from({ length: Math.min(first.rows, MAX_SAMPLED) }, (_, row) => {
      record.take(first, row);
      return record.texts();
    });
    // Every column is in every row, but the members of a struct show only where it is not null.
    const isPartial = first.rows >= MAX_SAMPLED && namesIn(settings.fields).some((name) => name.includes('.'));
    return new ColumnScanner(builder, record, openNested('parquet', builder, settings, { record, rows, isPartial }));
  }

  private constructor(
    builder: TraceBuilder,
    protected override readonly record: ColumnRecord,
    reader: RoleReader,
  ) {
    super(builder, record, reader);
    this.noun = 'row';
    this.inUse = [...reader.fieldsInUse, ...(reader.plan.roles.op ?? [])].map((field) => record.names[field]);
  }

  read(batch: ColumnBatch): void {
    for (let row = 0; row < batch.rows; row++) {
      const { length, withheld } = this.builder;
      this.record.take(batch, row);
      this.number++;
      this.readItems();
      this.close(length, withheld);
    }
  }

  /** It is given no bytes. */
  scan(): number {
    return 0;
  }

  protected rejectRest(): void {}

  protected get quoted(): string {
    return String(this.number);
  }
}
