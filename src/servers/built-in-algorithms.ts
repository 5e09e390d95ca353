import { Catalog } from '../base/catalog';
import type { Progress } from '../base/progress';
import { refusal, type Algorithm, type Guarantee, type Run, type ServerProblem } from './algorithm';
import { doubleCoverage } from './algorithms/double-coverage';
import { greedy } from './algorithms/greedy';
import { randomSlack } from './algorithms/random-slack';
import { opt } from './algorithms/server-opt';
import { workFunction } from './algorithms/work-function';
import { LIMITS } from './server-limits';
import { follow } from './tasks/task-follower';
import { lookahead, taskGreedy } from './tasks/task-lookahead';
import { taskOpt } from './tasks/task-opt';
import type { TaskSystem } from './tasks/task-system';

export const SERVER_ALGORITHMS = new Catalog<Algorithm<ServerProblem>>(
  [opt, greedy, doubleCoverage, workFunction, randomSlack],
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
  /** Whether it is defined for the problem, whatever its size. */
  applies: boolean;
  /** Why it cannot run, if it cannot. */
  refusal?: string;
  guarantee?: Guarantee;
  run(progress: Progress): Run;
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
    applies: algorithm.refuses?.(problem) === undefined,
    refusal: refusal(algorithm, problem),
    get guarantee() {
      return algorithm.guarantee?.(problem);
    },
    run: (progress) => algorithm.run(problem, progress),
  };
}
