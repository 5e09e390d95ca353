import { BACKSLASH, COLON, COMMA, CR, decode, isDigit, LF, QUOTE, SPACE, TAB } from '../bytes';
import { MAX_DEPTH, overLimit } from '../limits';
import { INCOMPLETE } from '../rows/row';
import { NestedRecord, type Path } from './nested-record';

export const INVALID = -2;
export const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];
const APOSTROPHE = 39;
const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[\w.+-]/.test(String.fromCharCode(byte))));
/** The first two are no value. Python writes all but the first. */
const WORDS = ['null', 'none', 'true', 'false', 'nan', 'infinity'];

/** A record in the text of JSON. */
export class JsonRecord extends NestedRecord {
  /** Returns the index after the value that starts here, or INCOMPLETE, or INVALID. */
  override read(bytes: Uint8Array, start: number): number {
    this.bytes = bytes;
    this.reset();
    const end = this.readValue(start, this.root, 0);
    this.select(0);
    return end;
  }

  override text(cell: number): string {
    return this.textAt(this.starts[cell], this.ends[cell]);
  }

  textAt(start: number, end: number): string {
    const text = decode(this.bytes, start, end);
    if (!this.hasEscapes || !text.includes('\\')) return text;
    try {
      return JSON.parse(`"${text}"`) as string;
    } catch {
      return text;
    }
  }

  private readValue(at: number, path: Path | undefined, depth: number): number {
    const { bytes } = this;
    if (at >= bytes.length) return INCOMPLETE;
    const byte = bytes[at];
    if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      const step = Number(byte === OPEN_LIST && depth > 0);
      this.openLists += step;
      const end = this.readItems(at, path, depth);
      this.openLists -= step;
      return end;
    }
    if (isQuote(byte)) {
      const end = this.stringEnd(at);
      if (end >= 0) this.note(path, at + 1, end);
      return end < 0 ? end : end + 1;
    }
    let end = at;
    while (end < bytes.length && WORD_BYTES[bytes[end]] === 1) end++;
    if (end === bytes.length) return INCOMPLETE;
    const word = isDigit(byte) || (byte === 45 && end > at + 1) ? WORDS.length : wordIn(bytes, at, end);
    if (word < 0) return INVALID;
    this.note(path, at, word < 2 ? at : end);
    return end;
  }

  private readItems(start: number, path: Path | undefined, depth: number): number {
    if (depth === MAX_DEPTH) throw overLimit('depth');
    const { bytes } = this;
    const isList = bytes[start] === OPEN_LIST;
    const closer = isList ? CLOSE_LIST : CLOSE_OBJECT;
    let at = skipSpace(bytes, start + 1);
    if (bytes[at] === closer) {
      this.hasEmptyList ||= isList;
      return at + 1;
    }
    for (let index = 0; at < bytes.length; index++) {
      let inner = isList && depth === 0 ? this.itemOf(index) : path;
      if (!isList) {
        const nameEnd = isQuote(bytes[at]) ? this.stringEnd(at) : INVALID;
        if (nameEnd < 0) return nameEnd;
        inner = path && this.memberOf(path, at + 1, nameEnd, index);
        at = skipSpace(bytes, nameEnd + 1);
        if (bytes[at] !== COLON) break;
        at = skipSpace(bytes, at + 1);
      }
      at = this.readValue(at, inner, depth + 1);
      if (at < 0) return at;
      at = skipSpace(bytes, at);
      if (bytes[at] === closer) return at + 1;
      if (bytes[at] !== COMMA) break;
      at = skipSpace(bytes, at + 1);
    }
    return at < bytes.length ? INVALID : INCOMPLETE;
  }

  private stringEnd(quote: number): number {
    const { bytes } = this;
    const closer = bytes[quote];
    for (let at = quote + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === closer) return at;
      if (byte === LF || byte === CR) return INVALID;
      if (byte !== BACKSLASH || bytes[at + 1] < SPACE) continue;
      this.hasEscapes = true;
      at++;
    }
    return INCOMPLETE;
  }

  /** Members mostly come in the same order, so the search starts at this one's `index`. */
  private memberOf(above: Path, start: number, end: number, index: number): Path | undefined {
    const { bytes } = this;
    const { members } = above;
    for (let tried = 0; tried < members.length; tried++) {
      const path = members[(index + tried) % members.length];
      const name = path.spelling;
      let same = name.length === end - start ? 0 : -1;
      while (same >= 0 && same < name.length && name[same] === bytes[start + same]) same++;
      if (same === name.length) return path;
    }
    return this.addMember(above, this.textAt(start, end), Uint8Array.from(bytes.subarray(start, end)));
  }
}

/** Python prints its strings in apostrophes. */
function isQuote(byte: number): boolean {
  return byte === QUOTE || byte === APOSTROPHE;
}

export function skipSpace(bytes: Uint8Array, at: number): number {
  for (; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte !== SPACE && byte !== LF && byte !== CR && byte !== TAB) break;
  }
  return at;
}

/** Its index in WORDS, or −1. */
function wordIn(bytes: Uint8Array, start: number, end: number): number {
  for (let index = 0; index < WORDS.length; index++) {
    const word = WORDS[index];
    let same = 0;
    while (start + same < end && (bytes[start + same] | 32) === word.charCodeAt(same)) same++;
    if (same === word.length && start + same === end) return index;
  }
  return -1;
}
