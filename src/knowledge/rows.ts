import Fraction from 'fraction.js';
import { cheapestMatching, choose } from '../base/combinations';
import type { KnowledgeRow, KnowledgeState, KnowledgeTable } from './knowledge-table';
import { minimumTransport, type Transport, type Weighted } from './transport';

export const NEW_POINT = '*';
const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';

export function lettersOf({ estimator }: KnowledgeState): string {
  const text = typeof estimator === 'string' ? estimator.replaceAll('|', '') : Object.keys(estimator).join('');
  return ALPHABET.slice(0, new Set(text).size);
}

/** Writes each letter of `text` as the point at that position of `points`. */
export function substitute(text: string, points: string): string {
  return text.replace(/[a-z]/g, (letter) => points[ALPHABET.indexOf(letter)]);
}

/** Every request that the table's spaces allow in a state. */
export function requestsOf({ mostFar }: KnowledgeTable, state: KnowledgeState): string[] {
  const letters = [...lettersOf(state)];
  const free = letters.filter((letter) => (state.far ?? []).filter((pair) => pair.includes(letter)).length < mostFar);
  const sizes = Array.from({ length: Math.min(mostFar, free.length) + 1 }, (_, size) => size);
  return [...letters, ...sizes.flatMap((size) => choose(free, size)).map((far) => NEW_POINT + far.join(''))];
}

/** The distance between configurations, or single points, of a state's letters and the request. */
export function distanceIn({ far = [] }: KnowledgeState, request = ''): (from: string, to: string) => number {
  const pairs = [...far, ...[...request.slice(1)].map((letter) => NEW_POINT + letter)];
  const apart = (a: string, b: string) => (a === b ? 0 : pairs.includes(a + b) || pairs.includes(b + a) ? 2 : 1);
  return (from, to) => cheapestMatching([...from], [...to], apart);
}

/** A function on configurations, given by those that support it: elsewhere it is the least of value + distance. */
export type Support = [configuration: string, value: number][];

export function supportOf(state: KnowledgeState): Support {
  if (typeof state.estimator !== 'string') return Object.entries(state.estimator);
  const layers = state.estimator.split('|');
  const holdsEnough = (cache: string[], count: number) =>
    cache.filter((page) => layers.slice(0, count).join('').includes(page)).length >= count;
  return choose([...lettersOf(state)], layers.length)
    .filter((cache) => layers.every((_, index) => holdsEnough(cache, index + 1)))
    .map((cache) => [cache.join(''), 0]);
}

/** The estimator once it has served the request. */
export function updatedSupport(state: KnowledgeState, request: string): Support {
  const [point, distance] = [request[0], distanceIn(state, request)];
  return supportOf(state).flatMap(([held, value]): Support =>
    held.includes(point)
      ? [[held, value]]
      : [...held].map((from) => [held.replace(from, point), value + distance(from, point)]),
  );
}

/** The row for any request: the table's own, one renamed from an interchangeable point's, or one that stays put. */
export function rowFor(table: KnowledgeTable, name: string, request: string): KnowledgeRow {
  const state = table.states[name];
  const letters = lettersOf(state);
  const group = state.alike?.find((members) => members.includes(request));
  const row = state.rows[group?.[0] ?? request];
  if (!row) return { subsequents: [name + letters], cost: '0', adjustment: '0' };
  if (!group) return row;
  const reordered = request + group.replace(request, '');
  const renamed = [...letters].map((letter) => reordered[group.indexOf(letter)] ?? letter).join('');
  return { ...row, subsequents: row.subsequents.map((subsequent) => substitute(subsequent, renamed)) };
}

export function distributionOf(state: KnowledgeState): Weighted<string>[] {
  return Object.entries(state.distribution).map(([configuration, weight]) => ({
    configuration,
    weight: new Fraction(weight),
  }));
}

export interface RowTransport extends Transport {
  sources: Weighted<string>[];
  targets: (Weighted<string> & { subsequent: number })[];
}

/** From a state's distribution to the mixture of the subsequents of a request. */
export function transportOf(table: KnowledgeTable, name: string, request: string): RowTransport {
  const { subsequents } = rowFor(table, name, request);
  const sources = distributionOf(table.states[name]);
  const targets = subsequents.flatMap((text, subsequent) =>
    distributionOf(table.states[text[0]]).map(({ configuration, weight }) => ({
      subsequent,
      configuration: substitute(configuration, text.slice(1)),
      weight: weight.div(subsequents.length),
    })),
  );
  return { sources, targets, ...minimumTransport(sources, targets, distanceIn(table.states[name], request)) };
}
