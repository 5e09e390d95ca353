import type { Range } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import { excerpt } from '../bytes';

/** Above these sizes a trace was not typed by hand. */
const TYPED_PAGES = 200;
const TYPED_REQUESTS = 5000;

/** Warns about text that is valid, but probably does not mean what it says. */
export class Suspicions {
  /** Where each of the first unquoted names first occurs. */
  private readonly names = new Map<number, Range>();
  private nameCount = 0;
  private first?: Range;
  private negatives = 0;
  /** A −1, and the index of its request. */
  private endMark?: { range: Range; at: number };
  private quotedList?: { name: string; range: Range };

  constructor(private readonly builder: TraceBuilder) {}

  noteWord(page: number, startsWithDigit: boolean, range: Range): void {
    this.first ??= range;
    if (startsWithDigit) return;
    this.nameCount++;
    if (this.names.size <= TYPED_PAGES && !this.names.has(page)) this.names.set(page, range);
  }

  /** The same for a name that starts with no digit, unless its place is needed: then it returns false. */
  countName(page: number): boolean {
    if (this.names.size <= TYPED_PAGES && !this.names.has(page)) return false;
    this.nameCount++;
    return true;
  }

  noteQuoted(name: string, range: Range): void {
    if (this.builder.length === 0 && /^\w+(?:[\s,;]+\w+){2,}$/.test(name)) this.quotedList = { name, range };
  }

  noteNegative(word: string, range: Range): void {
    if (++this.negatives === 1 && word.slice(1) === '1') this.endMark = { range, at: this.builder.length };
  }

  warnOfSecondColumn(range: Range): void {
    const message = 'Most lines hold one request, but this one holds more; use the format lines if it is one key.';
    this.builder.report.warn(message, range);
  }

  report(): void {
    const { length, withheld, pages } = this.builder;
    if (length + withheld === 1) this.warnOfLoneWord();
    if (pages.hasDecimals) return;
    if (this.negatives === 1 && length > 1 && this.endMark?.at === length - 1) {
      const { range } = this.endMark;
      const message = 'The final -1 is counted as a page; remove it if it only marks the end.';
      this.builder.report.warn(message, range, { title: 'Remove it', range, newText: '' });
    }
    if (pages.readsHex || this.names.size > TYPED_PAGES) return;
    if (length <= TYPED_REQUESTS) this.warnOfCase();
    this.warnOfStrayNames();
  }

  private warnOfLoneWord(): void {
    const { report, pages } = this.builder;
    if (this.quotedList) {
      const { name, range } = this.quotedList;
      report.warn('The quotes make this one request.', range, { title: 'Remove the quotes', range, newText: name });
    }
    const range = this.first;
    if (!range || pages.isHex || pages.hasDecimals) return;
    // A number's name has lost its leading zeros, which are requests too.
    const word = pages.nameOf(0).padStart(this.nameCount === 0 ? range.end.column - range.start.column : 0, '0');
    const parts = /^(?:\d{4,}|[a-z]{4,}|[A-Z]{4,})$/.test(word) ? [...word] : word.split(/[./:]/);
    if (parts.length < 4) return;
    const fix = { title: `Split into ${parts.length} requests`, range, newText: parts.join(' ') };
    report.warn(`${excerpt(word)} is read as one request; put spaces between its pages to split it.`, range, fix);
  }

  private warnOfCase(): void {
    const { report, pages } = this.builder;
    const spellings = new Map<string, string>();
    for (const [page, range] of this.names) {
      const name = pages.nameOf(page);
      const earlier = spellings.get(name.toLowerCase());
      if (earlier === undefined) spellings.set(name.toLowerCase(), name);
      else {
        const message = `${excerpt(name)} and ${excerpt(earlier)} differ only in case, and are different pages.`;
        report.warn(message, range, { title: `Change to ${earlier}`, range, newText: earlier });
      }
    }
  }

  /** Such as the "and" of "1, 2 and 3", or a "Total" under a column. */
  private warnOfStrayNames(): void {
    const { report, pages, length } = this.builder;
    if (4 * this.nameCount > length || this.names.size > 12) return;
    if (this.names.size === 0) return;
    // Among hexadecimal ids, some hold only digits and some start with a letter.
    const first = Array.from({ length: Math.min(pages.table.count, 2 * TYPED_PAGES) }, (_, page) => pages.nameOf(page));
    const isHex = first.some((name) => /^(?=.*\d)(?=.*[a-f])[\da-f]+$/i.test(name));
    for (const [page, range] of this.names) {
      const name = pages.nameOf(page);
      if (isHex && /^[\da-f]+$/i.test(name)) continue;
      if (/^\d+$/.test(name) || (/^\p{L}$/u.test(name) && 50 * this.nameCount > length)) continue;
      const message = `${excerpt(name)} is counted as a page, though most pages are numbers; quote it if it is one.`;
      report.warn(message, range, { title: 'Remove it', range, newText: '' });
    }
  }
}
