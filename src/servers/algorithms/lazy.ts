import type { Progress } from '../../base/progress';
import type { Run, ServerProblem, Step } from '../algorithm';
import type { Place } from '../metrics/metric';
import { recordRun } from '../schedule';

/** Runs an algorithm that answers each request (from 0) by choosing one server to send there. */
export function recordLazyRun(
  problem: ServerProblem,
  choose: (servers: readonly Place[], request: number) => number,
  progress: Progress,
): Run {
  const step: Step = (servers, request) => {
    const server = choose(servers, request);
    const cost = problem.metric.distance(servers[server], problem.requests[request]);
    servers[server] = problem.requests[request];
    return cost;
  };
  return recordRun(problem, step, progress);
}
