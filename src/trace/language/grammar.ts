import type { Range } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import { excerpt } from '../bytes';
import { MAX_DEPTH, overLimit } from '../limits';
import { canonicalDecimal, canonicalInteger } from '../pages/numeral';
import { CLOSERS, OPENERS } from './characters';
import { Sequence } from './sequence';
import { Suspicions } from './suspicions';

/** Puts the tokens of the language together: pages, ranges, groups and repeats. */
export class Grammar {
  private readonly sequence: Sequence;
  readonly suspicions: Suspicions;
  private readonly groups: { start: number; opener: string; range: Range }[] = [];
  /** The first request of what a `*` would repeat. */
  private itemStart?: number;

  constructor(readonly builder: TraceBuilder) {
    this.sequence = new Sequence(builder);
    this.suspicions = new Suspicions(builder);
  }

  addWord(page: number, startsWithDigit: boolean, range: Range): void {
    this.suspicions.noteWord(page, startsWithDigit, range);
    this.addPage(page, range);
  }

  addQuoted(name: string, range: Range): void {
    if (name === '') return; // A spreadsheet writes an empty cell so.
    const { pages } = this.builder;
    const page = pages.ofName(name);
    this.suspicions.noteQuoted(name, range);
    this.addPage(page, range);
  }

  /** Called after plain pages were written straight to the builder. */
  notePages(): void {
    this.itemStart = this.sequence.length - 1;
  }

  addRange(from: bigint, to: bigint, range: Range): void {
    this.itemStart = this.sequence.length;
    this.sequence.addRange(from, to, range);
  }

  open(opener: string, range: Range): void {
    if (this.groups.length === MAX_DEPTH) throw overLimit('depth', range);
    this.groups.push({ start: this.sequence.length, opener, range });
    this.itemStart = undefined;
  }

  isInGroup(opener: string): boolean {
    return this.groups.some((group) => group.opener === opener);
  }

  close(closer: string, range: Range): void {
    const group = this.groups.pop();
    const { report } = this.builder;
    if (!group) {
      report.error(`This ${closer} closes no group.`, range, { title: `Remove ${closer}`, range, newText: '' });
      return;
    }
    const expected = closerOf(group.opener);
    if (closer !== expected) {
      const fix = { title: `Change to ${expected}`, range, newText: expected };
      report.error(`A group opened with ${group.opener} must be closed with ${expected}.`, range, fix);
    }
    this.itemStart = group.start;
  }

  repeat(count: string, range: Range): void {
    const times = /^\d{1,9}$/.test(count) ? Number(count) : integerOf(count.replace(/\.$/, ''));
    const { report } = this.builder;
    if (this.itemStart === undefined) report.error('There is no page, range or group before this * to repeat.', range);
    else if (times === undefined || times < 1n) report.error('A * needs a whole number from 1 up, as in a*3.', range);
    else this.sequence.repeat(this.itemStart, Number(times), range);
  }

  rejectDirective(name: string, range: Range): void {
    this.builder.report.error(`Directives come before the first request: move ${excerpt(name)} up.`, range);
  }

  rejectOpenQuote(closer: string, range: Range): void {
    const fix = { title: 'Close the quote', range: { start: range.end, end: range.end }, newText: closer };
    this.builder.report.error('This quote is not closed on its line.', range, fix);
  }

  finish(): void {
    const { builder } = this;
    for (const { opener, range } of this.groups) {
      const fix = { title: `Remove ${opener}`, range, newText: '' };
      builder.report.error(`This group is not closed: a ${closerOf(opener)} is missing.`, range, fix);
    }
    builder.pages.isHex &&= !builder.pages.table.hasTexts;
    this.suspicions.report();
    builder.line = undefined;
    this.sequence.expand();
  }

  private addPage(page: number, range: Range): void {
    this.itemStart = this.sequence.length;
    this.builder.source?.addToken(range, this.itemStart, 1);
    this.builder.add(page);
  }
}

/** The end of a range or the count of a repeat, which may be written `1e6`. */
export function integerOf(text: string): bigint | undefined {
  const canonical = canonicalInteger(text) ?? canonicalDecimal(text);
  return canonical === undefined || canonical.includes('.') ? undefined : BigInt(canonical);
}

function closerOf(opener: string): string {
  return CLOSERS[OPENERS.indexOf(opener)];
}
