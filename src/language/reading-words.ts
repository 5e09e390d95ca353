// What the terminal and the panel both say of a reading.
import { capped, figure, plural } from '../base/figures';
import type { Preview, PreviewField, PreviewRow } from '../trace/preview';

const MOST_NAMES_LISTED = 12;

export function fieldTitle({ name, number }: PreviewField): string {
  return name || `field ${number}`;
}

/** The first pages that a row requested, and a remark on the rest or on why there are none. */
export function outcomeOf({ requests, count, note }: PreviewRow, most: number): { pages: string[]; remark: string } {
  const pages = requests.slice(0, most);
  return { pages, remark: note ?? (count > pages.length ? `… ${figure(count)} in all` : '') };
}

/** How addresses were cut, and what became no request. */
export function readingNotes({ fields, roles, skipped, pageSize, base }: Preview): string[] {
  const unused = roles === '' ? [] : fields.filter(({ role }) => !role).map(fieldTitle);
  const numbers = base ? `, and addresses are ${base === 10 ? 'decimal' : 'hexadecimal'}` : '';
  return [
    ...(pageSize === undefined ? [] : [`A page has ${plural(pageSize, 'byte')}${numbers}.`]),
    ...(unused.length > 0 ? [`Left out: ${capped(unused, MOST_NAMES_LISTED).join(', ')}.`] : []),
    ...skipped.map(({ reason, count }) => `Skipped ${plural(count, 'row')}: ${reason}.`),
  ];
}
