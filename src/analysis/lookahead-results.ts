import { cellsOf, csvLine } from './csv-lines';

export const LOOKAHEAD_COLUMNS = ['lookahead', 'misses', 'followerMisses', 'ratio', 'bound'] as const;

export interface LookaheadPoint {
  lookahead: number;
  /** Of `lookahead:ℓ`. */
  misses: number;
  /** Of `follow:ℓ`, the online policy that imitates it. */
  followerMisses: number;
  /** The follower's misses over the lookahead's; `null` when those are 0. */
  ratio: number | null;
  /** min(ℓ + 1, k), or 2ℓ + 1 in a task system. */
  bound: number;
}

export interface LookaheadCurve {
  k: number;
  optMisses: number;
  points: LookaheadPoint[];
  /** In a task system, whose `misses` are costs: what to call them, and the bound. */
  words?: { measure: string; bound: string };
}

export function lookaheadCsv({ k, points }: LookaheadCurve): string {
  return [['k', ...LOOKAHEAD_COLUMNS], ...points.map((point) => [k, ...cellsOf(point, LOOKAHEAD_COLUMNS)])]
    .map(csvLine)
    .join('');
}
