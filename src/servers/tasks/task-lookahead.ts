import type { Algorithm } from '../algorithm';
import { followedBy, recordOutlookRun, taskAt, type TaskSystem, widestTask } from './task-system';

/** Takes the first step of a cheapest way to serve this task and the next `depth`. */
export function lookahead(depth: number): Algorithm<TaskSystem> {
  return {
    id: `lookahead:${depth}`,
    description: 'Takes the first step of the cheapest way to serve this task and the next ℓ.',
    competitiveRatio: 'unbounded',
    limit: {
      measure: 'requests × ℓ × (states + 5)²',
      // The 5 stands for what a step costs however few states it has.
      size: (system) =>
        system.requests.length * Math.min(depth, system.requests.length) * (widestTask(system) + 5) ** 2,
      most: 300_000_000,
    },
    run(system, progress) {
      const outlook = (request: number) => {
        let seen = Math.min(request + depth, system.requests.length - 1);
        let rest = taskAt(system, seen);
        while (--seen >= request) rest = followedBy(system.metric, taskAt(system, seen), rest);
        return rest;
      };
      return recordOutlookRun(system, outlook, progress);
    },
  };
}

export const taskGreedy: Algorithm<TaskSystem> = {
  ...lookahead(0),
  id: 'greedy',
  description: 'Serves each task as cheaply as it can, the move included.',
  limit: undefined,
};
