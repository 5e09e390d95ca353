import { ignoreProgress } from '../../base/progress';
import type { Algorithm } from '../algorithm';
import { followedBy, recordOutlookRun, type Task, taskAt, type TaskSystem, widestTask } from './task-system';

/** Dynamic programming from the last task back to the first. */
export const taskOpt: Algorithm<TaskSystem> = {
  id: 'opt',
  aliases: ['optimal', 'min'],
  description: 'The cheapest schedule, found offline by dynamic programming.',
  competitiveRatio: '1',
  limit: {
    measure: 'requests × states²',
    size: (system) => system.requests.length * widestTask(system) ** 2,
    most: 300_000_000,
  },
  run(system, progress) {
    const count = system.requests.length;
    const outlooks = new Array<Task>(count);
    for (let request = count - 1; request >= 0; request--) {
      if (request % 16 === 0) progress(1 - request / count);
      const task = taskAt(system, request);
      outlooks[request] = request === count - 1 ? task : followedBy(system.metric, task, outlooks[request + 1]);
    }
    return recordOutlookRun(system, (request) => outlooks[request], ignoreProgress);
  },
};
