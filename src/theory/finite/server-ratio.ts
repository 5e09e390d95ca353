// The competitive ratio of a deterministic server algorithm on a finite metric. A state is where its servers stand,
// with OPT's offset function. That is all that any of them remembers, so the ratio is that of the worst cycle.
import Fraction from 'fraction.js';
import { InputError } from '../../base/diagnostic';
import { count } from '../../base/figures';
import { ignoreProgress, type Progress } from '../../base/progress';
import type { Algorithm, ServerProblem } from '../../servers/algorithm';
import { opt } from '../../servers/algorithms/server-opt';
import {
  checkMorePointsThanServers,
  finiteSpaceOf,
  TooLarge,
  type FiniteSpace,
} from '../../servers/finite/finite-space';
import { Configurations, type WorkValues } from '../../servers/finite/server-configurations';
import type { Place } from '../../servers/metrics/metric';
import { placesAfter } from '../../servers/schedule';
import type { Edge } from '../ratio/state-graph';
import { worstCycle } from '../ratio/worst-cycle';

/** In requests replayed and edges made. */
const MOST_WORK = 2_000_000;
const WORK_OF_A_REPLAY = 10;

export interface WorstCase {
  /** The prefix, and then the cycle again and again. */
  prefix: Place[];
  cycle: Place[];
  /** Of one turn, in the metric's units. */
  cost: number;
  optCost: number;
  points: number;
  states: number;
  transitions: number;
}

export function worstCase(algorithm: Algorithm<ServerProblem>, problem: ServerProblem, progress: Progress): WorstCase {
  if (algorithm.isRandomized || algorithm === opt)
    throw new InputError(
      `${algorithm.id} is not a deterministic online algorithm, so its ratio cannot be computed this way.`,
    );
  const refusal = algorithm.refuses?.(problem);
  if (refusal) throw new InputError(refusal);
  const space = finiteSpaceOf(problem);
  checkMorePointsThanServers(space, problem.servers.length);
  const { paths, moves } = explore(algorithm, problem, space, progress);

  // The search lets OPT pay 1 on an edge, so a dearer request becomes a chain of edges.
  let nodeCount = paths.length;
  const edges = moves.flatMap(({ from, to, cost, paid }, move): Edge[] => {
    const nodes = [from, ...Array.from({ length: Math.max(0, paid - 1) }, () => nodeCount++), to];
    return nodes.slice(1).map((next, link) => ({
      from: nodes[link],
      to: next,
      move,
      cost: new Fraction(link === 0 ? cost : 0),
      optPays: paid > 0,
    }));
  });
  const turn = (worstCycle(edges, nodeCount)?.edges ?? []).flatMap(({ from, move }) =>
    from < paths.length ? moves[move] : [],
  );
  const entry = turn.reduce((best, { from }, index) => (from < turn[best].from ? index : best), 0);
  return {
    prefix: paths[turn[entry].from],
    cycle: [...turn.slice(entry), ...turn.slice(0, entry)].map(({ place }) => place),
    cost: turn.reduce((sum, { cost }) => sum + cost, 0),
    optCost: space.unit * turn.reduce((sum, { paid }) => sum + paid, 0),
    points: space.places.length,
    states: paths.length,
    transitions: moves.length,
  };
}

function explore(algorithm: Algorithm<ServerProblem>, problem: ServerProblem, space: FiniteSpace, progress: Progress) {
  const start = problem.servers.map(space.pointOf);
  const configurations = Configurations.from(space.distances, start);
  const states: { path: Place[]; offsets: WorkValues }[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (path: Place[], servers: readonly Place[], offsets: WorkValues) => {
    const key = `${servers.join()} ${offsets.join()}`;
    if (!numbers.has(key)) numbers.set(key, states.push({ path, offsets }) - 1);
    return numbers.get(key) ?? 0;
  };
  numberOf([], problem.servers, configurations.cone(start));

  const moves = [];
  let work = 0;
  for (const [from, state] of states.entries()) {
    for (const [point, place] of space.places.entries()) {
      const path = [...state.path, place];
      const run = algorithm.run({ ...problem, requests: Float64Array.from(path) }, ignoreProgress);
      const { offsets, paid } = configurations.update(state.offsets, point);
      moves.push({
        from,
        to: numberOf(path, placesAfter(run, path.length), offsets),
        place,
        cost: run.costs[path.length - 1],
        paid,
      });
      work += WORK_OF_A_REPLAY + path.length + paid;
    }
    if (work > MOST_WORK)
      throw new TooLarge(`at least ${count(states.length)} states on ${space.places.length} points`);
    progress(work / MOST_WORK);
  }
  return { paths: states.map(({ path }) => path), moves };
}
