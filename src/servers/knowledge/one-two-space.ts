import type { NamedState } from '../../knowledge/machine';
import type { ServerProblem } from '../algorithm';
import type { Place } from '../metrics/metric';

/** The starting and requested points of a problem, when any two are one or two units apart. */
export interface OneTwoSpace {
  unit: number;
  /** No point has more than one other at two units. */
  isCrossPolytope: boolean;
  isFar(a: Place, b: Place): boolean;
}

const spaces = new WeakMap<ServerProblem, OneTwoSpace | undefined>();

export function oneTwoSpaceOf(problem: ServerProblem): OneTwoSpace | undefined {
  if (!spaces.has(problem)) spaces.set(problem, measure(problem));
  return spaces.get(problem);
}

/** Every table starts in A, or in B if the servers are far apart. Servers that share a point have no state yet. */
export function startState(space: OneTwoSpace, [a, b]: readonly Place[]): NamedState | undefined {
  return a === b ? undefined : { kind: space.isFar(a, b) ? 'B' : 'A', pages: [a, b] };
}

function measure({ metric, servers, requests }: ServerProblem): OneTwoSpace | undefined {
  if (metric.kind === 'uniform') return { unit: metric.distance(0, 1), isCrossPolytope: true, isFar: () => false };
  const points = [...new Set([...servers, ...requests])];
  const lengths = new Set<number>();
  for (const [index, point] of points.entries()) {
    for (const other of points.slice(0, index)) lengths.add(metric.distance(point, other));
    if (lengths.size > 2) return undefined;
  }
  const [unit = 1, longer = 2 * unit] = [...lengths].sort((a, b) => a - b);
  if (unit === 0 || longer !== 2 * unit) return undefined;
  const isFar = (a: Place, b: Place) => metric.distance(a, b) === longer;
  return { unit, isFar, isCrossPolytope: points.every((a) => points.filter((b) => isFar(a, b)).length <= 1) };
}
