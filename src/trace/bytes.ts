export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const COMMA = 44;
export const DASH = 45;
export const SLASH = 47;
export const ZERO = 48;
export const COLON = 58;
export const BACKSLASH = 92;
const BACKTICK = 96;

const encoder = new TextEncoder();
const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function encode(text: string): Uint8Array {
  return encoder.encode(text);
}

/** UTF-8, or else one character a byte, so that names in a legacy code page stay distinct. */
export function decode(bytes: Uint8Array, start = 0, end = bytes.length): string {
  // A call to the decoder costs more than a short ASCII word does.
  if (end - start <= 12) {
    let text = '';
    for (let at = start; at < end && bytes[at] < 128; at++) text += String.fromCharCode(bytes[at]);
    if (text.length === end - start) return text;
  }
  const part = bytes.subarray(start, end);
  try {
    return utf8.decode(part);
  } catch {
    return new TextDecoder('windows-1252').decode(part);
  }
}

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

export function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB;
}

export function skipBlanks(bytes: Uint8Array, start: number, end: number): number {
  while (start < end && isBlank(bytes[start])) start++;
  return start;
}

/** The index of the next CR or LF, or the length if there is none. */
export function lineEnd(bytes: Uint8Array, start: number): number {
  const { length } = bytes;
  for (; start < length; start++) {
    const byte = bytes[start];
    if (byte <= CR && (byte === LF || byte === CR)) break;
  }
  return start;
}

export function nextLine(bytes: Uint8Array, end: number): number {
  return bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1;
}

const SPREADSHEET_ERROR = /^#(?:N\/A|(?:DIV\/0|NAME|NULL|NUM|REF|VALUE)[!?])/;

/** A `#`, unless it starts a cell such as `#DIV/0!`, whose row would be lost. */
export function startsComment(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] !== HASH) return false;
  const isCapital = bytes[at + 1] >= 65 && bytes[at + 1] <= 90;
  return !isCapital || !SPREADSHEET_ERROR.test(String.fromCharCode(...bytes.subarray(at, at + 7)));
}

/** The backticks of Markdown, which come along when a trace is copied from a chat or a README. */
export function startsFence(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === BACKTICK && bytes[at + 1] === BACKTICK && bytes[at + 2] === BACKTICK;
}

/** How many UTF-16 code units the UTF-8 bytes make. */
export function widthOf(bytes: Uint8Array, start: number, end: number): number {
  let width = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if ((byte & 0xc0) !== 0x80) width += byte >= 0xf0 ? 2 : 1;
  }
  return width;
}

/** The user's text, shortened to fit in a one-line message. */
export function excerpt(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, ' ')}"`;
}

/** The end, if the byte is not there. */
export function findByte(bytes: Uint8Array, byte: number, at: number, end: number): number {
  while (at < end && bytes[at] !== byte) at++;
  return Math.min(at, end);
}

/** The same for a quote that no backslash escapes. */
export function findQuote(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
  return Math.min(at, end);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
