import type { Range } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import { COMMA, decode, encode, HASH, isDigit, LF, lineEnd, nextLine, skipBlanks, widthOf } from '../bytes';
import type { Scanner } from '../formats/format';
import { MAX_NAME_BYTES, overLimit } from '../limits';
import { rangeOn } from '../report';
import * as characters from './characters';
import { Grammar } from './grammar';
import { NumberRun } from './number-run';
import type { Preamble } from './preamble';
import { WordRun } from './word-run';
import { isPlainWord, readWord } from './words';

const { BLANK, CLOSER, KIND, NEWLINE, OPENER, QUOTER, QUOTES, SEPARATOR, STAR, WORD, codeAt, lengthAt } = characters;

/** The answer of a step that needs more bytes than have arrived. */
const INCOMPLETE = -1;
const LONG_RUN_BYTES = 4096;
const LAST_NUMBERS_BYTES = 32;
const BACKSLASH = 92;
const GREATER = 62;
const LATEX_BEFORE = /^(?:\$+|=|\\(?:[lr]angle|left|right(?:arrow)?|to|q?quad|sigma|!)?(?![a-z]))/i;

/** Cuts the bytes of the language into tokens. A trace may be one endless line, so it never waits for a line's end. */
export class LanguageScanner implements Scanner {
  private readonly grammar: Grammar;
  private readonly numbers: NumberRun;
  private readonly words: WordRun;
  /** Off while the general scanner looks for the line that breaks a column. */
  private usesRuns = true;
  private line: number;
  /** An index minus this is a column, once `widen` has been told of every character before it. */
  private origin = 0;
  /** The line of the last token. */
  private tokenLine = -1;
  /** Whether a `#` here would start a comment. */
  private afterBlank = true;
  private inComment = false;
  private preamble?: Preamble;

  constructor(
    private readonly builder: TraceBuilder,
    preamble: Preamble,
    /** Whether each line is expected to hold one request. */
    private isColumn: boolean,
    /** Whether the dollar signs and spacing commands of LaTeX are to be passed over. */
    private readonly isMath: boolean,
  ) {
    this.grammar = new Grammar(builder);
    this.numbers = new NumberRun(builder);
    this.words = new WordRun(this.grammar);
    this.line = builder.line ?? 0;
    this.preamble = preamble;
  }

  scan(bytes: Uint8Array): number {
    let at = this.preamble ? this.skipPreamble(bytes, this.preamble) : 0;
    while (at < bytes.length) {
      if (!this.builder.source && !this.inComment) {
        const start = at;
        if (!this.builder.pages.readsHex) at = this.run(this.numbers, bytes, at);
        // The last numbers wait for the next chunk. Taken one by one, they would first need the ids of all the others.
        if (at - start > LONG_RUN_BYTES && bytes.length - at < LAST_NUMBERS_BYTES) {
          // If no chunk follows, the input broke off on this line.
          this.builder.line = bytes.subarray(at, -1).reduce((line, byte) => line + Number(byte === LF), this.line);
          break;
        }
        // The first word goes the long way, which notes its place.
        if (this.builder.length > 0) at = this.run(this.words, bytes, at);
      }
      this.builder.line = this.line;
      const next = at < bytes.length ? this.step(bytes, at) : INCOMPLETE;
      if (next === INCOMPLETE) break;
      at = next;
    }
    this.origin -= at;
    return at;
  }

  finish(): void {
    this.grammar.finish();
  }

  private skipPreamble(bytes: Uint8Array, { lines, labelBytes }: Preamble): number {
    this.preamble = undefined;
    let at = 0;
    for (let skipped = 0; skipped < lines; skipped++) at = nextLine(bytes, lineEnd(bytes, at));
    this.line += lines;
    this.origin = at;
    this.widen(bytes, at, at + labelBytes);
    return at + labelBytes;
  }

  private run(run: NumberRun | WordRun, bytes: Uint8Array, start: number): number {
    const { builder } = this;
    const { length } = builder;
    const end = this.usesRuns ? run.scan(bytes, start) : start;
    if (end === start) return start;
    const lines = run.lines + Number(bytes[end - 1] !== LF) - Number(this.tokenLine === this.line);
    if (this.isColumn && builder.length - length > lines) {
      builder.settle();
      builder.length = length;
      this.usesRuns = false;
      return start;
    }
    this.grammar.notePages();
    this.line += run.lines;
    if (run.lines > 0) this.origin = run.lineStart;
    if (bytes[end - 1] !== LF) this.tokenLine = this.line;
    this.afterBlank = bytes[end - 1] !== COMMA;
    return end;
  }

  private step(bytes: Uint8Array, at: number): number {
    const code = codeAt(bytes, at);
    const kind = KIND[code];
    if (kind === NEWLINE) {
      this.line++;
      this.inComment = false;
      this.afterBlank = true;
      return (this.origin = nextLine(bytes, at));
    }
    if (this.inComment || (code === HASH && this.afterBlank)) {
      this.inComment = true;
      return lineEnd(bytes, at);
    }
    const end = this.token(bytes, at, code);
    if (end === INCOMPLETE) return end;
    if (this.isColumn && this.tokenLine === this.line && (kind === WORD || kind === QUOTER)) {
      this.grammar.suspicions.warnOfSecondColumn(this.rangeOf(bytes, at, end));
      this.isColumn = false;
      this.usesRuns = true;
    }
    this.afterBlank = kind === BLANK;
    if (kind !== BLANK && kind !== SEPARATOR && code !== GREATER) this.tokenLine = this.line;
    this.widen(bytes, at, end);
    return end;
  }

