import type { MetricKind } from '../../servers/metrics/metric';
import type { DirectiveHelp } from '../model';

const METRICS: Record<MetricKind, string> = {
  line: 'Points are numbers, and a move costs their difference.',
  uniform: 'Any two points are 1 apart, as pages are in paging.',
  tree: 'Distances along the @edge lines, which must form a tree.',
  graph: 'Shortest paths along the @edge lines.',
};

export const SERVER_DIRECTIVE_HELP: DirectiveHelp[] = [
  {
    word: 'metric',
    snippet: '',
    description: 'Makes this a trace of the k-server problem or of a task system, and says how distances are measured.',
    values: Object.entries(METRICS).map(([word, description]) => ({ word, description })),
  },
  {
    word: 'servers',
    snippet: '',
    description: 'The points at which the servers start, one for each.',
    values: 'pages',
  },
  {
    word: 'edge',
    snippet: '${1:a} ${2:b} ${3:1}',
    description: 'An edge of a tree or a graph: two points and a length.',
  },
  {
    word: 'states',
    snippet: '',
    description: 'The states of a task system, in the order of its tasks’ costs.',
    values: 'pages',
  },
  {
    word: 'task',
    snippet: '${1:name} ${2:a}=${3:0}',
    description: 'A task: its name, then its costs in the order of @states (0 2 inf) or by state (a=0 *=2).',
  },
];
