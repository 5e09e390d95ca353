// Knowledge states for two servers whose points are all one or two units apart.
import Fraction from 'fraction.js';
import type { KnowledgeTable } from '../../knowledge/knowledge-table';
import type { Algorithm, ServerProblem } from '../algorithm';
import { CROSS_POLYTOPE, CROSS_POLYTOPE_ORDER_2 } from '../knowledge/cross-polytope-tables';
import { KnowledgeDistribution, knowledgeStep } from '../knowledge/knowledge-distribution';
import { oneTwoSpaceOf, startState } from '../knowledge/one-two-space';
import { ONE_TWO } from '../knowledge/one-two-table';
import { expectedRun } from '../randomized-runs';

const ORDER_2 = 'cross-polytope-order2';

export const serverKnowledge = knowledgeAlgorithm({
  id: 'knowledge',
  description: 'For two servers at distances u and 2u: the best ratio for such spaces, by knowledge states.',
  competitiveRatio: CROSS_POLYTOPE.ratio,
});

export const crossPolytopeOrder2 = knowledgeAlgorithm({
  id: ORDER_2,
  description: 'For two servers on a cross polytope: four knowledge states, each of at most three points.',
  competitiveRatio: CROSS_POLYTOPE_ORDER_2.ratio,
});

export function tableOf(id: string, problem: ServerProblem): KnowledgeTable {
  if (id === ORDER_2) return CROSS_POLYTOPE_ORDER_2;
  return oneTwoSpaceOf(problem)?.isCrossPolytope ? CROSS_POLYTOPE : ONE_TWO;
}

function knowledgeAlgorithm(words: {
  id: string;
  description: string;
  competitiveRatio: string;
}): Algorithm<ServerProblem> {
  const { id } = words;
  return {
    ...words,
    isRandomized: true,
    isExtra: () => true,
    guarantee(problem) {
      const [{ ratio, states }, space] = [tableOf(id, problem), oneTwoSpaceOf(problem)];
      const start = space && startState(space, problem.servers);
      const additive = start ? new Fraction(states[start.kind].potential).mul(space.unit).valueOf() : 0;
      return { ratio: new Fraction(ratio).valueOf(), fraction: ratio, against: 'opt', additive };
    },
    refuses(problem) {
      if (problem.servers.length !== 2)
        return `${id} is defined for two servers, and this trace has ${problem.servers.length}.`;
      const space = oneTwoSpaceOf(problem);
      if (!space) return `${id} needs all starting and requested points to be u or 2u apart, for one length u.`;
      return id === ORDER_2 && !space.isCrossPolytope
        ? `${id} needs a cross polytope, where no point has two others at the longer distance.`
        : undefined;
    },
    run(problem, progress, budget) {
      const start = () => new KnowledgeDistribution(problem, tableOf(id, problem));
      const knowledge = (request: number) => {
        const replay = start();
        problem.requests.subarray(0, request).forEach((point) => replay.serve(point));
        return replay;
      };
      const { finished, ...run } = expectedRun(problem, start, progress, budget);
      return { ...run, fraction: finished.total, knowledge };
    },
    sampler: (problem) => (random) => knowledgeStep(problem, tableOf(id, problem), random),
  };
}
