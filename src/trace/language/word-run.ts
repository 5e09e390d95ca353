import { BACKSLASH, COMMA, CR, isDigit, LF, QUOTE, SPACE } from '../bytes';
import type { Grammar } from './grammar';
import { isPlainWord } from './words';

const MAX_BYTES = 4096;
const [PLAIN, PUNCTUATION] = [1, 2];
const ROLES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return /[\w/]/.test(character) ? PLAIN : '.:-'.includes(character) ? PUNCTUATION : 0;
});

/** Like NumberRun, for names, quoted names with no escape, and long or hexadecimal numbers. */
export class WordRun {
  lines = 0;
  lineStart = 0;

  constructor(private readonly grammar: Grammar) {}

  /** Returns the index of the first thing that it leaves to the general scanner. */
  scan(bytes: Uint8Array, start: number): number {
    const { builder, suspicions } = this.grammar;
    const { pages } = builder;
    let at = start;
    this.lines = 0;
    while (at < bytes.length - 3) {
      const limit = Math.min(bytes.length - 3, at + MAX_BYTES);
      const isQuoted = bytes[at] === QUOTE;
      const end = isQuoted ? quotedEnd(bytes, at, limit) : wordEnd(bytes, at, limit);
      let next = bytes[end] === CR && bytes[end + 1] === LF ? end + 1 : end;
      const byte = bytes[next];
      if (end === at || (byte !== LF && byte !== SPACE && byte !== COMMA)) break;
      const page = isQuoted ? pages.ofLiteral(bytes, at + 1, end - 1) : pages.ofWord(bytes, at, end);
      if (!isQuoted && !isDigit(bytes[at]) && !suspicions.countName(page)) break;
      builder.add(page);
      if (byte === LF) {
        this.lines++;
        this.lineStart = next + 1;
      } else if (byte === COMMA && bytes[next + 1] === SPACE) next++;
      at = next + 1;
    }
    return at;
  }
}

/** The start again, if the word needs more care. */
function wordEnd(bytes: Uint8Array, start: number, limit: number): number {
  let end = start;
  let roles = 0;
  for (let role; end < limit && (role = ROLES[bytes[end]]) !== 0; end++) roles |= role;
  return roles === PLAIN || isPlainWord(bytes, start, end) ? end : start;
}

/** The same, after the closing quote. Only ASCII is taken, whose bytes are also columns. */
function quotedEnd(bytes: Uint8Array, start: number, limit: number): number {
  for (let at = start + 1; at < limit; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) return at > start + 1 ? at + 1 : start;
    if (byte < SPACE || byte > 126 || byte === BACKSLASH) break;
  }
  return start;
}
