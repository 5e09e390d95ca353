import { h, type Child } from './dom';

export interface Column<Row> {
  title: string;
  /** The heading's tooltip. */
  hint?: string;
  /** Numbers, the default, align right. */
  align?: 'left';
  cell(row: Row): Child;
}

/** A row that has only its first cell and a remark, such as why it has no figures. */
export class Remark {
  constructor(
    readonly heading: Child,
    readonly text: Child,
  ) {}
}

/** The first column heads the rows. */
export function table<Row>(label: string, columns: Column<Row>[], rows: (Row | Remark)[]): HTMLElement {
  const headings = columns.map(({ title, hint, align }) => h('th', { scope: 'col', title: hint, class: align }, title));
  const cells = (row: Row | Remark) =>
    row instanceof Remark
      ? [
          h('th', { scope: 'row', class: 'left' }, row.heading),
          h('td', { class: 'remark', colspan: columns.length - 1 }, row.text),
        ]
      : columns.map((column, index) =>
          h(index ? 'td' : 'th', { scope: !index && 'row', class: column.align }, column.cell(row)),
        );
  const body = h('tbody', {}, ...rows.map((row) => h('tr', {}, ...cells(row))));
  return h(
    'div',
    { class: 'table' },
    h('table', { 'aria-label': label }, h('thead', {}, h('tr', {}, ...headings)), body),
  );
}

/** A figure that lines up with others of at most `places` decimals. */
export function alignedOnPoint(text: string, places: number): HTMLElement {
  const [whole, decimals = ''] = text.split('.');
  const padding = (decimals || !places ? '' : '.') + '0'.repeat(places - decimals.length);
  return h('span', { class: 'aligned', 'data-padding': padding }, h('b', {}, whole), decimals && `.${decimals}`);
}
