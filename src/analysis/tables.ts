// Tables as plain data. A model fills them, and the terminal and the panel draw them.
import { byteSize } from './capacities';
import { succeeded, type Failure, type Total } from './results';

export interface Table {
  /** Lines above it. */
  heading?: string[];
  columns: TableHeading[];
  /** A policy that could not run has a `failure` in place of its figures. */
  rows: { policy: string; cells: TableCell[]; failure?: string }[];
  /** Sentences below it. */
  notes: string[];
}

export interface TableOptions {
  /** The best policy first at each size, with its gap to OPT. */
  ranked?: boolean;
  /** In place of miss ratios. */
  hitRatios?: boolean;
}

export interface TableHeading {
  title: string;
  hint?: string;
  /** Figures stand on the right, and a `total` stands out among them. */
  kind?: 'text' | 'total';
}

/** An `aside` is left out where there is no room. */
export type TableCell = string | { text: string; tone: 'muted' | 'sampled'; aside?: string; tooltip?: string };

/** A `key` is a field that failures have too. */
export type TableColumn<Row> = TableHeading & ({ cell(row: Row): TableCell } | { key: 'policy' | 'k' | 'capacity' });

export const POLICY_COLUMN = { title: 'policy', kind: 'text', key: 'policy' } as const;

export function tabulate<Row extends { policy: string; k?: number; capacity?: number }>(
  columns: readonly TableColumn<Row>[],
  outcomes: readonly (Row | Failure)[],
  notes: readonly (string | false | undefined)[] = [],
): Table {
  const rows = outcomes.map((outcome) => ({
    policy: outcome.policy,
    cells: columns.map((column) =>
      'key' in column ? keyText(outcome, column.key) : succeeded(outcome) ? column.cell(outcome) : '',
    ),
    failure: succeeded(outcome) ? undefined : outcome.error,
  }));
  const headings = columns.map(({ title, hint, kind }) => ({ title, hint, kind }));
  return { columns: headings, rows, notes: [...new Set(notes.flatMap((note) => note || []))] };
}

function keyText(row: { policy: string; k?: number; capacity?: number }, key: 'policy' | 'k' | 'capacity'): string {
  return key === 'capacity' ? byteSize(row.capacity ?? 0) : String(row[key]);
}

export function ratioText({ ratioToOpt }: Total): string {
  return ratioToOpt?.toFixed(3) ?? '–';
}

export function textOf(cell: TableCell): string {
  return typeof cell === 'string' ? cell : cell.text;
}
