import { textOf, type Table } from '../analysis/tables';
import { decimal, shortFraction, significant } from '../base/figures';
import { printable } from '../base/printable';
import type { Quantity } from '../theory/arithmetic';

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

/** A model's table, with the lines above and below it. */
export function tableText({ heading = [], columns, rows, notes }: Table): string {
  const lines = (texts: string[]) => texts.map((text) => `${printable(text)}\n`).join('');
  const texts = rows.map(({ cells, failure }) => (failure ? cells.with(-1, `not run: ${failure}`) : cells).map(textOf));
  const aligned = columns.map(({ title, kind }): Column => ({ title, align: kind === 'text' ? undefined : 'right' }));
  return lines(heading) + formatTable(aligned, texts) + lines(notes);
}

export function rightAligned(...titles: string[]): Column[] {
  return titles.map((title) => ({ title, align: 'right' }));
}

/** The fraction if it is short, and otherwise enough digits never to show a small number as 0. */
export function quantityText(quantity: Quantity | undefined): string {
  return quantity ? (shortFraction(quantity.fraction) ?? significant(quantity.value)) : '';
}

/** `3`, `8/3 ≈ 2.666667` or `unbounded`. */
export function fractionText({ fraction, ratio }: { fraction: string; ratio: number | null }): string {
  return ratio !== null && fraction.includes('/') ? `${fraction} ≈ ${decimal(ratio)}` : fraction;
}
