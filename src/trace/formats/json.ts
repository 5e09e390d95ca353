import { isPlainOperation } from '../fields/operations';
import type { Wishes } from '../fields/roles';
import { sampleJson, type JsonSample } from '../json/json-sample';
import { JsonScanner } from '../json/json-scanner';
import { openNested } from '../json/nested-plan';
import { namesIn } from '../tables/column';
import { looksLikeTable } from '../tables/grid';
import type { Format } from './format';

const MEMBER = /^[\s[{]*(?:"[^"]*"|'[^']*')\s*:/;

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
    const { rows, record, isValid, isFlat } = sampleJson(sample);
    if (!isValid || rows.length === 0) return 'no';
    if (isFlat) return /^\[\s*"/.test(start) && /\n\s*"|\\/.test(start) ? 'yes' : 'no';
    if (operationIn(rows, record.names.length) !== undefined) return 'yes';
    return rows.length >= 6 && looksLikeTable(rows) ? 'maybe' : 'no';
  },

  open(builder, settings, start) {
    const sample = sampleJson(start, namesIn(settings.fields));
    const reader = openNested('json', builder, { ...settings, fields: wishesFor(sample, settings.fields) }, sample);
    return new JsonScanner(builder, sample.record, reader, sample.layout);
  },
};

function wishesFor({ record: { names }, rows, layout }: JsonSample, { key, ...others }: Wishes = {}): Wishes {
  // The name of a list of records picks the list, and no field in it.
  if (key && (key.join() !== layout.list || names.length === 0)) return { ...others, key };
  // A pair of a page and its operation needs no names.
  const op = names.length === 2 && !names.some(Boolean) ? operationIn(rows, 2) : undefined;
  return op === undefined ? others : { ...others, key: [String(2 - op)] };
}

/** The place in a tuple that holds reads and writes. */
function operationIn(rows: readonly string[][], width: number): number | undefined {
  const found = [...Array(width).keys()].filter((field) => rows.every((row) => isPlainOperation(row[field] ?? '')));
  return width > 1 && found.length === 1 ? found[0] : undefined;
}
