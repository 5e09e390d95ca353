import type { Range } from '../../base/diagnostic';
import { excerpt, isDigit } from '../bytes';
import { rangeOn } from '../report';
import { type Grammar, integerOf } from './grammar';

const [DASH, DOT, COLON, EQUALS, AT, CARET, BACKTICK] = [45, 46, 58, 61, 64, 94, 96];
const DASHES = /[-‐‑–—−]/;
const ONLY_PUNCTUATION = /^(?:[-‐‑–—−]+|\.|```\w*)$/;
const DASHED_NUMBERS = /^(?:\d+[-‐‑–—−])+\d*$/;
const DASHED_LETTERS = /^(?:\p{L}[-‐‑–—−]){2,}\p{L}?$/u;

/** Whether a word is sure to be one page as it stands, so that it need not become a string for `readWord`. */
export function isPlainWord(bytes: Uint8Array, start: number, end: number): boolean {
  const first = bytes[start];
  const last = bytes[end - 1];
  if (start === end || first === DASH || first === AT || first === CARET || first === BACKTICK) return false;
  if (last === DOT || last === COLON || last === EQUALS) return false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte >= 128 || (byte === DOT && bytes[at + 1] === DOT)) return false;
    if (byte === DASH && (isDigit(first) || at === start + 1)) return false;
  }
  return true;
}

/** Reads a word that may be a range, several pages, or a page with the punctuation of a pasted sentence. */
export function readWord(written: string, range: Range, grammar: Grammar): void {
  const { report, pages } = grammar.builder;
  const word = written.replace(/[０-９]/g, (digit) => digit.normalize('NFKC'));
  const { line, column } = range.start;
  if (ONLY_PUNCTUATION.test(word)) return;
  if (/^(?:\.{3,}|[…⋯]+\.?)$/.test(word)) {
    report.warn('An ellipsis stands for no requests; write a range as 1..8, or a repeat as (a b)*3.', range);
  } else if (/[^.]\.$/.test(word)) {
    readWord(word.slice(0, -1), rangeOn(line, column, column + word.length - 1), grammar);
  } else if (/[:=：]$/.test(word)) {
    const fix = { title: 'Quote it as a page', range, newText: JSON.stringify(word) };
    report.error(`${excerpt(word)} ends a label, and only the first line of requests may have one.`, range, fix);
  } else if (/^\^\d+$/.test(word)) {
    const newText = `*${word.slice(1)}`;
    report.error(`A repeat is written ${newText}.`, range, { title: `Change to ${newText}`, range, newText });
  } else if (/\.\.|…/.test(word)) {
    readRange(word, range, grammar);
  } else if (!pages.hasDecimals && (DASHED_NUMBERS.test(word) || DASHED_LETTERS.test(word))) {
    readDashed(word, range, grammar);
  } else {
    if (/^[-−]\d/.test(word)) grammar.suspicions.noteNegative(word, range);
    grammar.addWord(pages.ofSpelling(word), /^[-−]?\.?\d/.test(word), range);
  }
}

function readRange(word: string, range: Range, grammar: Grammar): void {
  const ends = word.split('..');
  const { readsHex } = grammar.builder.pages;
  const [from, to] = ends.map((end) => integerOf(readsHex ? end.replace(/^(?:0x)?/i, '0x') : end));
  if (ends.length === 2 && from !== undefined && to !== undefined && !ends[1].startsWith('.')) {
    grammar.builder.pages.isHex ||= grammar.builder.length === 0 && /^0x/i.test(word);
    grammar.addRange(from, to, range);
  } else {
    const fix = { title: 'Quote it as a page', range, newText: JSON.stringify(word) };
    grammar.builder.report.error(`${excerpt(word)} is not a range of integers such as 1..8.`, range, fix);
  }
}

function readDashed(word: string, range: Range, grammar: Grammar): void {
  const { report, pages } = grammar.builder;
  const parts = word.split(DASHES);
  if (parts.length === 2 && parts[1] !== '') {
    const newText = parts.join('..');
    const fix = { title: `Change to the range ${newText}`, range, newText };
    report.warn(`${excerpt(word)} is read as two requests; a range is written with two dots.`, range, fix);
  } else if (/^\d{4}-\d\d-\d\d$/.test(word)) {
    report.warn(`${excerpt(word)} is read as three requests; quote it if it is one page.`, range);
  }
  let { column } = range.start;
  for (const part of parts) {
    const partRange = rangeOn(range.start.line, column, column + part.length);
    if (part !== '') grammar.addWord(pages.ofSpelling(part), /^\d/.test(part), partRange);
    column += part.length + 1;
  }
}