  private token(bytes: Uint8Array, at: number, code: number): number {
    const kind = KIND[code];
    if (kind === QUOTER || code === 0x27 || code === 0x2018) return this.quoted(bytes, at, code);
    if (kind === WORD) return this.word(bytes, at);
    if (kind === STAR) return this.star(bytes, at);
    const end = at + lengthAt(bytes, at);
    if (kind === BLANK || kind === SEPARATOR) return end;
    // Markdown and mail start a quoted line so.
    if (code === GREATER && this.tokenLine !== this.line && !this.grammar.isInGroup('<')) return end;
    const range = this.rangeOf(bytes, at, end);
    if (kind === OPENER) this.grammar.open(String.fromCharCode(code), range);
    else if (kind === CLOSER) this.grammar.close(String.fromCharCode(code), range);
    else this.builder.report.error(`Control character ${code} is not part of a trace; is this a binary file?`, range);
    return end;
  }

  private word(bytes: Uint8Array, start: number): number {
    const wordEnd = this.wordEnd(bytes, start);
    if (wordEnd === INCOMPLETE) return INCOMPLETE;
    if (this.isMath) {
      const text = decode(bytes, start, wordEnd);
      const before = LATEX_BEFORE.exec(text)?.[0].length ?? 0;
      if (before > 0) return start + before;
      const inside = text.search(/[$\\]/);
      if (inside > 0) return this.wordUpTo(bytes, start, start + encode(text.slice(0, inside)).length);
    }
    return this.wordUpTo(bytes, start, wordEnd);
  }

  private wordUpTo(bytes: Uint8Array, start: number, wordEnd: number): number {
    // The arrows ->, --> and => separate requests.
    let end = wordEnd;
    if (bytes[end] === GREATER) while (end > start && (bytes[end - 1] === 45 || bytes[end - 1] === 61)) end--;
    const { grammar, builder } = this;
    if (isPlainWord(bytes, start, end)) {
      const page = builder.pages.ofWord(bytes, start, end);
      grammar.addWord(page, isDigit(bytes[start]), this.rangeOf(bytes, start, end));
    } else if (bytes[start] === 64 && this.tokenLine !== this.line) {
      grammar.rejectDirective(decode(bytes, start, end), this.rangeOf(bytes, start, end));
      this.inComment = true;
    } else if (end > start) {
      readWord(decode(bytes, start, end), this.rangeOf(bytes, start, end), grammar);
    }
    return end < wordEnd ? wordEnd + 1 : end;
  }

  private wordEnd(bytes: Uint8Array, start: number): number {
    let end = start;
    while (end < bytes.length && KIND[codeAt(bytes, end)] === WORD) end += bytes[end] < 128 ? 1 : lengthAt(bytes, end);
    if (end - start > MAX_NAME_BYTES) throw overLimit('name', this.rangeOf(bytes, start, start + 1));
    return end < bytes.length ? end : INCOMPLETE;
  }

  private quoted(bytes: Uint8Array, start: number, quote: number): number {
    const closers = QUOTES[String.fromCharCode(quote)];
    const inside = start + lengthAt(bytes, start);
    // An escape takes up to six bytes for one of the name.
    for (let at = inside; at - inside <= 6 * MAX_NAME_BYTES; at += lengthAt(bytes, at)) {
      if (at >= bytes.length) return INCOMPLETE;
      const code = codeAt(bytes, at);
      if (KIND[code] === NEWLINE) {
        this.grammar.rejectOpenQuote(closers[0], this.rangeOf(bytes, start, at));
        return at;
      }
      if (code === BACKSLASH && KIND[bytes[at + 1]] !== NEWLINE) at++;
      else if (closers.includes(String.fromCharCode(code))) {
        const end = at + lengthAt(bytes, at);
        this.grammar.addQuoted(characters.unescape(decode(bytes, inside, at)), this.rangeOf(bytes, start, end));
        return end;
      }
    }
    throw overLimit('name', this.rangeOf(bytes, start, inside));
  }

  private star(bytes: Uint8Array, start: number): number {
    const afterStar = start + lengthAt(bytes, start);
    const count = skipBlanks(bytes, afterStar, bytes.length);
    const end = this.wordEnd(bytes, count);
    if (end === INCOMPLETE) return INCOMPLETE;
    const endsLine = KIND[bytes[count]] === NEWLINE || bytes[count] === HASH;
    if (endsLine && this.tokenLine !== this.line) return afterStar; // A checkpoint of the LIRS traces.
    this.grammar.repeat(decode(bytes, count, end), this.rangeOf(bytes, start, end));
    return end;
  }

  private rangeOf(bytes: Uint8Array, start: number, end: number): Range {
    const column = start - this.origin;
    return rangeOn(this.line, column, column + widthOf(bytes, start, end));
  }

  private widen(bytes: Uint8Array, start: number, end: number): void {
    this.origin += end - start - widthOf(bytes, start, end);
  }
}
