import { printable } from './output';

export interface Column {
  title: string;
  align?: 'right';
}

/** Aligned text. A column with nothing in it is left out. */
export function formatTable(columns: readonly Column[], rows: readonly (readonly string[])[]): string {
  const lines = [columns.map(({ title }) => title), ...rows].map((cells) =>
    columns.map((_, index) => printable(cells[index] ?? '')),
  );
  const used = columns.flatMap((_, index) => (rows.some((cells) => cells[index]) ? [index] : []));
  const widths = columns.map((_, index) => lines.reduce((widest, cells) => Math.max(widest, cells[index].length), 0));
  const pad = (cell: string, index: number) =>
    columns[index].align ? cell.padStart(widths[index]) : cell.padEnd(widths[index]);
  return lines
    .map(
      (cells) =>
        `${used
          .map((index) => pad(cells[index], index))
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('');
}

export { decimal } from '../base/figures';
