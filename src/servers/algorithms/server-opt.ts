import { ignoreProgress, type Progress } from '../../base/progress';
import type { Algorithm, ServerProblem } from '../algorithm';
import { Assignment } from '../assignment';
import { recordLazyRun } from './lazy';
import { listStops } from './stops';

/** The minimum-cost flow of Chrobak, Karloff, Payne and Vishwanathan, with one shortest path for each server. */
export const opt: Algorithm<ServerProblem> = {
  id: 'opt',
  aliases: ['optimal', 'min'],
  description: 'The cheapest schedule, found offline as a minimum-cost flow.',
  competitiveRatio: '1',
  limit: {
    measure: 'requests × servers × (distinct points + servers)',
    size: ({ requests, servers, distinct }) => requests.length * servers.length * (distinct + servers.length),
    most: 1_000_000_000,
  },
  run(problem, progress) {
    const routes = cheapestRoutes(problem, progress);
    const serverOn = problem.servers.map((_, route) => route);
    const choose = (servers: readonly number[], request: number) => {
      // Among equally cheap schedules, never send a server where one stands, nor pass over an earlier one beside it.
      const route = routes[request];
      const covering = servers.indexOf(problem.requests[request]);
      const server = covering >= 0 ? covering : servers.indexOf(servers[serverOn[route]]);
      serverOn[serverOn.indexOf(server)] = serverOn[route];
      return (serverOn[route] = server);
    };
    return recordLazyRun(problem, choose, ignoreProgress);
  },
};

/** By request, the server whose route passes through it. */
function cheapestRoutes(problem: ServerProblem, progress: Progress): Int32Array {
  const { metric, requests } = problem;
  const count = problem.servers.length;
  const { places, earliest } = listStops(problem);
  let firstStop = count - 1;
  // The rows are the requests, and then the end of each route, which may be anywhere.
  const isRequest = (row: number) => row < requests.length;
  const first = (row: number) => (isRequest(row) ? Math.max(firstStop, earliest[row]) : firstStop);
  const end = (row: number) => (isRequest(row) ? count + row : places.length);
  const [noCosts, distances] = [new Float64Array(places.length), new Float64Array(places.length)];
  const costs = (row: number) => {
    if (!isRequest(row)) return noCosts;
    for (let stop = first(row); stop < count + row; stop++)
      distances[stop] = metric.distance(requests[row], places[stop]);
    return distances;
  };
  const assignment = new Assignment({ size: places.length, costs, first, end });

  // The first server alone has no choice. Each further one takes over whatever saves the most.
  for (let row = 0; row <= requests.length; row++) assignment.addPair(row);
  for (let server = 1; server < count; server++) {
    progress(server / count);
    assignment.addColumn(--firstStop);
    assignment.addRow(requests.length + server);
  }

  const routes = new Int32Array(requests.length);
  for (let request = 0; request < requests.length; request++) {
    const stop = assignment.columnOf[request];
    routes[request] = stop < count ? count - 1 - stop : routes[stop - count];
  }
  return routes;
}
