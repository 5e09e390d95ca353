// Ranks and hit ratios as data, for the library, the JSON and the CSV. Tables have their own columns for them.
import { ranked } from '../analysis/result-columns';
import { cacheSizeOf, succeeded, type Bounds, type ObjectsResult, type Outcome } from '../analysis/results';

export interface FigureOptions {
  /** Puts the best policy first at each size, and adds `rank` and `gapToOpt`. */
  rank?: boolean;
  /** Adds `hitRatio` and, with sizes, `byteHitRatio`. */
  hitRatio?: boolean;
}

export interface AddedFigures {
  /** From 1, by cost or else by misses. Equals share a rank, and OPT has none. */
  rank?: number;
  /** `ratioToOpt` less 1. */
  gapToOpt?: number;
  gapToOptBounds?: Bounds;
  hitRatio?: number;
  hitRatioBounds?: Bounds;
  byteHitRatio?: number;
  byteHitRatioBounds?: Bounds;
}

const DERIVED = [
  { option: 'hitRatio', name: 'hitRatio', source: 'missRatio', of: (ratio: number) => 1 - ratio },
  { option: 'hitRatio', name: 'byteHitRatio', source: 'byteMissRatio', of: (ratio: number) => 1 - ratio },
  { option: 'rank', name: 'gapToOpt', source: 'ratioToOpt', of: (ratio: number) => ratio - 1 },
] as const;

export function withFigures(outcomes: readonly Outcome[], options: FigureOptions): Outcome[] {
  // Each figure of these is optional, so they can stand for the results of any model.
  const given = outcomes as readonly Outcome<ObjectsResult>[];
  const ordered = options.rank ? ranked(given) : given;
  const rivals = ordered.filter((outcome) => succeeded(outcome)).filter(({ policy }) => policy !== 'opt');
  const paid = ({ cost, misses }: ObjectsResult) => cost ?? misses ?? 0;
  return ordered.map((outcome) => {
    if (!succeeded(outcome)) return outcome;
    const added: AddedFigures = {};
    if (options.rank && rivals.includes(outcome))
      added.rank =
        1 + rivals.filter((rival) => cacheSizeOf(rival) === cacheSizeOf(outcome) && paid(rival) < paid(outcome)).length;
    for (const { name, source, of } of DERIVED.filter(({ option }) => options[option])) {
      const [value, bounds] = [outcome[source], outcome[`${source}Bounds`]?.map(of)];
      if (typeof value === 'number') added[name] = of(value);
      if (bounds) added[`${name}Bounds`] = [Math.min(...bounds), Math.max(...bounds)];
    }
    return { ...outcome, ...added };
  });
}

/** The columns of a CSV, and then those of the figures that follow from them. */
export function withFigureColumns(columns: readonly string[], options: FigureOptions): string[] {
  const added = DERIVED.filter(({ option }) => options[option]).flatMap(({ name, source }) =>
    columns.filter((column) => column.startsWith(source)).map((column) => column.replace(source, name)),
  );
  return [...columns, ...(options.rank ? ['rank'] : []), ...added];
}
