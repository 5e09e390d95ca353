// The diffuse adversary that is worst for any deterministic policy. A state is the policy's memory with the layers.
import type Fraction from 'fraction.js';
import { partOf, type Progress } from '../../base/progress';
import { NotExact } from '../../paging/policy';
import { PAGE_COUNT, type Move, type Position } from '../ratio/position';
import { MAX_RATIO_K } from '../ratio/reach';
import { StateGraph } from '../ratio/state-graph';
import type { Explorable } from '../ratio/subject';
import { offsetFunctionCount } from './adversary';
import { worstStrategy, type Solution } from './decision-problem';
import { pagesFrom, type Play } from './diffuse-strategy';

export interface Solved {
  /** `Infinity` when it is unbounded. */
  ratio: number;
  states: number;
  play: Play;
}

/** Throws `NotExact` if that would take more than `mostWork`, in about nanoseconds. */
export function jointAdversary(
  policy: Explorable,
  k: number,
  epsilon: Fraction,
  mostWork: number,
  progress: Progress,
): Solved {
  const totalMass = epsilon.inverse().valueOf();
  const graph = explore(policy, k, Math.ceil(totalMass), mostWork, partOf(progress, 0, 2));
  const solution = worstStrategy(graph.edges, { totalMass, mostWork: 4 * mostWork }, partOf(progress, 1, 2));
  return { ratio: Number(solution.ratio.toFixed(9)), states: graph.paths.length, play: playOf(graph, solution) };
}

/**
 * The graph grows a page at a time toward the `spread` pages that the adversary must use. Each stage gets the share of
 * the work that it has of the offset functions, so too large a case shows itself early.
 */
function explore(policy: Explorable, k: number, spread: number, mostWork: number, progress: Progress): StateGraph {
  const endless = policy.sketchAfter ? '. If it keeps counts or times, its states never repeat at any size' : '';
  const tooMany = new NotExact(`it has too many states; take a smaller k or a larger ε${endless}`);
  if (k > MAX_RATIO_K || k + spread >= PAGE_COUNT) throw tooMany;
  const graph = new StateGraph(policy, k, { capFor: (position, move) => k + spreadNeeding(position, move) });
  for (let stage = 1; stage <= spread; stage++) {
    const budget = (mostWork * offsetFunctionCount(k, stage)) / offsetFunctionCount(k, spread);
    if (!graph.widen((work) => (progress(Math.min(1, work / mostWork)), work < budget))) throw tooMany;
  }
  return graph;
}

/**
 * The policy cannot tell a new page from one of the support that it has forgotten, and the latter costs OPT no more,
 * now or later. So new pages are needed only when those cannot take all the mass. That makes the states finite, and
 * takes nothing from the adversary.
 */
function spreadNeeding({ layers, remembered }: Position, { alike }: Move): number {
  return alike.length > 0 ? 0 : layers.flat().filter((page) => !remembered.includes(page)).length + 1;
}

function playOf(graph: StateGraph, { start, strategy }: Solution): Play {
  return {
    start,
    successors: (state) => strategy[state].map(({ to }) => to),
    describe(state) {
      const position = graph.positionAfter(graph.paths[state]);
      const known = new Set(position.moves.flatMap(({ alike }) => alike));
      const history = [...pagesFrom(0, graph.cacheSize), ...graph.paths[state]];
      const byRecency = [...new Set(history.reverse())].filter((page) => known.has(page));
      const named = (pages: number[]) => pages.map((page) => byRecency.indexOf(page) + 1);
      return {
        layers: position.layers.map(named),
        cache: named(position.remembered.filter((page) => position.missChance(page).equals(0))),
        options: strategy[state].map(({ move, mass, to }) => {
          const { alike, optPays } = position.moves[move];
          const pages =
            alike.length > 0 ? named(alike).sort((a, b) => a - b) : pagesFrom(known.size + 1, Math.ceil(mass));
          return { pages, mass, optPays, to };
        }),
      };
    },
  };
}
