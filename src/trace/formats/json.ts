import type { TraceBuilder } from '../builder';
import { isPlainOperation } from '../fields/operations';
import { RoleReader } from '../fields/role-reader';
import { JsonScanner, sampleJson } from '../json/json-scanner';
import type { Sample } from '../rows/sample';
import { looksLikeTable } from '../tables/grid';
import { planFields } from '../tables/table-plan';
import type { Format, Scanner, Settings } from './format';

const MEMBER = /^[\s[{]*"[^"]*"\s*:/;

export const json: Format = {
  name: 'json',
  description: 'JSON Lines or one array, of values or objects; a list in a field is several requests',
  isBinary: false,
  hasFields: true,
  options: ['column', 'pageSize', 'readsOnly'],

  recognize(sample) {
    const start = sample.lines
      .slice(0, 20)
      .join('\n')
      .replace(/^(?:\s*\/\/.*)*\s*/, '');
    if (!/^[[{]/.test(start)) return 'no';
    if (MEMBER.test(start)) return 'yes';
    // Brackets around numbers and names are groups of the language too, which reads most such lists alike.
    const { rows, width, isValid, isFlat } = sampleJson(sample);
    if (!isValid || rows.length === 0) return 'no';
    if (isFlat) return /^\[\s*"/.test(start) && /\n\s*"|\\/.test(start) ? 'yes' : 'no';
    if (operationIn(rows, width) !== undefined) return 'yes';
    return rows.length >= 6 && looksLikeTable(rows) ? 'maybe' : 'no';
  },

  open: (builder, settings, sample) => openJson('json', builder, settings, sample),
};

/** Only a host can unpack it. It hands the rows on as JSON Lines. */
export const parquet: Format = {
  ...json,
  name: 'parquet',
  description: 'Apache Parquet, with columns by name; a list in a column is several requests',
  isBinary: true,
  recognize: () => 'no',
  open: (builder, settings, sample) => openJson('parquet', builder, settings, sample),
};

function openJson(format: string, builder: TraceBuilder, settings: Settings, sample: Sample): Scanner {
  const { record, rows, width, names } = sampleJson(sample);
  const fields = { format, names, rows, width: Math.max(1, width) };
  // A pair of a page and its operation needs no names.
  const op = width === 2 && !names.some(Boolean) ? operationIn(rows, width) : undefined;
  const wishes = op === undefined ? settings.fields : { key: [String(2 - op)], ...settings.fields };
  try {
    const plan = planFields(builder, { ...settings, fields: rows.length > 0 ? wishes : undefined }, fields);
    return new JsonScanner(builder, record, new RoleReader(builder, settings, plan), format === 'json');
  } catch (error) {
    builder.preview.showUnread(names, rows);
    throw error;
  }
}

/** The place in a tuple that holds reads and writes. */
function operationIn(rows: readonly string[][], width: number): number | undefined {
  const found = [...Array(width).keys()].filter((field) => rows.every((row) => isPlainOperation(row[field] ?? '')));
  return width > 1 && found.length === 1 ? found[0] : undefined;
}
