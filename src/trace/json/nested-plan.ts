import { nearestWord } from '../../base/nearest-word';
import type { TraceBuilder } from '../builder';
import { RoleReader } from '../fields/role-reader';
import type { Settings } from '../formats/format';
import { columnsOf, namesIn } from '../tables/column';
import { planFields } from '../tables/table-plan';
import type { NestedRecord } from './nested-record';

/** The first records, and the `record` that learnt its fields from them. */
export interface NestedSample {
  record: NestedRecord;
  rows: string[][];
  /** Whether more records may follow, with other fields. */
  isPartial: boolean;
}

export const MAX_SAMPLED = 200;

/** Gives the fields their roles, as in a table. */
export function openNested(
  format: string,
  builder: TraceBuilder,
  settings: Settings,
  sample: NestedSample,
): RoleReader {
  const { record, rows } = sample;
  const { names } = record;
  record.learns = false;
  for (const name of sample.isPartial ? namesIn(settings.fields) : []) {
    const isKnown = columnsOf({ format, names }, name).length > 0 || nearestWord(name, names) !== undefined;
    if (!isKnown) record.await(name);
  }
  const fields = { format, names, rows, width: Math.max(1, names.length) };
  try {
    const plan = planFields(builder, { ...settings, fields: names.length > 0 ? settings.fields : undefined }, fields);
    return new RoleReader(builder, settings, { ...plan, hasOptionalFields: true });
  } catch (error) {
    builder.preview.showUnread(names, rows);
    throw error;
  }
}
