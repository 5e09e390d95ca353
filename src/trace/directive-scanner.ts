import { throwFirstError } from '../base/diagnostic';
import { TraceBuilder } from './builder';
import { COLON, decode, lineEnd, nextLine, startsComment, startsFence } from './bytes';
import { BLANK, codeAt, KIND, lengthAt, unescape } from './language/characters';
import { MAX_DIRECTIVE_VALUES, MAX_LINE_BYTES, overLimit } from './limits';
import { rangeOn } from './report';
import { CHOICE_DIRECTIVES, READING_DIRECTIVES, SIZE_DIRECTIVES } from './settings';
import type { Directive, DirectiveValue } from './trace';

/** Enough of a line to tell what it is. */
const MARK_BYTES = 7;
const PAGE_LISTS = ['initial', 'servers', 'states'];
const MAX_HEADER_BYTES = 1000;
const AT = 64;
const NAME = /@([^\s=:,;]*)(?:\s*[=:](?!\S*[=:]))?/y;
const VALUE = /(?<=\s)#.*|"((?:[^"\\]|\\.)*)("?)|'([^']*)'|[“‘]([^”’]*)[”’]|[^\s,;，、；]+/gs;
const BRACKETED = /^(\s*)[([{](.*)[)\]}](\s*(?:\s#.*)?)$/s;

/** Pages written as they are after `@initial`. Throws InputError. */
export function parsePageList(text: string): string[] {
  const builder = new TraceBuilder();
  const values = new DirectiveScanner(builder).readPages(text, 0);
  throwFirstError(builder.report.toArray());
  return values.map((value) => value.text);
}

/** Reads the blank lines, comments and directives that a text of any format may start with. */
export class DirectiveScanner {
  readonly directives: Directive[] = [];
  /** Whether it has come to the first line of something else. */
  isDone = false;
  /** The comment just above that line, where some tables keep their header. */
  lastComment?: string;
  /** The comment in which a W3C log names its fields. */
  fieldsLine?: string;
  private values = 0;

  constructor(
    private readonly builder: TraceBuilder,
    /** The format that an option forces, if any. */
    private format?: string,
  ) {}

  /** Returns the number of bytes that it used. */
  scan(bytes: Uint8Array): number {
    const { builder } = this;
    let start = 0;
    let comment = -1;
    for (;;) {
      let first = start;
      while (first < bytes.length && KIND[codeAt(bytes, first)] === BLANK) first += lengthAt(bytes, first);
      const end = lineEnd(bytes, first);
      if (end === bytes.length && end - first < MARK_BYTES) break;
      const isComment = startsComment(bytes, first);
      this.isDone = end > first && !isComment && bytes[first] !== AT && !startsFence(bytes, first);
      if (this.isDone) break;
      if (end - start > MAX_LINE_BYTES) throw overLimit('line');
      if (end === bytes.length) break;
      if (bytes[first] === AT) {
        const text = decode(bytes, start, end);
        this.isDone = this.format?.toLowerCase() === 'lines' && isKey(text);
        if (this.isDone) break;
        this.readDirective(text);
      }
      if (isComment && bytes[first + 7] === COLON && /^#fields/i.test(decode(bytes, first, first + 7))) {
        this.fieldsLine = decode(bytes, first, end);
      }
      if (end > first) {
        this.lastComment = undefined;
        comment = isComment && end - first < MAX_HEADER_BYTES ? first : -1;
      }
      builder.line = (builder.line ?? 0) + 1;
      start = nextLine(bytes, end);
    }
    if (comment >= 0) this.lastComment = decode(bytes, comment + 1, lineEnd(bytes, comment));
    return start;
  }

  readPages(text: string, offset: number): DirectiveValue[] {
    return this.readValues(text.replace(BRACKETED, '$1 $2 $3'), offset).flatMap((value) => this.expandRange(value));
  }

  private readDirective(text: string): void {
    const line = this.builder.line ?? 0;
    const start = (NAME.lastIndex = text.indexOf('@'));
    const [written, spelling] = NAME.exec(text) ?? ['@', ''];
    const name = spelling.toLowerCase();
    const offset = start + written.length;
    const rest = text.slice(offset);
    let values = PAGE_LISTS.includes(name) ? this.readPages(rest, offset) : this.readValues(rest, offset);
    if (SIZE_DIRECTIVES.includes(name)) values = joinPairs(values);
    if (name === 'format') this.format ??= values[0]?.text;
    this.count(1);
    this.directives.push({ name, range: rangeOn(line, start, start + 1 + spelling.length), values });
  }

  private readValues(text: string, offset: number): DirectiveValue[] {
    const line = this.builder.line ?? 0;
    const values: DirectiveValue[] = [];
    for (const match of text.matchAll(VALUE)) {
      const [whole, quoted, closer, single, curly] = match as (string | undefined)[] & [string];
      if (whole.startsWith('#') && /\s/.test(text[match.index - 1] ?? '')) break;
      const range = rangeOn(line, offset + match.index, offset + match.index + whole.length);
      if (closer === '') this.builder.report.error('This quote is not closed on its line.', range);
      this.count(1);
      values.push({ text: quoted === undefined ? (single ?? curly ?? whole) : unescape(quoted), range });
    }
    return values;
  }

  private expandRange(value: DirectiveValue): DirectiveValue[] {
    const { text, range } = value;
    const ends = /^(\d{1,15})\.\.(\d{1,15})$/.exec(text);
    const wasQuoted = range.end.column - range.start.column > text.length;
    if (!ends || wasQuoted) return [value];
    const [from, to] = [Number(ends[1]), Number(ends[2])];
    const length = Math.abs(to - from) + 1;
    this.count(length);
    return Array.from({ length }, (_, index) => ({ text: String(from + Math.sign(to - from) * index), range }));
  }

  private count(values: number): void {
    this.values += values;
    if (this.values > MAX_DIRECTIVE_VALUES) throw overLimit('directives');
  }
}

/** `"a b"=2` and `a = 2` are one value each, as `a=2` is. */
function joinPairs(values: readonly DirectiveValue[]): DirectiveValue[] {
  const pairs: DirectiveValue[] = [];
  for (const value of values) {
    const last = pairs.at(-1);
    if (last && (last.text.endsWith('=') || value.text.startsWith('='))) {
      pairs[pairs.length - 1] = { text: last.text + value.text, range: { ...last.range, end: value.range.end } };
    } else pairs.push(value);
  }
  return pairs;
}

/** Such as `@alice` or `@types/node`, in a list of keys. */
function isKey(line: string): boolean {
  if (/^\s*@(?:base|fields|capacity|size|cost|size-change)\s*$/i.test(line)) return true;
  const name = /^\s*@([^\s=:]+)\S*\s*$/.exec(line)?.[1].toLowerCase();
  return name !== undefined && !CHOICE_DIRECTIVES.includes(name) && !READING_DIRECTIVES.includes(name);
}
