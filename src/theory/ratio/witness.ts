import Fraction from 'fraction.js';
import type { Edge, StateGraph } from './state-graph';
import type { Cycle } from './worst-cycle';

/** The prefix, and then the cycle again and again. Pages are numbered from 1. */
export interface Witness {
  /** Most recent first. */
  initial: number[];
  prefix: number[];
  cycle: number[];
  /** The policy's expected misses in one turn of the cycle, as a fraction. */
  misses: string;
  optMisses: number;
  /** The first requests of the cycle, which the others repeat under other names. */
  round: WitnessStep[];
}

export interface WitnessStep {
  page: number;
  /** The probability of a miss, as a fraction. */
  miss: string;
  optPays: boolean;
}

/**
 * A cycle of the graph comes back to its state with the pages renamed. Going round until the names come back too
 * gives requests that can be repeated as they stand. Their cost is measured afresh on the policy.
 */
export function witnessOf(graph: StateGraph, worst: Cycle): Witness {
  const { policy, cacheSize } = graph;
  const round = roundOf(graph, worst);
  const path = graph.paths[round[0].from];

  const requests = [...path];
  const steps: WitnessStep[] = [];
  const stepsBefore = new Map<string, number>();
  let position = graph.positionAfter(requests);
  while (!stepsBefore.has(position.keyWithPages)) {
    stepsBefore.set(position.keyWithPages, steps.length);
    for (const { move, cost } of round) {
      const { page, optPays } = position.moves[move];
      if (!position.missChance(page).equals(cost)) throw new Error(`${policy.id} does not follow its state graph`);
      steps.push({ page: page + 1, miss: cost.toFraction(), optPays });
      requests.push(page);
      position = graph.positionAfter(requests);
    }
  }
  const cycle = steps.splice(stepsBefore.get(position.keyWithPages) ?? 0);
  return {
    initial: Array.from({ length: cacheSize }, (_, index) => cacheSize - index),
    prefix: [...path.map((page) => page + 1), ...steps.map(({ page }) => page)],
    cycle: cycle.map(({ page }) => page),
    misses: cycle.reduce((sum, { miss }) => sum.add(miss), new Fraction(0)).toFraction(),
    optMisses: cycle.filter(({ optPays }) => optPays).length,
    round: cycle.slice(0, round.length),
  };
}

/** The cycle's edges, from the state that is quickest to reach. */
export function roundOf({ paths }: StateGraph, { edges }: Cycle): Edge[] {
  const lengthTo = ({ from }: Edge) => paths[from].length;
  const entry = edges.reduce((best, edge, index) => (lengthTo(edge) < lengthTo(edges[best]) ? index : best), 0);
  return [...edges.slice(entry), ...edges.slice(0, entry)];
}
