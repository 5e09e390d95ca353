import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LINE } from '../../../src/servers/metrics/metric';
import { TASK_ALGORITHMS } from '../../../src/servers/built-in-algorithms';
import { taskSchedules } from './brute-force';
import { check, run, taskSystems } from './instances';

const depths = fc.integer({ min: 0, max: 4 });
const cheapest = (schedules) => Math.min(...schedules.map(({ cost }) => cost));

describe('task systems', () => {
  it('opt costs as much as the cheapest of all schedules, and so does a lookahead that sees every task', () => {
    check(taskSystems(4, 6), (system) => {
      const best = cheapest(taskSchedules(system.metric, system.servers[0], system.tasks));
      assert.equal(run('opt', system).total, best);
      assert.equal(run('lookahead:5', system).total, best);
    });
  });

  it('lookahead starts a cheapest schedule for the tasks in sight, with the shortest move', () => {
    check(fc.tuple(taskSystems(4, 10), depths), ([system, depth]) => {
      const { metric, tasks } = system;
      const { places } = run(`lookahead:${depth}`, system);
      tasks.forEach((_, i) => {
        const [from] = places[i];
        const schedules = taskSchedules(metric, from, tasks.slice(i, i + depth + 1));
        const least = cheapest(schedules);
        const firstSteps = schedules.filter(({ cost }) => cost === least).map(({ path }) => path[0]);
        assert.equal(
          places[i + 1][0],
          firstSteps.sort((a, b) => metric.distance(from, a) - metric.distance(from, b))[0],
        );
      });
    });
  });

  it('the follower is online: later tasks change nothing that it has done', () => {
    check(fc.tuple(taskSystems(5, 20), depths, fc.nat(20)), ([system, depth, length]) => {
      const prefix = run(`follow:${depth}`, { ...system, requests: system.requests.slice(0, length) });
      const whole = run(`follow:${depth}`, system);
      assert.deepEqual(prefix.places, whole.places.slice(0, length + 1));
      assert.deepEqual(prefix.costs, whole.costs.slice(0, length));
    });
  });

  it('the follower pays at most 2ℓ + 1 times as much as lookahead, with no additive constant', () => {
    check(fc.tuple(taskSystems(8, 40), depths), ([system, depth]) => {
      const against = `lookahead:${depth}`;
      assert(run(`follow:${depth}`, system).total <= (2 * depth + 1) * run(against, system).total);
      const guarantee = TASK_ALGORITHMS.find(`follow:${depth}`).guarantee(system);
      assert.deepEqual(guarantee, { ratio: 2 * depth + 1, against, additive: 0 });
    });
  });

  it('the follower pays for its detour', () => {
    const tasks = [{ states: Float64Array.of(5), costs: Float64Array.of(1) }];
    const system = { metric: LINE, servers: [0], tasks, requests: new Int32Array(4) };
    assert.deepEqual([...run('follow:2', system).costs], [6, 11, 1, 1]);
  });

  it('finds algorithms by id in any case, and none with a bad parameter', () => {
    assert.equal(TASK_ALGORITHMS.find('Follow:12').id, 'follow:12');
    for (const id of ['follow', 'follow:-1', 'follow:1.5', 'follow:1001', 'greedy:1']) {
      assert.equal(TASK_ALGORITHMS.find(id), undefined, id);
    }
  });
});
