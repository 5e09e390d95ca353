import { startLayers } from '../../paging/start';
import { missChances, total } from '../miss-chances';
import { fullCache } from './position';
import type { StateGraph } from './state-graph';
import { roundOf, type Witness } from './witness';
import type { Cycle } from './worst-cycle';

export const REPLAYED_TURNS = 200;
const LONGEST_SEARCH_FOR_A_CYCLE = 400;

/**
 * The graph of a sketch is a guess, so its cycle only suggests requests. They are replayed on the policy itself, and
 * the witness has the costs of that replay. There is none unless the later half of the turns all cost the same.
 */
export function observedWitness(graph: StateGraph, worst: Cycle): Witness | undefined {
  const { policy, cacheSize, rules } = graph;
  const suggested = suggestedRequests(graph, worst);
  if (!suggested) return undefined;
  const { prefix, cycle } = suggested;
  const requests = Int32Array.from([prefix, ...new Array<number[]>(REPLAYED_TURNS).fill(cycle)].flat());
  const instance = { ...fullCache(cacheSize), requests };
  const layers = startLayers({ ...instance, cacheSize: rules.optSize ?? cacheSize });
  const steps = missChances(policy, instance).map((miss, index) => ({
    page: requests[index] + 1,
    miss,
    optPays: layers.request(requests[index]),
  }));
  const turns = Array.from({ length: REPLAYED_TURNS }, (_, turn) => {
    const round = steps.slice(prefix.length + turn * cycle.length, prefix.length + (turn + 1) * cycle.length);
    const misses = total(round.map(({ miss }) => miss)).toFraction();
    return { round, misses, optMisses: round.filter(({ optPays }) => optPays).length };
  });
  const { round, misses, optMisses } = turns[REPLAYED_TURNS - 1];
  const unsettled = turns.findLastIndex((turn) => turn.misses !== misses || turn.optMisses !== optMisses) + 1;
  if (unsettled > REPLAYED_TURNS / 2 || misses === '0') return undefined;
  return {
    initial: Array.from(instance.initial, (page) => page + 1),
    prefix: steps.slice(0, prefix.length + unsettled * cycle.length).map(({ page }) => page),
    cycle: round.map(({ page }) => page),
    misses,
    optMisses,
    round: round.map((step) => ({ ...step, miss: step.miss.toFraction() })),
  };
}

/** Goes round the cycle until the pages' names come back. */
function suggestedRequests(graph: StateGraph, worst: Cycle) {
  const round = roundOf(graph, worst);
  const requests = [...graph.paths[round[0].from]];
  const lengthAt = new Map<string, number>();
  let position = graph.positionAfter(requests);
  while (!lengthAt.has(position.keyWithPages)) {
    lengthAt.set(position.keyWithPages, requests.length);
    for (const { move } of round) {
      if (move >= position.moves.length || requests.length > LONGEST_SEARCH_FOR_A_CYCLE) return undefined;
      requests.push(position.moves[move].page);
      position = graph.positionAfter(requests);
    }
  }
  const cycle = requests.splice(lengthAt.get(position.keyWithPages) ?? 0);
  return { prefix: requests, cycle };
}
