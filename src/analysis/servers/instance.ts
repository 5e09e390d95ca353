import type { Range } from '../../base/diagnostic';
import { LIMITS } from '../../servers/server-limits';
import { bind, type Contender, SERVER_ALGORITHMS, TASK_ALGORITHMS } from '../../servers/built-in-algorithms';
import type { ServerProblem } from '../../servers/algorithm';
import type { TaskSystem } from '../../servers/tasks/task-system';
import type { Trace } from '../../trace/trace';
import { type Findings, overLimit, type Written } from './server-directives';
import { type Space, SpaceReader } from './space';
import { readTasks } from './task-lines';

/** A server trace as the algorithms see it. */
export interface ServerInstance {
  problem: ServerProblem | TaskSystem;
  space: Space;
  /** The point or the task of a request, counted from 0. */
  requestName(request: number): string;
  /** By id, in any case. */
  contender: (id: string) => Contender | undefined;
}

export interface InstanceSource {
  trace: Trace;
  starts: readonly Written[];
  /** Where a request, counted from 0, is written. */
  locate: (request: number) => Range | undefined;
}

export function hasTasks({ directives }: Pick<Trace, 'directives'>): boolean {
  return directives.some(({ name }) => name === 'task');
}

export function readInstance(source: InstanceSource, findings: Findings): ServerInstance | undefined {
  const { trace, starts, locate } = source;
  const count = trace.requests.length;
  const space = SpaceReader.open(trace, findings);
  if (starts.length > LIMITS.servers) {
    return findings.fail(overLimit(starts.length, LIMITS.servers, 'servers'), starts[LIMITS.servers].range);
  }
  if (count > LIMITS.requests) {
    return findings.fail(overLimit(count, LIMITS.requests, 'requests'), locate(LIMITS.requests));
  }
  if (count * starts.length > LIMITS.positions) {
    const range = locate(Math.floor(LIMITS.positions / starts.length));
    return findings.fail(overLimit(count * starts.length, LIMITS.positions, 'requests × servers'), range);
  }
  return space && (hasTasks(trace) ? readTaskSystem : readServerProblem)(source, space, findings);
}

function readServerProblem(
  source: InstanceSource,
  reader: SpaceReader,
  findings: Findings,
): ServerInstance | undefined {
  const { trace } = source;
  const states = trace.directives.find(({ name }) => name === 'states');
  if (states) findings.fail('@states belongs to a task system, and this trace has no @task', states.range);
  const starts = source.starts.flatMap((word) => reader.read(word) ?? []);
  const names = firstRequests(source).flatMap((word) => reader.read(word) ?? []);
  if (findings.errors > 0) return undefined;

  const finished = reader.finish({ costs: [], terms: (trace.requests.length + 2 * starts.length) * starts.length });
  if (!finished) return undefined;
  const { space, placeOf } = finished;
  const places = names.map(placeOf);
  const requests = Float64Array.from(trace.requests, (page) => places[page]);
  const pointCount = space.edges.length > 0 ? space.points.length : undefined;
  const problem = {
    metric: space.metric,
    servers: starts.map(placeOf),
    requests,
    distinct: trace.distinct,
    pointCount,
  };
  return {
    problem,
    space,
    requestName: (request) => space.nameOf(requests[request]),
    contender: (id) => bind(SERVER_ALGORITHMS, id, problem),
  };
}

function readTaskSystem(source: InstanceSource, reader: SpaceReader, findings: Findings): ServerInstance | undefined {
  const { trace, starts } = source;
  if (starts.length > 1) findings.fail('A task system has one server', starts[1].range);
  const written = readTasks(trace, reader, findings);
  const [start = ''] = starts.map((word) => reader.read(word));
  const indexes = new Map(written.map(({ name }, index) => [name, index]));
  const taskOf = firstRequests(source).map(
    (word) => indexes.get(word.text) ?? findings.failUnknown('task', word, indexes.keys(), 'no @task defines it') ?? 0,
  );
  if (findings.errors > 0) return undefined;

  const isListed = trace.requests.length > 0;
  const requests = isListed ? trace.requests.map((page) => taskOf[page]) : Int32Array.from(written.keys());
  const costCount = requests.reduce((sum, task) => sum + written[task].costs.size, 0);
  if (costCount > LIMITS.taskCosts) {
    return findings.fail(overLimit(costCount, LIMITS.taskCosts, 'finite costs over all requests'), written[0].range);
  }
  // The follower crosses the space twice for one task.
  const finished = reader.finish({
    costs: written.flatMap(({ costs }) => [...costs.values()]),
    terms: 2 * requests.length,
  });
  if (!finished) return undefined;
  const { space, placeOf } = finished;
  const tasks = written.map(({ costs }) => ({
    states: Float64Array.from(costs.keys(), placeOf),
    costs: Float64Array.from(costs.values(), ({ text }) => space.units.of(text)),
  }));
  const problem: TaskSystem = { metric: space.metric, servers: [placeOf(start)], tasks, requests };
  return {
    problem,
    space,
    requestName: (request) => written[requests[request]].name,
    contender: (id) => bind(TASK_ALGORITHMS, id, problem),
  };
}

/** By page, its name and the place of its first request. */
function firstRequests({ trace, locate }: InstanceSource): Written[] {
  const words: Written[] = [];
  trace.requests.forEach((page, request) => {
    if (page === words.length) words.push(new RequestWord(trace.names.nameOf(page), request, locate));
  });
  return words;
}

/** Its place is looked up only if a diagnostic needs it. */
class RequestWord implements Written {
  constructor(
    readonly text: string,
    private readonly request: number,
    private readonly locate: InstanceSource['locate'],
  ) {}

  get range(): Range | undefined {
    return this.locate(this.request);
  }
}
