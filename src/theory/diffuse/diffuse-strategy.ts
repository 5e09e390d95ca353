// A diffuse adversary's strategy as plain data. A state stands for all its renamings, and its row shows one of them,
// with the pages numbered from the most recent.
import Fraction from 'fraction.js';

const MOST_PAGES_LISTED = 200_000;

export interface DiffuseStrategy {
  /** How many states it can reach. */
  states: number;
  /** The first of them, in the order in which it can reach them. State 1 is the first row. */
  rows: StrategyRow[];
}

export interface StrategyRow {
  layers: number[][];
  /** In the policy's own order. */
  cache: number[];
  requests: StrategyRequest[];
}

export interface StrategyRequest {
  pages: number[];
  /** The probability of each, as a fraction. */
  chance: string;
  misses: boolean;
  optPays: boolean;
  /** The state that follows, counted from 1. */
  next: number;
}

/** A strategy over a solver's own states. */
export interface Play {
  start: number;
  successors(state: number): number[];
  /** A `mass` is in units of ε, and goes to the first of the pages. */
  describe(state: number): Omit<StrategyRow, 'requests'> & {
    options: { pages: number[]; mass: number; optPays: boolean; to: number }[];
  };
}

export function pagesFrom(first: number, length: number): number[] {
  return Array.from({ length }, (_, index) => first + index);
}

export function listStrategy(play: Play, epsilon: Fraction, limit: number): DiffuseStrategy {
  const numbers = new Map([[play.start, 1]]);
  for (const state of numbers.keys())
    for (const to of play.successors(state)) if (!numbers.has(to)) numbers.set(to, numbers.size + 1);
  const [full, rest] = [epsilon, new Fraction(1).mod(epsilon)].map((chance) => chance.toFraction());
  const listed = Math.min(limit, Math.ceil(MOST_PAGES_LISTED * epsilon.valueOf()));
  const rows = [...numbers.keys()].slice(0, listed).map((state) => {
    const { layers, cache, options } = play.describe(state);
    const requests = options.flatMap(({ pages, mass, optPays, to }) => {
      const outcome = { misses: !cache.includes(pages[0]), optPays, next: numbers.get(to) ?? 0 };
      return [
        { pages: pages.slice(0, Math.floor(mass)), chance: full, ...outcome },
        { pages: pages.slice(Math.floor(mass), Math.ceil(mass)), chance: rest, ...outcome },
      ].filter((request) => request.pages.length > 0);
    });
    return { layers, cache, requests: requests.sort((a, b) => a.pages[0] - b.pages[0]) };
  });
  return { states: numbers.size, rows };
}
