import fc from 'fast-check';
import { choose } from '../../../src/base/combinations';
import { GraphMetric } from '../../../src/servers/metrics/graph';

export function spaceOf(distances) {
  const points = [...distances.keys()];
  const edges = choose(points, 2).map(([from, to]) => ({ from, to, length: distances[from][to] }));
  return { points, edges, metric: new GraphMetric(points.length, edges) };
}

const table = (count, unit, isFar) =>
  Array.from({ length: count }, (_, a) =>
    Array.from({ length: count }, (_, b) => (a === b ? 0 : isFar(Math.min(a, b), Math.max(a, b)) ? 2 * unit : unit)),
  );

export const crossPolytope = (count, unit = 1) => spaceOf(table(count, unit, (a, b) => (a ^ 1) === b));

export const crossPolytopes = fc
  .tuple(fc.integer({ min: 3, max: 8 }), fc.constantFrom(1, 3))
  .map(([count, unit]) => crossPolytope(count, unit));

export const oneTwoSpaces = fc
  .tuple(
    fc.integer({ min: 3, max: 7 }),
    fc.constantFrom(1, 3),
    fc.array(fc.boolean(), { minLength: 49, maxLength: 49 }),
  )
  .map(([count, unit, far]) => spaceOf(table(count, unit, (a, b) => far[7 * a + b])));

export function graphTrace(distances, servers, requests) {
  const edges = spaceOf(distances).edges.map(({ from, to, length }) => `@edge ${from} ${to} ${length}`);
  return ['@metric graph', ...edges, `@servers ${servers.join(' ')}`, requests.join(' ')].join('\n');
}
