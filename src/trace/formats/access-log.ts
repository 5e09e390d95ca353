import type { TraceBuilder } from '../builder';
import { COLON, DASH, encode, findByte, findQuote, isBlank, isDigit, QUOTE, SLASH } from '../bytes';
import type { Spellings } from '../fields/operations';
import { recordFormat } from '../rows/record-format';
import { Row, WHOLE_LINE } from '../rows/row';

const [H, OPEN, CLOSE] = [72, 91, 93];
const LONGEST_PROTOCOL = 16;
const NAMES = 'client ident user time method url protocol status bytes referrer agent host extra1 extra2 extra3'.split(
  ' ',
);
const [CLIENT, TIME, METHOD, URL, PROTOCOL, STATUS, REFERRER, HOST, EXTRA] = [0, 3, 4, 5, 6, 7, 9, 11, 12];
/** Apache's vhost_combined starts with the site and its port, whereas a proxy's log may start with two clients. */
const SITE_FIRST = /^(?![\d.]+ |- )[\w.-]+(?::\d+)? (?![-|] )\S+ \S+ \S+ \[/;
/** Amazon S3 starts with the owner and the bucket, and has an error code where others have the size. */
const BUCKET_SECOND = /^[\da-f]{64} \S+ \[/;
const SITE = /^(?:[\w-]+\.)+[a-z]{2,}(?::\d+)?$/i;

/** A cache can answer only these methods. */
export const WEB_REQUESTS = {
  operations: { read: 'get', peek: 'head' } satisfies Spellings,
  unknownOperation: 'none',
  otherOperations: 'neither GET nor HEAD',
} as const;

export const accessLog = recordFormat({
  name: 'access-log',
  description: "A web server's log in the Common or Combined Log Format",
  options: [],
  summary: 'a client, a time in brackets, a request in quotes, a status and a size',
  fields(records, builder, settings) {
    if (records.some(([line]) => BUCKET_SECOND.test(line)))
      return { names: NAMES, roles: 'key=ident+url,op=method,time=time,status=status', ...WEB_REQUESTS };
    const key = records.some(([line]) => SITE_FIRST.test(line)) ? 'host+url' : 'url';
    if (key === 'url' && !settings.fields?.key) warnOfSites(builder, records);
    return { names: NAMES, roles: `key=${key},op=method,time=time,size=bytes,status=status`, ...WEB_REQUESTS };
  },
  separators: [WHOLE_LINE],
  shape: /^(?:[^"]{1,300}\s)?\[(?:\d+[/-]|\d\d:)[^\]]{8,35}\]\s[^"]{0,200}"/,
  judge: (records) => (records.some(([line]) => /"[A-Z]{3,8} [/*h]/.test(line)) ? 'yes' : 'no'),

  arrange: (reader) => (row, scanner) => {
    if (split(row)) return reader.read(row, scanner) === undefined;
    // Crashes and rotation leave pieces of lines in real logs.
    scanner.skip('cut off, or not of a request');
    return true;
  },
});

/** Cuts a whole line into the fields. False if it ends before its request does. */
function split(row: Row): boolean {
  const { bytes, starts, ends } = row;
  const start = starts[0];
  const end = ends[0];
  const open = findTime(bytes, start, end);
  const close = findByte(bytes, CLOSE, open, end);
  const request = findRequest(bytes, close, end);
  const requestEnd = findRequestEnd(bytes, request, end);
  if (requestEnd >= end) return false;
  row.clear(NAMES.length);
  let words = 0;
  for (let at = start; at < open; at++) words += Number(isBlank(bytes[at]) && !isBlank(bytes[at + 1]));
  let at = words > 3 ? readWord(row, HOST, start, open) : start;
  for (let field = CLIENT; field < TIME; field++) at = readWord(row, field, at, open);
  row.place(TIME, open + 1, close);
  at = readWord(row, METHOD, request, requestEnd);
  // Old logs have spaces in their URLs, and requests with no protocol.
  const protocol = findProtocol(bytes, at, requestEnd);
  let urlEnd = protocol;
  while (urlEnd > at && isBlank(bytes[urlEnd - 1])) urlEnd--;
  row.place(URL, at, urlEnd);
  if (protocol < requestEnd) row.place(PROTOCOL, protocol, requestEnd);
  if (at === urlEnd) row.place(METHOD, at, at);
  at = readWord(row, STATUS + 1, readWord(row, STATUS, Math.min(end, requestEnd + 2), end), end);
  for (let field = REFERRER; field < HOST && at < end && bytes[at] === QUOTE; field++)
    at = readWord(row, field, at, end);
  // A log format of one's own adds fields before the request or at the end.
  let extra = EXTRA;
  for (let from = close + 2; from < request - 1 && extra < NAMES.length;)
    from = readWord(row, extra++, from, request - 1);
  while (at < end && extra < NAMES.length) at = readWord(row, extra++, at, end);
  return true;
}

/** Other brackets hold a client's address or a process. */
function findTime(bytes: Uint8Array, start: number, end: number): number {
  for (let open = start; (open = findByte(bytes, OPEN, open, end)) < end; open++) {
    let at = open + 1;
    while (isDigit(bytes[at])) at++;
    if (at > open + 1 && (bytes[at] === SLASH || bytes[at] === DASH || (bytes[at] === COLON && at === open + 3)))
      return open;
  }
  return end;
}

/** The start of the first quoted text, unless that is one word, such as the site, right before another. */
function findRequest(bytes: Uint8Array, from: number, end: number): number {
  const first = findByte(bytes, QUOTE, from, end) + 1;
  let at = first;
  while (at < end && bytes[at] !== QUOTE && !isBlank(bytes[at])) at++;
  const isFollowed = at + 2 < end && bytes[at] === QUOTE && bytes[at + 2] === QUOTE;
  return isFollowed ? at + 3 : first;
}

/** Some servers do not escape a quote in a URL. The true end comes after the protocol, or before the status. */
function findRequestEnd(bytes: Uint8Array, start: number, end: number): number {
  const first = findQuote(bytes, start, end);
  if (isBeforeStatus(bytes, first)) return first;
  const isInsideWord = !isBlank(bytes[first + 1]);
  for (let at = first; at < end; at = findByte(bytes, QUOTE, at + 1, end))
    if (findProtocol(bytes, start, at) < at || (isInsideWord && isBeforeStatus(bytes, at))) return at;
  return first;
}

function isBeforeStatus(bytes: Uint8Array, quote: number): boolean {
  return isBlank(bytes[quote + 1]) && isDigit(bytes[quote + 2]);
}

/** The start of a last word such as HTTP/1.1, or else `end`. */
function findProtocol(bytes: Uint8Array, start: number, end: number): number {
  const earliest = Math.max(start, end - LONGEST_PROTOCOL);
  let last = end;
  while (last > earliest && !isBlank(bytes[last - 1])) last--;
  return last > earliest && bytes[last] === H && bytes[last + 4] === SLASH && isDigit(bytes[last + 5]) ? last : end;
}

function warnOfSites({ report }: TraceBuilder, records: readonly string[][]): void {
  const row = new Row(WHOLE_LINE);
  const rows = records.flatMap(([line]) => (row.read(encode(`${line}\n`), 0) > 0 && split(row) ? [row.texts()] : []));
  const name = NAMES.find((_, field) => {
    const sites = rows.map((cells) => cells[field]).filter((cell) => SITE.test(cell));
    return field >= EXTRA && 2 * sites.length > rows.length && new Set(sites).size > 1;
  });
  if (!name) return;
  report.warn(
    `The field ${name} is not used, so equal URLs of different sites are one page; give --fields key=${name}+url to use it, or --fields key=url not to.`,
  );
}

/** Takes a word, or a text in quotes, and returns the start of the next. */
function readWord(row: Row, field: number, start: number, end: number): number {
  const isQuoted = start < end && row.bytes[start] === QUOTE;
  let at = isQuoted ? findQuote(row.bytes, start + 1, end) : start;
  while (!isQuoted && at < end && !isBlank(row.bytes[at])) at++;
  row.place(field, start + Number(isQuoted), at);
  if (isQuoted && at < end) at++;
  while (at < end && isBlank(row.bytes[at])) at++;
  return at;
}
