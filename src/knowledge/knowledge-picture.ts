// A table and a mixture over its states as plain data, for paging and for servers alike.
import Fraction from 'fraction.js';
import type { KnowledgeTable } from './knowledge-table';
import type { NamedState } from './machine';
import { lettersOf, requestsOf, rowFor, supportOf } from './rows';

const MOST_PARTS = 50;

export interface KnowledgePicture {
  title: string;
  ratio: string;
  states: PicturedState[];
  /** Absent until the algorithm has a state: while the cache fills, or while the servers share a point. */
  mixture?: KnowledgeMixture;
}

/** Written in the state's letters. Costs and potentials are fractions of the shorter distance. */
export interface PicturedState {
  name: string;
  letters: string;
  far: string[];
  /** In paging, the estimator as layers. */
  layers?: string;
  estimator: { configuration: string; value: number }[];
  distribution: { configuration: string; probability: string }[];
  potential: string;
  rows: {
    /** A letter, or `*` for a new point and then the letters that are far from it. */
    request: string;
    subsequents: { state: string; letters: string; probability: string }[];
    cost: string;
    adjustment: string;
  }[];
}

export interface KnowledgeMixture {
  /** The probability of each state, whatever its points. */
  states: (Chance & { state: string })[];
  /** The likeliest states with their points, which the letters a, b, … stand for. */
  parts: (Chance & { state: string; points: string[] })[];
  partCount: number;
}

interface Chance {
  probability: number;
  fraction?: string;
}

/** What this needs of a `Mixture`. */
export interface StateMixture {
  readonly started: boolean;
  forEach(visit: (state: NamedState, weight: number) => void): void;
  mean(valueOf: (state: NamedState) => number): number;
  meanFraction(integerOf: (state: NamedState) => number, divisor: number): Fraction | undefined;
}

export interface Knowledge {
  table: KnowledgeTable;
  states: StateMixture;
}

export function knowledgePicture({ table, states }: Knowledge, nameOf: (point: number) => string): KnowledgePicture {
  return {
    title: table.title,
    ratio: table.ratio,
    states: Object.keys(table.states).map((name) => pictureState(table, name)),
    mixture: states.started ? pictureMixture(states, nameOf) : undefined,
  };
}

function pictureState(table: KnowledgeTable, name: string): PicturedState {
  const state = table.states[name];
  const rows = requestsOf(table, state).map((request) => {
    const { subsequents: listed, cost, adjustment } = rowFor(table, name, request);
    const subsequents = [...new Set(listed)].map((text) => ({
      state: text[0],
      letters: text.slice(1),
      probability: new Fraction(listed.filter((other) => other === text).length, listed.length).toFraction(),
    }));
    return { request, subsequents, cost, adjustment };
  });
  return {
    name,
    letters: lettersOf(state),
    far: state.far ?? [],
    layers: typeof state.estimator === 'string' ? state.estimator : undefined,
    estimator: supportOf(state).map(([configuration, value]) => ({ configuration, value })),
    distribution: Object.entries(state.distribution).map(([configuration, probability]) => ({
      configuration,
      probability,
    })),
    potential: state.potential,
    rows,
  };
}

function pictureMixture(mixture: StateMixture, nameOf: (point: number) => string): KnowledgeMixture {
  const parts: [NamedState, number][] = [];
  mixture.forEach((state, weight) => parts.push([state, weight]));
  const chanceOf = (isIn: (state: NamedState) => boolean): Chance => ({
    probability: mixture.mean((state) => Number(isIn(state))),
    fraction: mixture.meanFraction((state) => Number(isIn(state)), 1)?.toFraction(),
  });
  const kinds = [...new Set(parts.map(([{ kind }]) => kind))].sort();
  return {
    states: kinds.map((state) => ({ state, ...chanceOf(({ kind }) => kind === state) })),
    parts: parts
      .sort((a, b) => b[1] - a[1])
      .slice(0, MOST_PARTS)
      .map(([part]) => ({
        state: part.kind,
        points: part.pages.map((point) => nameOf(point)),
        ...chanceOf((state) => state === part),
      })),
    partCount: parts.length,
  };
}
