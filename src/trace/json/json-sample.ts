import { lineEnd } from '../bytes';
import { INCOMPLETE } from '../rows/row';
import { SAMPLE_BYTES, type Sample } from '../rows/sample';
import { Header } from '../tables/header-roles';
import { Framing, type JsonLayout } from './json-framing';
import { INVALID, JsonRecord, OPEN_LIST, OPEN_OBJECT } from './json-record';
import { MAX_SAMPLED, type NestedSample } from './nested-plan';

export interface JsonSample extends NestedSample {
  layout: JsonLayout;
  record: JsonRecord;
  isValid: boolean;
  /** Whether no record is an array. */
  isFlat: boolean;
}

/** `wanted` are the fields that the user has named. */
export function sampleJson({ bytes, lines }: Sample, wanted: readonly string[] = []): JsonSample {
  const [first = '', second = ''] = lines.filter((line) => /^\s*[^\s/#]/.test(line));
  const plain = takeRecords(bytes, { hasTuples: /^\s*\[[^[]*\],?\s*$/.test(first) && /^\s*\[/.test(second) });
  const isAlone = (plain.isValid ? plain.rows : lines.filter((line) => line.startsWith('{'))).length === 1;
  const isObject = bytes[new Framing({ hasTuples: true }).next(bytes, 0)] === OPEN_OBJECT;
  const list = isAlone && isObject ? chooseList(bytes, wanted, plain.isPartial) : undefined;
  return list === undefined ? plain : takeRecords(bytes, { list });
}

function takeRecords(bytes: Uint8Array, layout: JsonLayout): JsonSample {
  const record = new JsonRecord(layout.list);
  const framing = new Framing(layout);
  const rows: string[][] = [];
  let isValid = true;
  let isFlat = true;
  for (let at = framing.next(bytes, 0); at < bytes.length && rows.length < MAX_SAMPLED;) {
    const end = framing.read(record, bytes, at);
    isFlat &&= bytes[at] !== OPEN_LIST;
    // A first record that is longer than the sample shows the fields that it has so far.
    if (end >= 0 || (end === INCOMPLETE && rows.length === 0)) rows.push(record.texts());
    if (end === INCOMPLETE) break;
    isValid &&= end !== INVALID;
    at = framing.next(bytes, end === INVALID ? lineEnd(bytes, at) : end);
  }
  const isPartial = rows.length === MAX_SAMPLED || bytes.length === SAMPLE_BYTES;
  return { layout, record, rows, isValid, isFlat, isPartial };
}

/** The list that holds the requests, in an object that may be wrapped around the trace. */
function chooseList(bytes: Uint8Array, wanted: readonly string[], isPartial: boolean): string | undefined {
  const framing = new Framing({ list: '' });
  framing.next(bytes, 0);
  const lists = [...framing.otherLists].map(([name, tally]) => ({ name, ...tally }));
  const longest = lists.findLast(({ items }) => lists.every((other) => other.items <= items));
  if (!longest) return undefined;
  // Lists of one length are the columns of a table, and must be read together.
  const columns = lists.filter(({ items }) => items === longest.items);
  if (!isPartial && columns.length > 1 && columns.every(({ isFlat }) => isFlat)) return undefined;
  const named = lists.find(({ name }) => wanted.some((field) => `${field}.`.startsWith(`${name}.`)));
  if (named) return named.name;
  if (isPartial && longest.isFlat && wanted.length === 1 && !longest.name.endsWith(`.${wanted[0]}`)) return wanted[0];
  const names = lists.map(({ name }) => name);
  const { key } = new Header({ format: 'json', names, rows: [], width: names.length });
  return key === undefined ? longest.name : names[key];
}
