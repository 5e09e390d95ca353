import { SERVER_DIRECTIVES } from './server-directives';
import { listServerPolicies } from './server-policy-list';
import type { PolicyInfo } from '../policy-list';
import type { MetricKind } from '../../servers/metrics/metric';

const METRICS: Record<MetricKind, string> = {
  line: 'Points are numbers, and a move costs their difference.',
  uniform: 'Any two points are 1 apart, as pages are in paging.',
  tree: 'Distances along the @edge lines, which must form a tree.',
  graph: 'Shortest paths along the @edge lines.',
};

const points = () => 'pages' as const;

export const SERVER_DIRECTIVE_HELP = [
  {
    word: 'metric',
    snippet: '',
    description: 'Makes this a trace of the k-server problem or of a task system, and says how distances are measured.',
    values: () => Object.entries(METRICS).map(([word, description]) => ({ word, description })),
  },
  { word: 'servers', snippet: '', description: 'The points at which the servers start, one for each.', values: points },
  {
    word: 'edge',
    snippet: '${1:a} ${2:b} ${3:1}',
    description: 'An edge of a tree or a graph: two points and a length.',
  },
  {
    word: 'states',
    snippet: '',
    description: 'The states of a task system, in the order of its tasks’ costs.',
    values: points,
  },
  {
    word: 'task',
    snippet: '${1:name} ${2:a}=${3:0}',
    description: 'A task: its name, then its costs in the order of @states (0 2 inf) or by state (a=0 *=2).',
  },
];

/** The algorithms for a document with these directives, unless it is a paging trace. */
export function serverPoliciesFor(directives: ReadonlySet<string>): PolicyInfo[] | undefined {
  if (!SERVER_DIRECTIVES.some((name) => directives.has(name))) return undefined;
  return listServerPolicies()[directives.has('task') ? 'taskPolicies' : 'serverPolicies'];
}
