import type { Progress } from '../base/progress';
import { type Algorithm, type Guarantee, refusal, type Run, type ServerProblem } from './algorithm';
import { doubleCoverage } from './algorithms/double-coverage';
import { greedy } from './algorithms/greedy';
import { opt } from './algorithms/server-opt';
import { randomSlack } from './algorithms/random-slack';
import { workFunction } from './algorithms/work-function';
import { LIMITS } from './server-limits';
import { follow } from './tasks/task-follower';
import { lookahead, taskGreedy } from './tasks/task-lookahead';
import { taskOpt } from './tasks/task-opt';
import type { TaskSystem } from './tasks/task-system';

/** The algorithms for one kind of problem. */
export interface Registry<Problem> {
  /** The kind of problem, as it reads after "for". */
  subject: string;
  /** One with a parameter is listed with 1. */
  listed: readonly Algorithm<Problem>[];
  find(id: string): Algorithm<Problem> | undefined;
}

export const SERVER_ALGORITHMS = registry<ServerProblem>('the k-server problem', [
  opt,
  greedy,
  doubleCoverage,
  workFunction,
  randomSlack,
]);

export const TASK_ALGORITHMS = registry<TaskSystem>('task systems', [taskOpt, taskGreedy, lookahead, follow]);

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

export function bind<Problem>(registry: Registry<Problem>, id: string, problem: Problem): Contender | undefined {
  const algorithm = registry.find(id);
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

const OPT_ALIASES = ['optimal', 'min'];

type Entry<Problem> = Algorithm<Problem> | ((depth: number) => Algorithm<Problem>);

function registry<Problem>(subject: string, entries: Entry<Problem>[]): Registry<Problem> {
  const withDepth = (depth: number) => entries.map((entry) => (typeof entry === 'function' ? entry(depth) : entry));
  return {
    subject,
    listed: withDepth(1),
    find(id) {
      const depth = Number(/:(\d+)$/.exec(id)?.[1] ?? 0);
      const wanted = OPT_ALIASES.includes(id.toLowerCase()) ? 'opt' : id.toLowerCase();
      return depth > LIMITS.lookahead ? undefined : withDepth(depth).find((known) => known.id === wanted);
    },
  };
}
