// The two ways to follow a randomized algorithm: its whole distribution, or several concrete runs.
import type { Progress } from '../base/progress';
import { NotExact } from '../paging/policy';
import type { Configuration, Run, ServerProblem, Step } from './algorithm';
import type { Place } from './metrics/metric';

/** Where a randomized algorithm's servers may stand. */
export interface Distribution {
  /** Returns the expected cost. */
  serve(point: Place): number;
  configurations(): Configuration[];
  /** So far, in about nanoseconds. */
  readonly work?: number;
}

/** Keeps the costs and the `finished` distribution, and replays the rest when asked. */
export function expectedRun<Own extends Distribution>(
  { requests }: ServerProblem,
  start: () => Own,
  progress: Progress,
  budget = Infinity,
): Run & { finished: Own } {
  const distribution = start();
  const costs = requests.map((point, request) => {
    if (request % 16 === 0) progress(request / requests.length);
    if ((distribution.work ?? 0) > budget) throw new NotExact('the exact expectation would take too long');
    return distribution.serve(point);
  });
  return {
    costs,
    finished: distribution,
    *configurations(first, last) {
      const replay = start();
      for (let request = 0; request <= last; request++) {
        if (request > 0) replay.serve(requests[request - 1]);
        if (request >= first) yield replay.configurations();
      }
    },
  };
}

/** The mean of the runs that `start` gives, and each one's total. */
export function sampledRun(
  problem: ServerProblem,
  start: () => Step[],
  progress: Progress,
): Run & { runTotals: number[] } {
  const { finished, ...run } = expectedRun(problem, () => new Sample(problem, start()), progress);
  return { ...run, runTotals: finished.runs.map(({ total }) => total) };
}

class Sample implements Distribution {
  readonly runs: { step: Step; places: Place[]; total: number }[];
  private served = 0;

  constructor({ servers }: ServerProblem, steps: Step[]) {
    this.runs = steps.map((step) => ({ step, places: [...servers], total: 0 }));
  }

  serve(): number {
    let sum = 0;
    for (const run of this.runs) {
      const cost = run.step(run.places, this.served);
      run.total += cost;
      sum += cost;
    }
    this.served++;
    return sum / this.runs.length;
  }

  configurations(): Configuration[] {
    return merged(this.runs.map(({ places }) => ({ places, probability: 1 })));
  }
}

/** Joins those that hold the same places, in any order, and scales the probabilities to add up to 1. */
export function merged(configurations: readonly Configuration[]): Configuration[] {
  const byPlaces = new Map<string, Configuration>();
  let total = 0;
  for (const { places, probability } of configurations) {
    const key = places.toSorted((a, b) => a - b).join();
    const known = byPlaces.get(key);
    if (known) known.probability += probability;
    else byPlaces.set(key, { places: [...places], probability });
    total += probability;
  }
  return [...byPlaces.values()].map(({ places, probability }) => ({ places, probability: probability / total }));
}
