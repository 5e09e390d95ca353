import { count, plural } from '../base/figures';
import { printable } from '../base/printable';
import { requestOf, type Token } from '../trace/source-map';

const LONGEST_NAME = 32;
const MOST_REQUESTS = 4;

/** Makes any text show as itself in Markdown, inside a table too. */
export function plain(text: string): string {
  return printable(text).replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** A page's name, shortened if long, and quoted if it could be mistaken for several. */
export function pageName(name: string): string {
  const letters = [...name.slice(0, 4 * LONGEST_NAME)];
  const tail = [...name.slice(-LONGEST_NAME)].slice(-LONGEST_NAME / 2);
  const short =
    letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME / 2 - 1).join('')}…${tail.join('')}` : name;
  return plain(/^$|[\s,;|]/.test(name) ? `"${short}"` : short);
}

/** The cells are Markdown already. */
export function table(titles: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]) => `| ${cells.join('&emsp; | ')} |`;
  return [line(titles), `|${':--|'.repeat(titles.length)}`, ...rows.map(line)].join('\n');
}

/** The first items, and then how many are left out. Only those shown are worded. */
export function cappedList<Item>(
  items: readonly Item[],
  most: number,
  show: (item: Item) => string = String,
): string[] {
  const shown = items.slice(0, most).map((item) => show(item));
  return items.length > most ? [...shown, `*… ${count(items.length - most)} more*`] : shown;
}

/** The sentence that opens the hover of a token inside a repeat, a range, or a line that touches many pages. */
export function standsFor(token: Token): string {
  const first = Array.from({ length: Math.min(token.count - 1, MOST_REQUESTS) }, (_, index) =>
    count(requestOf(token, index) + 1),
  );
  const gap = token.count > MOST_REQUESTS + 1 ? ['…'] : [];
  const separator = token.last >= 999 ? '; ' : ', ';
  return `**This stands for ${plural(token.count, 'request', count)}**: ${[...first, ...gap, count(token.last + 1)].join(separator)}`;
}
