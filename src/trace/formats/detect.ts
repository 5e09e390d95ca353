import { type Candidate, Undecided } from '../reading';
import { type Sample, shareOf } from '../rows/sample';
import { columnCandidates, listColumns } from '../tables/column';
import { findTable } from '../tables/table-layout';
import { csv } from './csv';
import type { Format, Settings } from './format';
import { lines } from './lines';
import { FORMATS } from './all-formats';
import { trace } from './trace-language';

const JSON_MEMBER = /^[\s[{]*"[^"]*"\s*:/;

/** Throws Undecided if the content allows several readings. */
export function detectText(sample: Sample, settings: Settings): Format {
  if (settings.column !== undefined) return csv;
  // The commonest large trace, spared the other tests.
  if (!settings.pageSize && sample.lines.every((line) => /^\d*$/.test(line))) return trace;
  if (shareOf(sample.lines.slice(0, 20), (line) => JSON_MEMBER.test(line)) > 0.3) {
    const message = 'This is JSON with fields. Extract the one that holds the pages first, as with jq -r .key.';
    throw new Undecided(message, [lines].map(candidateOf));
  }
  const possible: Format[] = [];
  for (const format of FORMATS.filter(({ isBinary }) => !isBinary)) {
    const verdict = format.recognize(sample, settings);
    // A path with a size beside it is a row, not a key.
    if (verdict === 'yes' && !(format === lines && possible.includes(csv))) return format;
    if (verdict !== 'no') possible.push(format);
  }
  if (possible.length === 0) return trace;
  const table = findTable(sample);
  const offersColumns = possible.some((format) => format !== lines) || table.width > 1;
  const others = [...possible.filter((format) => format !== csv), trace];
  const choices = [
    ...(offersColumns ? [`--column for one column of a table (csv: ${listColumns(table)})`] : []),
    ...others.map(({ name }) => `--format ${name}${GLOSSES[name] ?? ''}`),
  ];
  const candidates = others.map(candidateOf);
  candidates.splice(table.names ? 0 : -1, 0, ...(offersColumns ? columnCandidates(table) : []));
  throw new Undecided(`The content does not decide the format. Use ${choices.join(', or ')}.`, candidates);
}

const GLOSSES: Readonly<Record<string, string>> = {
  trace: ' if every value is a request',
  lines: ' if each line is one key',
  address: ' for hexadecimal addresses',
};

/** The format other than the language that is sure of a text, if any. */
export function claimant(sample: Sample, settings: Settings): Format | undefined {
  // No layout starts with so many numbers on a line, and every large trace that we write does.
  if (/^(?:\d+ ){10}/.test(sample.lines[0])) return undefined;
  return FORMATS.find((format) => !format.isBinary && format !== lines && format.recognize(sample, settings) === 'yes');
}

export function detectBinary(sample: Sample, settings: Settings): Format {
  const verdicts = FORMATS.filter(({ isBinary }) => isBinary).map((format) => ({
    format,
    verdict: format.recognize(sample, settings),
  }));
  const sure = verdicts.find(({ verdict }) => verdict === 'yes');
  if (sure) return sure.format;
  const candidates = verdicts.filter(({ verdict }) => verdict === 'maybe').map(({ format }) => candidateOf(format));
  const names = candidates.map(({ format }) => format).join(', ');
  const message = `This is binary, and its content does not decide the format. If it is a trace, use --format with one of ${names}.`;
  throw new Undecided(message, candidates);
}

function candidateOf({ name, description }: Format): Candidate {
  return { format: name, description };
}
