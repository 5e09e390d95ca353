import { finiteSpaceOf, TooLarge } from '../../servers/finite/finite-space';
import { Configurations } from '../../servers/finite/server-configurations';
import type { WorkValue } from './server-results';
import type { ServerSetup } from './server-setup';

const MOST_REQUESTS = 2500;

/** The work function after a request, counted from 1, if the trace is small. */
export function workValuesAt({ problem, space }: ServerSetup, request: number): WorkValue[] | undefined {
  if ('tasks' in problem || problem.requests.length > MOST_REQUESTS) return undefined;
  try {
    const { places, distances, unit, pointOf } = finiteSpaceOf(problem);
    const start = problem.servers.map(pointOf);
    const configurations = Configurations.from(distances, start);
    let [values, least] = [configurations.cone(start), 0];
    for (const place of problem.requests.subarray(0, request)) {
      const { offsets, paid } = configurations.update(values, pointOf(place));
      [values, least] = [offsets, least + paid];
    }
    return configurations.all
      .map((points, number) => ({
        servers: points.map((point) => space.nameOf(places[point])),
        value: space.units.value(unit * (least + values[number])),
      }))
      .sort((a, b) => a.value - b.value);
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}
