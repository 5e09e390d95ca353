import { textOf, type Table, type TableCell } from '../../src/analysis/tables';
import { withSwatch } from '../plot/legend';
import { lineSwatch, policyStyle } from '../plot/styles';
import { shortId } from '../ui/captions';
import { h, withAttributes, type Child } from '../ui/dom';
import { alignedOnPoint, Remark, table, type Column } from '../ui/html-table';

export type PolicyRow = Table['rows'][number];

/** Draws a table that the engine has filled, whose first column names the policies. */
export function modelTable(
  label: string,
  { columns, rows }: Table,
  remarkOn = (row: PolicyRow): Child => row.failure,
): HTMLElement {
  const drawnColumns = columns.map(({ title, hint, kind }, index): Column<PolicyRow> => {
    const texts = rows.flatMap(({ cells, failure }) => (failure ? [] : textOf(cells[index])));
    // A range or a size with its unit has no one decimal point.
    const isPlain = texts.every((text) => /^(≈ )?[\d,.]+$/.test(text));
    const places = Math.max(0, ...texts.map((text) => text.split('.').at(1)?.length ?? 0));
    const cell = ({ policy, cells }: PolicyRow) => {
      if (index === 0) return policyName(policy);
      if (kind !== 'total') return drawn(cells[index]);
      return isPlain ? alignedOnPoint(textOf(cells[index]), places) : h('b', {}, textOf(cells[index]));
    };
    return { title, hint, align: kind === 'text' ? 'left' : undefined, cell };
  });
  return table(
    label,
    drawnColumns,
    rows.map((row) => (row.failure ? new Remark(policyName(row.policy), remarkOn(row)) : row)),
  );
}

export function policyName(policy: string): HTMLElement {
  const name = shortId(policy);
  return withAttributes(withSwatch(lineSwatch(policyStyle(policy)), name), { title: name !== policy && policy });
}

function drawn(cell: TableCell): Child {
  if (typeof cell === 'string') return cell;
  const { text, tone, aside, tooltip } = cell;
  return h('span', { class: `${tone} wraps`, title: tooltip }, text, aside && h('span', { class: 'fraction' }, aside));
}
