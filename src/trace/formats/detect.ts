import { InputError } from '../../base/diagnostic';
import { TraceBuilder } from '../builder';
import { lineEnd, nextLine } from '../bytes';
import { type Candidate, Undecided } from '../reading';
import { type Sample, shareOf } from '../rows/sample';
import { columnCandidates, listColumns, namesIn } from '../tables/column';
import { columnsNamed } from '../tables/column-names';
import { commonWidth } from '../tables/grid';
import { findTable } from '../tables/table-layout';
import { FORMATS } from './all-formats';
import { BLOCK_FORMATS } from './block-traces';
import { csv } from './csv';
import type { Format, Settings } from './format';
import { json } from './json';
import { lines } from './lines';
import { trace } from './trace-language';

const TRIED_LINES = 30;

/** Throws Undecided if the content allows several readings. */
export function detectText(sample: Sample, settings: Settings): Format {
  if (settings.fields) return formatWithFields(sample, settings);
  // The commonest large traces, spared the other tests.
  if (!settings.pageSize && (sample.lines.every((line) => /^\d*$/.test(line)) || isWrappedList(sample))) return trace;
  const possible: Format[] = [];
  for (const format of FORMATS.filter(({ isBinary }) => !isBinary)) {
    const verdict = format.recognize(sample, settings);
    // A path with a size beside it is a row, not a key.
    if (verdict === 'yes' && !(format === lines && possible.includes(csv))) return format;
    if (verdict !== 'no') possible.push(format);
  }
  if (possible.length === 0) return trace;
  if (possible.includes(json)) {
    const message =
      'The content does not decide the format. Use --column for one place in each of these JSON lists, or --format trace if every value is a request.';
    throw new Undecided(message, [
      { ...candidateOf(json), column: '1' },
      { ...candidateOf(json), column: '2' },
      candidateOf(trace),
    ]);
  }
  const table = findTable(sample);
  const offersColumns = possible.some((format) => format !== lines) || table.width > 1;
  const others = [...possible, trace].filter((format) => format !== csv && reads(format, sample, settings));
  if (!offersColumns && others.length === 0) others.push(lines);
  const choices = [
    ...(offersColumns ? [`--column for one column of a table (csv: ${listColumns(table)})`] : []),
    ...others.map(({ name }) => `--format ${name}${GLOSSES[name] ?? ''}`),
  ];
  const candidates = others.map(candidateOf);
  const place = table.names ? 0 : others.length - Number(others.includes(trace));
  candidates.splice(place, 0, ...(offersColumns ? columnCandidates(table) : []));
  throw new Undecided(`The content does not decide the format. Use ${choices.join(', or ')}.`, candidates);
}

/** Many numbers on each of many lines, and so unevenly that no stretch of them is a table. */
export function isWrappedList({ lines }: Sample): boolean {
  if (lines.length < 100 || !lines.every((line) => /^(?:\d+ ){10}[\d ]*$/.test(line))) return false;
  const rows = lines.slice(0, 200).map((line) => line.trimEnd().split(/ +/));
  return [30, 60, 120, 200].every((count) => {
    const first = rows.slice(0, count);
    const width = commonWidth(first);
    return shareOf(first, ({ length }) => length === width) < 0.4;
  });
}

/** A known format keeps its other roles, unless the user speaks of the file as a plain table. */
function formatWithFields(sample: Sample, settings: Settings): Format {
  if (json.recognize(sample, settings) !== 'no') return json;
  const known = claimant(sample, settings);
  if (!known?.hasFields) return csv;
  const { key = [], ...others } = settings.fields ?? {};
  const [name] = namesIn(settings.fields);
  if (known.options.includes('column') && name !== undefined) return known;
  if (name !== undefined) return columnsNamed(findTable(sample, name).names ?? [], name).length > 0 ? csv : known;
  // One column by its number is that column of a table, except beside an address.
  const isColumn = key.length === 1 && Object.keys(others).length === 0;
  const namesProcess = known.name === 'address' && settings.column === undefined && Number(key[0]) > 2;
  return isColumn && !namesProcess ? csv : known;
}

/** The block format of a table that has no header to give roles to its lengths and volumes. */
export function blockFormatBehind(chosen: Format, sample: Sample, settings: Settings): Format | undefined {
  if (chosen !== csv || !settings.fields || !settings.pageSize || findTable(sample).names) return undefined;
  return BLOCK_FORMATS.find((format) => format.recognize(sample, settings) === 'yes');
}

/** Whether a format reads the first lines with no error. Only such a format is worth suggesting. */
function reads(format: Format, sample: Sample, settings: Settings): boolean {
  const { bytes } = sample;
  let end = 0;
  for (let line = 0; line < TRIED_LINES && end < bytes.length; line++) end = nextLine(bytes, lineEnd(bytes, end));
  const builder = new TraceBuilder();
  try {
    format.open(builder, { ...settings, format, columns: [] }, sample).scan(bytes.subarray(0, end));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
  return !builder.report.hasErrors;
}

const GLOSSES: Readonly<Record<string, string>> = {
  trace: ' if every value is a request',
  lines: ' if each line is one key',
  address: ' for addresses (with --base 10 if they are decimal)',
};

/** The format other than the language that is sure of a text, if any. */
export function claimant(sample: Sample, settings: Settings): Format | undefined {
  // No layout starts with so many numbers on a line, and every large trace that we write does.
  if (/^(?:\d+ ){10}/.test(sample.lines[0])) return undefined;
  // The language reads a list of keys, in JSON or not, much as their own formats do.
  const lists = /^\s*\[\s*"/.test(sample.lines.slice(0, 2).join('')) ? [lines, json] : [lines];
  return FORMATS.find(
    (format) => !format.isBinary && !lists.includes(format) && format.recognize(sample, settings) === 'yes',
  );
}

export function detectBinary(sample: Sample, settings: Settings): Format {
  const candidates: Candidate[] = [];
  for (const format of FORMATS.filter(({ isBinary }) => isBinary)) {
    const verdict = format.recognize(sample, settings);
    if (verdict === 'yes') return format;
    if (verdict === 'maybe') candidates.push(candidateOf(format));
  }
  if (candidates.length === 0) throw new InputError('This is binary, and looks like none of the known formats.');
  const names = candidates.map(({ format }) => format).join(', ');
  const message = `This is binary, and its content does not decide the format. If it is a trace, use --format with one of ${names}.`;
  throw new Undecided(message, candidates);
}

function candidateOf({ name, description }: Format): Candidate {
  return { format: name, description };
}
