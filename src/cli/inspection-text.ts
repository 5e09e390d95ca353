import type { Findings } from '../analysis/profile-reading';
import { percent, plural } from '../base/figures';
import { printable } from '../base/printable';
import { flagsFor, type ReadChoices } from '../language/read-choices';
import { fieldTitle, outcomeOf, readingNotes } from '../language/reading-words';
import { formatTable, rightAligned } from './text-table';

/** Of a wider table, the rows show only the fields that have a role. */
const MOST_FIELDS_IN_A_ROW = 8;
const MOST_PAGES_IN_A_ROW = 4;
const WIDEST_CELL = 32;

export function inspectionText(file: string, inspection: Findings, given: ReadChoices): string {
  const { trace, roles, rows, candidates, error } = inspection;
  const { format, requests = 0, distinct = 0 } = trace;
  if (error !== undefined && rows.length + candidates.length === 0) return '';
  const facts =
    error === undefined ? [plural(requests, 'request', String), plural(distinct, 'page', String)] : ['refused'];
  const flags = error === undefined ? [`To read it so again: ${flagsFor(given, { format, roles })}`] : [];
  const parts = [
    lines([`${file}: ${[...facts, format ? `format ${format}` : 'format not decided'].join(', ')}`]),
    fieldsTable(inspection),
    rowsTable(inspection),
    lines([...readingNotes(inspection), ...flags]),
    candidatesTable(inspection),
    ...profileParts(inspection),
  ];
  return parts.filter(Boolean).join('\n');
}

function fieldsTable({ fields, roles, rows }: Findings): string {
  if (fields.length === 0) return '';
  const first = rows.find(({ count }) => count > 0) ?? rows.at(0);
  return formatTable(
    [...rightAligned('field'), { title: 'name' }, { title: 'role' }, { title: 'example' }],
    fields.map(({ number, name, role = roles && 'left out' }) => [
      String(number),
      clip(name),
      role,
      clip(first?.fields[number - 1]),
    ]),
  );
}

function rowsTable({ fields, rows }: Findings): string {
  if (rows.length === 0) return '';
  if (fields.length === 0) return lines([`First requests: ${rows.flatMap((row) => row.requests.map(clip)).join(' ')}`]);
  const used = fields.filter(({ role }) => role);
  const shown = fields.length > MOST_FIELDS_IN_A_ROW && used.length > 0 ? used : fields.slice(0, MOST_FIELDS_IN_A_ROW);
  return formatTable(
    [...rightAligned('line'), ...[...shown.map(fieldTitle), 'requests'].map((title) => ({ title: clip(title) }))],
    rows.map((row) => {
      const { pages, remark } = outcomeOf(row, MOST_PAGES_IN_A_ROW);
      const cells = shown.map(({ number }) => row.fields[number - 1]);
      return [String(row.line ?? ''), ...cells.map(clip), [...pages.map(clip), remark].join(' ')];
    }),
  );
}

function candidatesTable({ candidates }: Findings): string {
  if (candidates.length === 0) return '';
  return formatTable(
    [{ title: 'give' }, { title: 'to read it as' }],
    candidates.map(({ format, column, description }) => [flagsFor({ column }, { format, roles: '' }), description]),
  );
}

function profileParts({ profile, reads, writes, readsOnly }: Findings): string[] {
  if (!profile) return [];
  const { seenOnce, seenOnceShare, hottest } = profile;
  return [
    lines([
      `Seen once: ${plural(seenOnce, 'page', String)}, ${percent(seenOnceShare)} of all.`,
      ...(reads === undefined ? [] : [`Reads: ${reads}. Writes: ${writes}${readsOnly ? ', left out' : ''}.`]),
    ]),
    formatTable(
      [{ title: 'hottest' }, ...rightAligned('requests', 'share')],
      hottest.map(({ page, requests }) => [clip(page), String(requests), percent(requests / profile.requests)]),
    ),
  ];
}

function lines(texts: string[]): string {
  return texts.map((text) => `${printable(text)}\n`).join('');
}

/** Cuts the middle, since addresses and URLs differ at their ends. */
function clip(text = ''): string {
  const letters = [...text];
  if (letters.length > WIDEST_CELL) letters.splice(WIDEST_CELL / 2, letters.length - WIDEST_CELL + 1, '…');
  return letters.join('');
}
