import type { Algorithm, ServerProblem, Step } from '../algorithm';
import { type Metric, type Place, spread } from '../metrics/metric';
import { recordRun } from '../schedule';

/**
 * Every server with no other between it and the request moves toward it, all at one speed, until one arrives
 * (Chrobak, Karloff, Payne and Vishwanathan on the line; Chrobak and Larmore on trees).
 */
export const doubleCoverage: Algorithm<ServerProblem> = {
  id: 'double-coverage',
  description: 'On a line or a tree, moves all servers next to the request toward it at one speed.',
  competitiveRatio: 'k',
  guarantee: ({ metric, servers }) => ({ ratio: servers.length, against: 'opt', additive: spread(metric, servers) }),
  refuses: ({ metric }) =>
    metric.toward
      ? undefined
      : `double-coverage needs @metric line or tree: it stops servers along the one path to a request, which a ${metric.kind} metric does not define.`,
  limit: {
    measure: 'requests × servers²',
    size: ({ requests, servers }) => requests.length * servers.length ** 2,
    most: 50_000_000,
  },
  run(problem, progress) {
    const { metric, requests } = problem;
    const step: Step = (servers, request) => {
      let cost = 0;
      travels(metric, servers, requests[request]).forEach((length, server) => {
        if (length > 0 && metric.toward) servers[server] = metric.toward(servers[server], requests[request], length);
        cost += length;
      });
      return cost;
    };
    return recordRun(problem, step, progress);
  },
};

/**
 * How far each server goes. It stops when one that is ahead of it reaches the junction of their two paths. If that one
 * is itself stopped on the way, whichever stopped it reaches the junction sooner, so the least of these times is right.
 */
function travels(metric: Metric, servers: readonly Place[], point: Place): number[] {
  const distances = servers.map((place) => metric.distance(point, place));
  return distances.map((distance, server) => {
    let length = distance;
    for (let other = 0; other < servers.length && length > 0; other++) {
      const isAhead = distances[other] < distance || (distances[other] === distance && other < server);
      if (!isAhead) continue;
      length = Math.min(length, (distances[other] + metric.distance(servers[server], servers[other]) - distance) / 2);
    }
    return length;
  });
}
