import type { Progress } from '../../base/progress';
import type { Run, Step } from '../algorithm';
import type { Metric, Place } from '../metrics/metric';
import { recordRun } from '../schedule';

/** A metrical task system: one server, which may move before each task and then pays the task's cost where it stands. */
export interface TaskSystem {
  metric: Metric;
  /** Where the server starts. */
  servers: readonly [Place];
  tasks: readonly Task[];
  /** Indexes into `tasks`. */
  requests: Int32Array;
}

/** The states at which a task's cost is finite, at least one, in the order that breaks ties. */
export interface Task {
  states: Float64Array;
  costs: Float64Array;
}

export function taskAt({ tasks, requests }: TaskSystem, request: number): Task {
  return tasks[requests[request]];
}

export function costAt({ states, costs }: Task, state: Place): number {
  return costs[states.indexOf(state)] ?? Infinity;
}

/** The most states at which one task can be served. */
export function widestTask({ tasks }: TaskSystem): number {
  return tasks.reduce((most, { states }) => Math.max(most, states.length), 0);
}

/** The state that minimises the distance to it plus its cost. Ties go to the nearest, and then to the first. */
export function cheapestState(metric: Metric, from: Place, { states, costs }: Task): Place {
  let [best, bestTotal, bestDistance] = [0, Infinity, Infinity];
  for (let index = 0; index < states.length; index++) {
    const distance = metric.distance(from, states[index]);
    const total = distance + costs[index];
    if (total < bestTotal || (total === bestTotal && distance < bestDistance)) {
      [best, bestTotal, bestDistance] = [index, total, distance];
    }
  }
  return states[best];
}

/** The task with each state's cost raised by the cheapest way to go on from there and serve `next`. */
export function followedBy(metric: Metric, task: Task, next: Task): Task {
  const costs = task.costs.map((cost, index) => {
    let onward = Infinity;
    for (let other = 0; other < next.states.length; other++) {
      onward = Math.min(onward, metric.distance(task.states[index], next.states[other]) + next.costs[other]);
    }
    return cost + onward;
  });
  return { states: task.states, costs };
}

/** Runs an algorithm that goes straight to the state that is cheapest in its outlook on each request (from 0). */
export function recordOutlookRun(system: TaskSystem, outlook: (request: number) => Task, progress: Progress): Run {
  const step: Step = (servers, request) => {
    const [from] = servers;
    servers[0] = cheapestState(system.metric, from, outlook(request));
    return system.metric.distance(from, servers[0]) + costAt(taskAt(system, request), servers[0]);
  };
  return recordRun(system, step, progress);
}
