import fc from 'fast-check';
import { ignoreProgress } from '../../../src/base/progress';
import { GraphMetric } from '../../../src/servers/metrics/graph';
import { LINE, uniformMetric } from '../../../src/servers/metrics/metric';
import { TreeMetric } from '../../../src/servers/metrics/tree';
import { SERVER_ALGORITHMS, TASK_ALGORITHMS } from '../../../src/servers/built-in-algorithms';

export function check(arbitrary, assertion, numRuns = 300) {
  fc.assert(
    fc.property(arbitrary, (value) => void assertion(value)),
    { seed: 8, numRuns },
  );
}

export function run(id, problem) {
  const result = ('tasks' in problem ? TASK_ALGORITHMS : SERVER_ALGORITHMS).find(id).run(problem, ignoreProgress);
  const configurations = [...result.configurations(0, problem.requests.length)];
  const total = result.costs.reduce((sum, cost) => sum + cost, 0);
  return { ...result, total, configurations, places: configurations.map(([first]) => first.places) };
}

export function problemOn(metric, servers, requests) {
  return { metric, servers, requests: Float64Array.from(requests), distinct: new Set(requests).size };
}

const between = (min, max) => fc.integer({ min, max });
const upTo = (count) => Array.from({ length: count }, (_, i) => i);

// Lengths are small, so that ties are common.
export function trees(most, shortest = 0) {
  return fc
    .array(fc.tuple(fc.nat(), between(shortest, 4)), { minLength: 1, maxLength: most - 1, size: 'max' })
    .map((links) => {
      const count = links.length + 1;
      const edges = links.map(([parent, length], i) => ({ from: i + 1, to: parent % (i + 1), length }));
      return { count, edges, points: upTo(count), metric: new TreeMetric(count, edges) };
    });
}

export function graphs(most) {
  return fc.tuple(trees(most), fc.array(fc.tuple(fc.nat(), fc.nat(), between(1, 5)))).map(([tree, links]) => {
    const { count } = tree;
    const edges = [...tree.edges, ...links.map(([a, b, length]) => ({ from: a % count, to: b % count, length }))];
    return { ...tree, edges, metric: new GraphMetric(count, edges) };
  });
}

export const lines = (most) =>
  fc
    .uniqueArray(between(-most, most), { minLength: 2, maxLength: most, size: 'max' })
    .map((points) => ({ points, metric: LINE }));

export const uniforms = (most) => between(2, most).map((count) => ({ points: upTo(count), metric: uniformMetric(1) }));

export const spaces = (most) => fc.oneof(lines(most), uniforms(most), trees(most), graphs(most));

export function problems(space, { servers: [fewest, most], requests }) {
  return space.chain((chosen) => {
    const point = fc.constantFrom(...chosen.points);
    return fc
      .tuple(
        fc.array(point, { minLength: fewest, maxLength: most }),
        fc.array(point, { maxLength: requests, size: 'max' }),
      )
      .map(([servers, sequence]) => ({ ...chosen, ...problemOn(chosen.metric, servers, sequence) }));
  });
}

export function taskSystems(mostStates, mostRequests) {
  return spaces(mostStates).chain(({ metric, points }) => {
    const task = fc
      .tuple(fc.subarray(points, { minLength: 1 }), fc.infiniteStream(between(0, 6)))
      .map(([states, costs]) => ({
        states: Float64Array.from(states),
        costs: Float64Array.from(states, () => costs.next().value),
      }));
    return fc
      .tuple(fc.constantFrom(...points), fc.array(task, { maxLength: mostRequests, size: 'max' }))
      .map(([start, tasks]) => ({ metric, servers: [start], tasks, requests: Int32Array.from(tasks.keys()) }));
  });
}
