// Draws the tables that the engine fills.
import { capitalized } from '../../src/analysis/result-columns';
import { textOf, type Table, type TableCell } from '../../src/analysis/tables';
import { shortId } from '../../src/plots/captions';
import { lineSwatch, policyStyle } from '../../src/plots/line-styles';
import { withSwatch } from '../plot/legend';
import { h, withAttributes, type Child } from '../ui/dom';
import { alignedOnPoint, Remark, table, type Column } from '../ui/html-table';
import type { Section } from '../ui/section';

export type PolicyRow = Table['rows'][number];

/** For a table whose first column names the policies. */
export function policyTable(
  label: string,
  data: Table,
  remarkOn = (row: PolicyRow): Child => row.failure,
): HTMLElement {
  const [first, ...others] = columnsOf(capitalizedTable(data));
  const rows = data.rows.map((row) => (row.failure ? new Remark(policyName(row.policy), remarkOn(row)) : row));
  return table<PolicyRow>(label, [{ ...first, cell: ({ policy }) => policyName(policy) }, ...others], rows);
}

/** Fills a section with any other table, its heading and its notes. */
export function showTable(section: Section, data: Table): void {
  const [first, ...others] = columnsOf(data);
  section.title = data.heading?.[0] ?? section.title;
  section.show(table<PolicyRow>(section.title, [{ ...first, align: 'left' }, ...others], data.rows));
  section.caption(...data.notes);
}

/** The terminal's headings are in lower case. */
export function capitalizedTable(data: Table): Table {
  return { ...data, columns: data.columns.map(capitalized) };
}

export function policyName(policy: string): HTMLElement {
  const name = shortId(policy);
  return withAttributes(withSwatch(lineSwatch(policyStyle(policy)), name), { title: name !== policy && policy });
}

function columnsOf({ columns, rows }: Table): Column<PolicyRow>[] {
  return columns.map(({ title, hint, kind }, index) => {
    const texts = rows.flatMap(({ cells, failure }) => (failure ? [] : textOf(cells[index])));
    // A range or a size with its unit has no one decimal point.
    const isPlain = texts.every((text) => /^(≈ )?[\d,.]+$/.test(text));
    const places = Math.max(0, ...texts.map((text) => text.split('.').at(1)?.length ?? 0));
    const total = (text: string) => (isPlain ? alignedOnPoint(text, places) : h('b', {}, text));
    const cell = ({ policy, cells: { [index]: content } }: PolicyRow) =>
      kind === 'total'
        ? total(textOf(content))
        : policy === 'opt' && typeof content === 'string'
          ? breakable(content)
          : drawn(content);
    return { title, hint, align: kind === 'text' ? 'left' : undefined, cell };
  });
}

/** OPT's ranges may take two lines, so that they do not widen every column. */
function breakable(range: string): HTMLElement {
  return h('span', { class: 'range' }, ...range.split(/(?<=.–)/).map((end) => h('span', {}, end)));
}

function drawn(cell: TableCell): Child {
  if (typeof cell === 'string') return cell;
  const { text, tone, aside, tooltip } = cell;
  return h('span', { class: `${tone} wraps`, title: tooltip }, text, aside && h('span', { class: 'fraction' }, aside));
}
