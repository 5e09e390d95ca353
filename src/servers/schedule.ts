import type { Progress } from '../base/progress';
import type { Run, Step } from './algorithm';
import type { Place } from './metrics/metric';

interface Start {
  servers: readonly Place[];
  requests: { length: number };
}

/** Runs a deterministic algorithm and keeps every position. */
export function recordRun({ servers: start, requests }: Start, step: Step, progress: Progress): Run {
  const count = start.length;
  const servers = [...start];
  const costs = new Float64Array(requests.length);
  const history = new Float64Array((requests.length + 1) * count);
  history.set(servers);
  for (let request = 0; request < requests.length; request++) {
    if (request % 16 === 0) progress(request / requests.length);
    costs[request] = step(servers, request);
    history.set(servers, (request + 1) * count);
  }
  return recordedRun(costs, history);
}

/** @param history The servers' places at the start, and then after each request. */
export function recordedRun(costs: Float64Array, history: Float64Array): Run {
  const count = history.length / (costs.length + 1);
  return {
    costs,
    history,
    *configurations(first, last) {
      for (let request = first; request <= last; request++) {
        yield [{ places: [...history.subarray(request * count, (request + 1) * count)], probability: 1 }];
      }
    },
  };
}

/** Where a deterministic run's servers stand after a request; request 0 is the start. */
export function placesAfter(run: Run, request: number): Place[] {
  const [[{ places }]] = run.configurations(request, request);
  return places;
}
