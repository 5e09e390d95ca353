import { InputError } from '../../base/diagnostic';
import { count } from '../../base/figures';
import { LIMITS } from '../../servers/server-limits';
import { parseWhole } from '../inputs';
import {
  endlessly,
  policiesDirective,
  type GeneratedTrace,
  type GeneratorOption,
  type TraceGenerator,
} from './generator';

export const SERVERS = 'Servers and task systems';
/** With more, the limit on points leaves no task that shows the full ratio. */
const DEEPEST_LOOKAHEAD = 10;

const LOOKAHEAD: GeneratorOption<number> = {
  name: 'lookahead',
  description: 'the length ℓ of the lookahead',
  fallback: () => '2',
  parse: (text) => parseWhole('The lookahead', text, [0, DEEPEST_LOOKAHEAD]),
};

export const greedyTrap: TraceGenerator = {
  kind: 'greedy-trap',
  group: SERVERS,
  description: 'Two close points on a line, where greedy pays without bound and OPT at most 6',
  options: [],
  seeded: false,
  create({ k, length }) {
    checkSize(k, 2, length);
    return {
      comment:
        'Greedy is not competitive. Its first server is always the nearest, and goes to and fro. OPT puts a server on each point, and pays at most 6 however long the trace is.',
      directives: onLine(times(k, (server) => 0 - server)),
      requests: endlessly((request) => 2 + (request % 2)),
    };
  },
};

export const coverageSweep: TraceGenerator = {
  kind: 'coverage-sweep',
  group: SERVERS,
  description: 'Sweeps k + 1 points on a line, so that double coverage pays k times as much as OPT',
  options: [],
  seeded: false,
  create({ k, length }) {
    checkSize(k, 1, length);
    return {
      comment: `Double coverage is no better than k-competitive. Each sweep from ${k} down to 0 costs it 2k = ${2 * k}, as every inner request draws in two servers. OPT moves its last server out and back, and pays 2.`,
      directives: onLine(times(k, (server) => server)),
      requests: endlessly((request) => k - (request % (k + 1))),
    };
  },
};

/**
 * The lower bound of Theorem 3.1 in Koutsoupias and Papadimitriou's "Beyond competitive analysis", with only the part
 * of the binary tree that it uses. Task j is free on the vertices of depth j under the last vertex of depth j − ℓ.
 * With lookahead the server walks down the last vertices. The follower ends each task on the first.
 */
export const followerTree: TraceGenerator = {
  kind: 'follower-tree',
  group: SERVERS,
  description: 'Tasks on a binary tree, where the online follower pays 2ℓ + 1 for each 1 that lookahead pays',
  options: [LOOKAHEAD],
  seeded: false,
  ignoresK: true,
  create({ length, get }) {
    const lookahead = get(LOOKAHEAD);
    const width = (depth: number) => 2 ** Math.min(depth, lookahead);
    const most = mostLevels(width);
    if (length > most) {
      const limit = count(LIMITS.points);
      throw new InputError(`With a lookahead of ${lookahead}, a tree's limit of ${limit} points allows ${most} tasks`);
    }
    const vertex = (depth: number, index: number) => (depth === 0 ? 'root' : `v${depth}_${index + 1}`);
    const depths = times(length, (level) => level + 1);
    const edges = depths.flatMap((depth) =>
      times(width(depth), (index) => {
        const parent = width(depth - 1) - 1 - Math.floor((width(depth) - 1 - index) / 2);
        return { name: 'edge', values: [vertex(depth - 1, parent), vertex(depth, index), 1] };
      }),
    );
    const tasks = depths.map((depth) => ({
      name: 'task',
      values: [`t${depth}`, ...times(width(depth), (index) => `${vertex(depth, index)}=0`)],
    }));
    return {
      comment: `Lookahead can be worth a factor of 2ℓ + 1. Each task can be served only on one level of a binary tree. lookahead:${lookahead} sees which branch goes on, and pays 1 a task. After the first ${lookahead}, follow:${lookahead} pays ${2 * lookahead + 1} a task.`,
      directives: [
        { name: 'metric', values: ['tree'] },
        { name: 'servers', values: ['root'] },
        policiesDirective('opt', `lookahead:${lookahead}`, `follow:${lookahead}`),
        ...edges,
        ...tasks,
      ],
      requests: depths.map((depth) => `t${depth}`),
    };
  },
};

function mostLevels(width: (depth: number) => number): number {
  let levels = 0;
  for (let points = 1; (points += width(levels + 1)) <= LIMITS.points;) levels++;
  return levels;
}

function onLine(servers: number[]): GeneratedTrace['directives'] {
  return [
    { name: 'metric', values: ['line'] },
    { name: 'servers', values: servers },
    policiesDirective('opt', 'greedy', 'double-coverage', 'work-function'),
  ];
}

export function checkSize(k: number, fewest: number, length: number): void {
  if (k < fewest || k > LIMITS.servers) {
    throw new InputError(`This trace needs from ${fewest} to ${LIMITS.servers} servers, and k is ${k}`);
  }
  const most = Math.min(LIMITS.requests, Math.floor(LIMITS.positions / k));
  if (length > most) throw new InputError(`The limit for k = ${k} is ${count(most)} requests`);
}

function times<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}
