import { printable } from '../base/printable';

const HEIGHT = 11;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

export interface Series {
  name: string;
  /** One for each label, where there is one. */
  values: (number | undefined)[];
}

/** A letter for each series above each label. They stand side by side, so none hides another. */
export function textPlot(labels: readonly string[], all: readonly Series[]): string {
  const series = all.slice(0, LETTERS.length);
  const known = series.flatMap(({ values }) => values.filter((value) => value !== undefined));
  const least = Math.min(...known);
  const step = (Math.max(...known) - least) / (HEIGHT - 1);
  if (!(step > 0)) return '';
  const widths = labels.map((label) => Math.max(label.length, series.length) + 2);
  const across = (cells: readonly string[]) =>
    cells
      .map((cell, index) => cell.padEnd(widths[index]))
      .join('')
      .trimEnd();
  const levelOf = (value = NaN) => Math.round((value - least) / step);
  const rows = Array.from({ length: HEIGHT }, (_, level) => {
    const marksAt = (column: number) =>
      series.map(({ values }, index) => (levelOf(values[column]) === level ? LETTERS[index] : ' ')).join('');
    return `${(least + level * step).toFixed(3).padStart(7)} | ${across(labels.map((_, column) => marksAt(column)))}`.trimEnd();
  });
  const legend = series.map(({ name }, index) => `${LETTERS[index]} ${printable(name)}`).join('   ');
  return [...rows.reverse(), ...[across(labels), legend].map((line) => ' '.repeat(10) + line), ''].join('\n');
}
