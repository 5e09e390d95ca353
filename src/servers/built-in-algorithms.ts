import { Catalog } from '../base/catalog';
import type { Progress } from '../base/progress';
import { refusal, type Algorithm, type Guarantee, type Run, type ServerProblem, type Sampler } from './algorithm';
import { doubleCoverage } from './algorithms/double-coverage';
import { greedy } from './algorithms/greedy';
import { optimalOnline } from './algorithms/optimal-online';
import { randomSlack } from './algorithms/random-slack';
import { crossPolytopeOrder2, serverKnowledge } from './algorithms/server-knowledge';
import { opt } from './algorithms/server-opt';
import { workFunction } from './algorithms/work-function';
import { LIMITS } from './server-limits';
import { follow } from './tasks/task-follower';
import { lookahead, taskGreedy } from './tasks/task-lookahead';
import { taskOpt } from './tasks/task-opt';
import type { TaskSystem } from './tasks/task-system';

export const SERVER_ALGORITHMS = new Catalog<Algorithm<ServerProblem>>(
  [opt, greedy, doubleCoverage, workFunction, randomSlack, serverKnowledge, crossPolytopeOrder2, optimalOnline],
  LIMITS.lookahead,
);

export const TASK_ALGORITHMS = new Catalog<Algorithm<TaskSystem>>(
  [taskOpt, taskGreedy, lookahead, follow],
  LIMITS.lookahead,
);

/** An algorithm together with the problem that it is to solve. */
export interface Contender {
  id: string;
  isRandomized: boolean;
  isExtra: boolean;
  /** Whether it is defined for the problem, whatever its size. */
  applies: boolean;
  /** Why it cannot run, if it cannot. */
  refusal?: string;
  guarantee?: Guarantee;
  run(progress: Progress, budget?: number): Run;
  sampler?: Sampler;
}

export function bind<Problem>(
  catalog: Catalog<Algorithm<Problem>>,
  id: string,
  problem: Problem,
): Contender | undefined {
  const algorithm = catalog.find(id);
  if (!algorithm) return undefined;
  return {
    id: algorithm.id,
    isRandomized: algorithm.isRandomized ?? false,
    isExtra: algorithm.isExtra?.(problem) ?? false,
    get applies() {
      return algorithm.refuses?.(problem) === undefined;
    },
    get refusal() {
      return refusal(algorithm, problem);
    },
    get guarantee() {
      return algorithm.guarantee?.(problem);
    },
    run: (progress, budget) => algorithm.run(problem, progress, budget),
    sampler: algorithm.sampler?.(problem),
  };
}
