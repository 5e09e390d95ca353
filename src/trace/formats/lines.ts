import { HASH, isBlank } from '../bytes';
import { WHOLE_LINE } from '../rows/row';
import { NO_HEADING, RowScanner } from '../rows/row-scanner';
import { type Sample, shareOf } from '../rows/sample';
import { LANGUAGE_SYNTAX } from '../tables/grid';
import type { Format } from './format';

const MAX_TITLES = 3;
const LOCATION = /^"?(?:[a-z][\w+.-]*:\/\/|[a-z]:[\\/]|\\\\|[.~]{0,2}\/|[\w.-]+[\\/][^\s\d])/i;
const SECOND_LOCATION = /\s"?(?:\w+:\/\/|[a-z]:\\|\/\w)|[,;]"?\/\w|^[^?]*[,;]"?\w+:\/\//i;
const HASH_OR_UUID = /^(?:(?=\d*[a-f])[\da-f]{16,}|\{?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\}?|[\w+/]{14,}==?)$/i;
const NUMBERED_NAME = /^(?=.*\d)[a-z][\w:.-]*$/i;
const LOG_ENTRY = /\d:\d\d:\d\d|\d{4}-\d\d-\d\d|\w=\S|\s\/\w|:\/\/|^[A-Za-z_]\w+\(/;
const GROUPED_NUMBER = /^\d{1,3}(?:[,\s]\d{3})*$/;

/** Whether a line is plainly one key, whatever punctuation it holds. */
function isKey(line: string): boolean {
  return HASH_OR_UUID.test(line) || (LOCATION.test(line) && !SECOND_LOCATION.test(line));
}

export const lines: Format = {
  name: 'lines',
  description: 'One key a line, taken whole: URLs, paths, hashes',
  isBinary: false,
  options: [],

  recognize(sample) {
    const titles = countTitles(sample);
    const texts = textsOf(sample).slice(titles);
    if (texts.length < 2) return 'no';
    if (titles > 0 || shareOf(texts, isKey) > 0.5) return 'yes';
    if (texts.length < 3 || shareOf(texts, (text) => LANGUAGE_SYNTAX.test(text)) >= 0.25) return 'no';
    const isLog = shareOf(texts, (text) => LOG_ENTRY.test(text) && /[\s,;(]|^[\d-]+$/.test(text)) > 0.5;
    const isListOfLocations = shareOf(texts, (text) => text.split(/[\s,;]+/).every(isKey)) > 0.5;
    const isDashed = texts.length >= 8 && shareOf(texts, (text) => /^\d+(?:-\d+){1,2}$/.test(text)) > 0.5;
    return (isLog && !isListOfLocations) || isDashed || hasThousands(texts) || hasPhrases(texts) ? 'maybe' : 'no';
  },

  open(builder, settings, sample) {
    const rows = sample.rows(WHOLE_LINE);
    const titles = rows.slice(0, settings.format ? 0 : countTitles(sample)).map(({ line }) => line);
    const heading = titles.length > 0 ? { lines: rows[titles.length].line, titles } : NO_HEADING;
    if (sample.comment !== undefined && /^\w\S*$/.test(sample.comment)) {
      builder.report.warn('Lines that start with # above the first key are skipped as comments.');
    }
    builder.preview.describe(['line'], { key: [0] });
    return new RowScanner(builder, WHOLE_LINE, heading, ({ bytes, starts, ends }, scanner) => {
      const start = starts[0];
      if (bytes[start] === HASH && (ends[0] === start + 1 || isBlank(bytes[start + 1]))) scanner.skip('comment');
      else builder.add(builder.pages.ofLiteral(bytes, start, ends[0]));
    });
  },
};

function textsOf(sample: Sample): string[] {
  return sample.rows(WHOLE_LINE).map(({ cells }) => cells[0]);
}

/** The lines that are not keys, above nothing but keys. */
function countTitles(sample: Sample): number {
  const texts = textsOf(sample);
  const isOne = texts.length > 20 && !texts.some(isKey) ? (text: string) => NUMBERED_NAME.test(text) : isKey;
  const first = texts.findIndex(isOne);
  if (first < 1 || first > MAX_TITLES || !texts.slice(first).every(isOne)) return 0;
  return texts.slice(0, first).some((text) => /^[\w-]+\.\w+$|^\d+$/.test(text)) ? 0 : first;
}

/** Whether `1,024` may be one number. Wrapped lists have more to a line, and fill their lines evenly. */
function hasThousands(texts: readonly string[]): boolean {
  const body = texts.slice(Number(!/\d/.test(texts[0])));
  if (!body.every((text) => GROUPED_NUMBER.test(text) && text.length <= 15)) return false;
  return body.some((text) => /^\d\d?\D|\D0\d/.test(text));
}

/** Whether words keep coming in the same company, as those of `New York` do. */
function hasPhrases(texts: readonly string[]): boolean {
  const phrases = texts.filter((text) => /[a-z]{3}/i.test(text) && /\S\s+\S/.test(text));
  const distinct = new Set(phrases);
  const words = new Set([...distinct].flatMap((phrase) => phrase.split(/\s+/)));
  return texts.length >= 5 && distinct.size < phrases.length && words.size > distinct.size;
}
