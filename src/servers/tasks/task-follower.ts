import { partOf } from '../../base/progress';
import type { Algorithm, Step } from '../algorithm';
import { placesAfter, recordRun } from '../schedule';
import { lookahead } from './task-lookahead';
import { cheapestState, costAt, taskAt, type TaskSystem } from './task-system';

/**
 * The online algorithm of Theorem 3.1 in Koutsoupias and Papadimitriou's "Beyond competitive analysis". The tasks so
 * far decide where `lookahead:depth` stood `depth` tasks ago. It walks there, paying for the detour as in the theorem,
 * and then serves the task greedily.
 */
export function follow(depth: number): Algorithm<TaskSystem> {
  const leader = lookahead(depth);
  return {
    id: `follow:${depth}`,
    description: 'Online: goes to where lookahead:ℓ stood ℓ tasks ago, then serves the task greedily.',
    competitiveRatio: '2ℓ + 1 against lookahead:ℓ',
    guarantee: () => ({ ratio: 2 * depth + 1, against: leader.id, additive: 0 }),
    limit: leader.limit,
    run(system, progress) {
      const { metric } = system;
      const lead = leader.run(system, partOf(progress, 0, 2));
      const detour = (request: number) => placesAfter(lead, Math.max(0, request - depth))[0];
      const step: Step = (servers, request) => {
        const [from, known, task] = [servers[0], detour(request + 1), taskAt(system, request)];
        servers[0] = cheapestState(metric, known, task);
        return metric.distance(from, known) + metric.distance(known, servers[0]) + costAt(task, servers[0]);
      };
      return { ...recordRun(system, step, partOf(progress, 1, 2)), detour };
    },
  };
}
