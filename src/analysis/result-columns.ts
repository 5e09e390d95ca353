// The columns that the results of every model of caches share, and their ranking.
import { signed } from '../base/figures';
import {
  boundsOf,
  cacheSizeOf,
  succeeded,
  type Bounds,
  type CacheResult,
  type ObjectsResult,
  type Outcome,
  type RatioFigure,
} from './results';
import { tabulate, type Table, type TableColumn, type TableHeading, type TableOptions } from './tables';

/** `3`, or `3–5`. */
export function rangeText(bounds: Bounds | undefined, write: (value: number) => string): string {
  return bounds ? [...new Set(bounds.map((value) => write(value)))].join('–') : '–';
}

export function ratioColumn(
  figure: RatioFigure,
  write: (share: number) => string,
  { hitRatios }: TableOptions,
): { title: string; cell(result: ObjectsResult): string } {
  return {
    title: `${figure === 'missRatio' ? '' : 'byte '}${hitRatios ? 'hit' : 'miss'} ratio`,
    cell(result) {
      const bounds = boundsOf(result, figure);
      return rangeText(hitRatios && bounds ? [1 - bounds[1], 1 - bounds[0]] : bounds, write);
    },
  };
}

export function capitalized<Column extends TableHeading>(column: Column): Column {
  return { ...column, title: column.title[0].toUpperCase() + column.title.slice(1) };
}

/** At each size: OPT, the policies from the least cost or the fewest misses on, and then those that could not run. */
export function ranked<Row extends Outcome<CacheResult>>(outcomes: readonly Row[]): Row[] {
  const sizes = outcomes.map(cacheSizeOf);
  const place = (outcome: Row) => sizes.indexOf(cacheSizeOf(outcome));
  return outcomes.toSorted((a, b) => place(a) - place(b) || scoreOf(a) - scoreOf(b));
}

function scoreOf(outcome: Outcome<ObjectsResult>): number {
  if (outcome.policy === 'opt') return -1;
  return succeeded(outcome) ? (outcome.cost ?? outcome.misses ?? 0) : Number.MAX_VALUE;
}

/** As `tabulate`. A ranking also has each policy's rank, which equals share, and its gap to OPT. */
export function tabulateResults<Row extends CacheResult>(
  columns: readonly TableColumn<Row>[],
  outcomes: readonly Outcome<Row>[],
  notes: readonly (string | false | undefined)[],
  options: TableOptions,
): Table {
  if (!options.ranked) return tabulate<Row>(columns, outcomes, notes);
  const rankOf = (row: Row) => {
    const rivals = outcomes.filter((other) => other.policy !== 'opt' && cacheSizeOf(other) === cacheSizeOf(row));
    return 1 + rivals.filter((other) => scoreOf(other) < scoreOf(row)).length;
  };
  const isPanel = /^[A-Z]/.test(columns[0].title);
  const gapOf = (row: Row) => {
    const text = rangeText(boundsOf(row, 'ratioToOpt'), (ratio) => `${signed(100 * (ratio - 1), 1)}%`);
    return isPanel ? text.replace('%–+', '–') : text;
  };
  const rank: TableColumn<Row> = { title: 'rank', cell: (row) => (row.policy === 'opt' ? '' : String(rankOf(row))) };
  const gap: TableColumn<Row> = {
    title: 'gap to OPT',
    hint: 'How much more than OPT it pays.',
    cell: (row) => (row.policy === 'opt' ? '' : gapOf(row)),
  };
  const hasSampled = outcomes.some((outcome) => succeeded(outcome) && outcome.method === 'sampled');
  // A narrow panel must show both without scrolling. In the terminal the last column, the method, is text of any length.
  const all = isPanel
    ? [columns[0], capitalized(rank), columns[1], capitalized(gap), ...columns.slice(2)]
    : columns.toSpliced(-1, 0, rank, gap);
  return tabulate<Row>(all, ranked(outcomes), [
    ...notes,
    hasSampled && 'A sampled policy is ranked by its mean, so a close place may be chance.',
  ]);
}
