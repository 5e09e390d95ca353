import type { TraceBuilder } from '../builder';
import { startsComment } from '../bytes';
import { RoleReader, type RowPlan } from '../fields/role-reader';
import type { Format, Settings, Verdict } from '../formats/format';
import { rolesOfLayout } from '../tables/column';
import { isPageColumn } from '../tables/column-names';
import { LOOSE, type Row } from './row';
import { type Heading, RowScanner } from './row-scanner';
import type { Sample, SampleRow } from './sample';

const MAX_TITLES = 8;

/** The fields of a layout and their roles, as the `fields` option would give them. */
export interface FieldLayout extends Omit<RowPlan, 'roles'> {
  roles: string;
}

/** A text format with fixed fields. */
interface RecordLayout extends Pick<Format, 'name' | 'description' | 'options'> {
  /** A function where the first records tell which of several forms a file has. */
  fields: FieldLayout | ((records: readonly string[][], builder: TraceBuilder, settings: Settings) => FieldLayout);
  /** The fields in words, for the message about a line that lacks them. */
  summary: string;
  /** Fields that must be whole numbers, though their role does not say so. */
  integers?: readonly number[];
  /** Whether a record may have fewer or more fields. Otherwise more are two records that a lost line end has joined. */
  isRagged?: boolean;
  /** Whether other output is usual among its records. */
  isNoisy?: boolean;
  /** Those that a file may use; by default, its fields are words. */
  separators?: readonly number[];
  /** Matches a record whose cells are joined by tabs. */
  shape: RegExp;
  /** Matches a header line that confirms the format. Under any other header, the rows may mean something else. */
  header?: RegExp;
  /** Asked only when most rows have the shape, with those rows. By default, the shape is evidence enough. */
  judge?(records: readonly string[][], sample: Sample, settings: Settings): Verdict;
  /** For a row whose cells are not its fields as they stand. Its result returns false if the row is not a record. */
  arrange?(reader: RoleReader): (row: Row, scanner: RowScanner) => boolean;
}

export function recordFormat(layout: RecordLayout): Format {
  const { name, description, options, summary, integers = [], isRagged, isNoisy } = layout;
  return {
    name,
    description,
    options,
    isBinary: false,
    hasFields: true,
    recognize(sample, settings) {
      const { records, titles, others } = survey(layout, sample);
      if (records.length <= (isNoisy ? Math.min(2, others) : others) || 2 * records.length < titles.length) return 'no';
      const verdict = layout.judge?.(records, sample, settings) ?? 'yes';
      return verdict === 'yes' && hasStrangeHeader(layout, sample, titles.at(-1), records[0]) ? 'maybe' : verdict;
    },
    open(builder, settings, sample) {
      const { separator, heading, records } = survey(layout, sample);
      const fields = typeof layout.fields === 'function' ? layout.fields(records, builder, settings) : layout.fields;
      const reader = openFields(builder, settings, fields);
      const { length } = fields.names;
      const readPlain = (row: Row, scanner: RowScanner) => {
        // Words have no empty cells, so a missing one may have moved the rest.
        if (!isRagged && row.count < length && separator === LOOSE) return false;
        if (!isRagged && row.count > length && row.filled > length) return false;
        for (let index = 0; index < integers.length; index++) {
          if (integers[index] >= row.count || Number.isNaN(row.integer(integers[index]))) return false;
        }
        if (reader.read(row, scanner) !== undefined) return false;
        if (!isRagged && row.count < length) scanner.warn('is cut short, perhaps inside its last field');
        return true;
      };
      const read = layout.arrange?.(reader) ?? readPlain;
      return new RowScanner(builder, separator, heading, (row, scanner) => {
        if (startsComment(row.bytes, row.starts[0]) || read(row, scanner)) return;
        scanner.reject(`is not in the format ${name}, which has ${summary}`);
      });
    },
  };
}

/** The reader of a layout's fields, with the user's roles laid over its own. */
export function openFields(builder: TraceBuilder, settings: Settings, fields: FieldLayout): RoleReader {
  builder.preview.describe(fields.names);
  const roles = rolesOfLayout(fields.names, fields.roles, settings);
  return new RoleReader(builder, settings, { ...fields, roles, base: settings.base ?? fields.base });
}

interface Survey {
  separator: number;
  records: string[][];
  titles: readonly SampleRow[];
  heading: Heading;
  /** The number of rows that are neither titles nor records. */
  others: number;
}

/** With the separator that makes the most records. */
function survey({ shape, separators = [LOOSE] }: RecordLayout, sample: Sample): Survey {
  const surveys = separators.map((separator) => {
    const rows = sample.rows(separator);
    const matching = rows.filter(({ joined }) => shape.test(joined));
    const above = rows.slice(0, Math.max(0, rows.indexOf(matching[0])));
    const titles = above.length <= MAX_TITLES && above.every(isTitle) ? above : [];
    const heading = { lines: titles.length > 0 ? matching[0].line : 0, titles: titles.map(({ line }) => line) };
    const others = rows.length - titles.length - matching.length;
    return { separator, records: matching.map(({ cells }) => cells), titles, heading, others };
  });
  return surveys.reduce((best, next) => (next.records.length > best.records.length ? next : best));
}

/** Words, a date or a rule. Anything else above the first record is a damaged record. */
function isTitle({ cells }: SampleRow): boolean {
  const hasWord = cells.some((cell) => /(?:^|[\s(])[^\0-@[-`{-~]{2}/.test(cell) && !/^[\da-f]*\d[\da-f]*$/i.test(cell));
  return (hasWord && cells.filter((cell) => /^\d+$/.test(cell)).length < 3) || /^[-=_*\s]+$|^\d{4}-/.test(cells[0]);
}

function hasStrangeHeader(layout: RecordLayout, sample: Sample, last: SampleRow | undefined, record: string[]) {
  if (last?.cells.filter(Boolean).length !== record.filter(Boolean).length) return false;
  const line = sample.lines[last.line] ?? '';
  return !layout.header?.test(line) && (/\w"?[,;\t|]"?\w/.test(line) || last.cells.some(isPageColumn));
}
