// A server trace's results and states as tables and CSV.
import { amount, capped, shortFraction, significant } from '../../base/figures';
import type { Cell } from '../csv';
import { succeeded } from '../results';
import { POLICY_COLUMN, ratioText, tabulate, type Table, type TableColumn } from '../tables';
import type { ServerOutcome, ServerPolicyState, ServerResult, ServerState } from './server-results';
import type { ServerSetup } from './server-setup';
import { describeBound, describeMove, describePlaces } from './server-words';

const MOST_LISTED = 8;

export function terminalCosts(outcomes: readonly ServerOutcome[]): Table {
  const methodOf = ({ cost, fraction }: ServerResult) =>
    Number(significant(cost)) !== cost && shortFraction(fraction) ? `exact, ${fraction}` : 'exact';
  const columns: TableColumn<ServerResult>[] = [
    POLICY_COLUMN,
    { title: 'cost', cell: ({ cost }) => significant(cost) },
    { title: 'to OPT', cell: ratioText },
    { title: 'at most', kind: 'text', cell: describeBound },
    { title: 'method', kind: 'text', cell: methodOf },
  ];
  return tabulate(columns, outcomes);
}

export function panelCosts(outcomes: readonly ServerOutcome[], { problem, policies }: ServerSetup): Table {
  const hint = 'The most that the policy can pay from this start, on any requests';
  const columns: TableColumn<ServerResult>[] = [
    { ...POLICY_COLUMN, title: 'Policy' },
    { title: 'Cost', kind: 'total', cell: ({ cost }) => amount(cost) },
    { title: 'Ratio to OPT', cell: ratioText },
    {
      title: 'Proven bound',
      hint,
      kind: 'text',
      cell: (result) => ({ text: describeBound(result) || '–', tone: 'muted' }),
    },
  ];
  return tabulate(columns, outcomes, [
    `A cost is the distance moved${'tasks' in problem ? ' plus the tasks’ costs' : ''}.`,
    `All are exact${policies.includes('random-slack') ? '; that of random-slack is its expectation' : ''}.`,
  ]);
}

export function positionsTable({ request, requested, taskCosts, policies }: ServerState): Table {
  const costs = taskCosts?.map(({ state, cost }) => `${state}=${significant(cost)}`);
  const subject = costs ? `task ${requested} (${capped(costs, MOST_LISTED).join(' ')})` : `point ${requested}`;
  const columns: TableColumn<ServerPolicyState>[] = [
    POLICY_COLUMN,
    { title: 'paid', cell: ({ cost }) => (cost === null ? '' : significant(cost)) },
    { title: 'total', cell: ({ total }) => significant(total) },
    { title: 'servers', kind: 'text', cell: (state) => capped(describePlaces(state, 4), MOST_LISTED).join('; ') },
    { title: 'moves', kind: 'text', cell: ({ moves = [] }) => moves.map(describeMove).join(', ') },
  ];
  const notes = policies.filter(succeeded).map(({ potential }) => {
    if (!potential) return undefined;
    const step = `; cost + ΔΦ = ${significant(potential.amortized)} ≤ ${significant(potential.allowed)} = k × OPT's cost`;
    return `Double coverage's potential: Φ = ${significant(potential.value)}${request === 0 ? '' : step}`;
  });
  return {
    heading: [request === 0 ? 'The start' : `Request ${request}: ${subject}`],
    ...tabulate(columns, policies, notes),
  };
}

export function* positionRows({ request, policies }: ServerState): Generator<Cell[]> {
  yield ['request', 'policy', 'cost', 'total', 'configuration', 'probability', 'server', 'place'];
  for (const { policy, cost, total, configurations } of policies.filter(succeeded)) {
    for (const [index, { servers, probability }] of configurations.entries())
      yield* servers.map((place, server) => [request, policy, cost, total, index + 1, probability, server + 1, place]);
  }
}
