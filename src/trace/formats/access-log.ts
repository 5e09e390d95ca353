import { findByte, findQuote, isBlank, isDigit, QUOTE } from '../bytes';
import type { Spellings } from '../fields/operations';
import { recordFormat } from '../rows/record-format';
import { type Row, WHOLE_LINE } from '../rows/row';

const [SLASH, H, OPEN, CLOSE] = [47, 72, 91, 93];
const NAMES = [
  'client',
  'ident',
  'user',
  'time',
  'method',
  'url',
  'protocol',
  'status',
  'bytes',
  'referrer',
  'agent',
  'host',
];
const [CLIENT, TIME, METHOD, URL, PROTOCOL, STATUS, REFERRER, AGENT, HOST] = [0, 3, 4, 5, 6, 7, 9, 10, 11];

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
  fields(records) {
    // Apache's vhost_combined starts with the site and its port.
    const key = records.some(([line]) => /^[\w.-]+(?::\d+)? [\da-f.:]{3,} \S+ \S+ \[/i.test(line)) ? 'host+url' : 'url';
    return { names: NAMES, roles: `key=${key},op=method,time=time,size=bytes,status=status`, ...WEB_REQUESTS };
  },
  separators: [WHOLE_LINE],
  shape: /^[^"[]{1,300}\s\[\d+[/-][^\]]{12,35}\]\s[^"]{0,200}"/,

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
  const open = findByte(bytes, OPEN, start, end);
  const close = findByte(bytes, CLOSE, open, end);
  const request = findByte(bytes, QUOTE, close, end) + 1;
  const requestEnd = findQuote(bytes, request, end);
  if (requestEnd >= end) return false;
  row.clear(NAMES.length);
  let words = 0;
  for (let at = start; at < open; at++) words += Number(isBlank(bytes[at]) && !isBlank(bytes[at + 1]));
  let at = words > 3 ? readWord(row, HOST, start, open) : start;
  for (let field = CLIENT; field < TIME; field++) at = readWord(row, field, at, open);
  row.place(TIME, open + 1, close);
  at = readWord(row, METHOD, request, requestEnd);
  // Old logs have spaces in their URLs, and requests with no protocol.
  let last = requestEnd;
  while (last > at && !isBlank(bytes[last - 1])) last--;
  const hasProtocol = last > at && bytes[last] === H && bytes[last + 4] === SLASH && isDigit(bytes[last + 5]);
  let urlEnd = hasProtocol ? last : requestEnd;
  while (urlEnd > at && isBlank(bytes[urlEnd - 1])) urlEnd--;
  row.place(URL, at, urlEnd);
  if (hasProtocol) row.place(PROTOCOL, last, requestEnd);
  if (at === urlEnd) row.place(METHOD, at, at);
  at = readWord(row, STATUS + 1, readWord(row, STATUS, Math.min(end, requestEnd + 2), end), end);
  for (let field = REFERRER; field <= AGENT && at < end && bytes[at] === QUOTE; field++) {
    row.place(field, at + 1, findQuote(bytes, at + 1, end));
    at = ends[field] + 2;
  }
  return true;
}

/** Returns the start of the next word. */
function readWord(row: Row, field: number, start: number, end: number): number {
  let at = start;
  while (at < end && !isBlank(row.bytes[at])) at++;
  row.place(field, start, at);
  while (at < end && isBlank(row.bytes[at])) at++;
  return at;
}
