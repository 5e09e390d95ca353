import type { TraceBuilder } from '../builder';
import { excerpt } from '../bytes';
import type { RoleReader } from '../fields/role-reader';
import { subjectOf } from '../fields/roles';
import { RecordScanner } from '../rows/record-scanner';
import { mayChangeResult } from '../tables/header-roles';
import type { NestedRecord } from './nested-record';

/** Turns nested records into requests: one for each value of the field that names the page. */
export abstract class NestedScanner extends RecordScanner {
  /** That of the current record, from 1. */
  protected number = 0;
  private readonly subject: number;

  constructor(
    builder: TraceBuilder,
    protected readonly record: NestedRecord,
    private readonly reader: RoleReader,
  ) {
    super(builder);
    this.subject = subjectOf(reader.plan.roles);
  }

  override finish(unused: number): void {
    for (const name of this.record.awaited)
      this.builder.report.error(`No ${this.noun} has a field named ${excerpt(name)}.`);
    super.finish(unused);
  }

  protected get fields(): string[] {
    return this.record.summary();
  }

  protected readItems(): void {
    const { record, subject } = this;
    const items = record.lengths[subject] ?? 0;
    if (record.late.length > 0) this.warnOfLateFields();
    if (items === 0 && record.hasEmptyList) return this.pass('having an empty list');
    for (const field of this.reader.fieldsInUse) {
      if (items > 0 && !record.linesUp(field, items)) {
        const name = excerpt(record.names[field]);
        return this.reject(`does not have one ${name} for each request; give that field the role ignore`);
      }
    }
    for (let item = 0; item < Math.max(1, items); item++) {
      if (item > 0) record.select(item);
      if (items === 0 || record.starts[subject] === record.ends[subject]) this.skip('having no key');
      else {
        const fault = this.reader.read(record, this);
        if (fault !== undefined) return this.reject(fault);
      }
    }
  }

  private warnOfLateFields(): void {
    for (const name of this.record.late.splice(0).filter(mayChangeResult)) {
      this.warn(
        `is the first with the field ${excerpt(name)}, which comes too late to be used unless --fields gives it a role`,
      );
    }
  }
}
