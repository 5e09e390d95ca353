// A server trace's results and states as tables and CSV.
import { amount, capped, shortFraction, significant } from '../../base/figures';
import type { Cell } from '../csv-lines';
import { succeeded } from '../results';
import { POLICY_COLUMN, ratioText, tabulate, type Table, type TableCell, type TableColumn } from '../tables';
import type { ServerOutcome, ServerPolicyState, ServerResult, ServerState } from './server-results';
import type { ServerSetup } from './server-setup';
import {
  describeBound,
  describeMixture,
  describeMove,
  describePlaces,
  describeSample,
  describeWork,
} from './server-words';

const MOST_LISTED = 8;

export function terminalCosts(outcomes: readonly ServerOutcome[]): Table {
  const methodOf = (result: ServerResult) => {
    const { method, cost, fraction } = result;
    if (method === 'sampled') return describeSample(result);
    return Number(significant(cost)) !== cost && shortFraction(fraction) ? `exact, ${fraction}` : 'exact';
  };
  const columns: TableColumn<ServerResult>[] = [
    POLICY_COLUMN,
    { title: 'cost', cell: (result) => costCell(result, significant) },
    { title: 'to OPT', cell: ratioText },
    { title: 'at most', kind: 'text', cell: describeBound },
    { title: 'method', kind: 'text', cell: methodOf },
  ];
  return tabulate(
    columns,
    outcomes,
    outcomes
      .filter(succeeded)
      .map(({ policy, sampledBecause }) => sampledBecause && `${policy} is sampled because ${sampledBecause}.`),
  );
}

function costCell(result: ServerResult, write: (value: number) => string): TableCell {
  const { method, cost, ci95 } = result;
  if (method === 'exact') return write(cost);
  return {
    text: `≈ ${write(cost)}${ci95 ? ` ± ${write(Number(ci95.toPrecision(2)))}` : ''}`,
    tone: 'sampled',
    tooltip: describeSample(result),
  };
}

export function panelCosts(outcomes: readonly ServerOutcome[], { problem, contender }: ServerSetup): Table {
  const randomized = outcomes.filter(succeeded).filter(({ policy }) => contender(policy)?.isRandomized);
  const sampled = randomized.filter(({ method }) => method === 'sampled');
  const expected = randomized.flatMap(({ policy, method }) => (method === 'exact' ? policy : []));
  const hint = 'The most that the policy can pay from this start, on any requests';
  const columns: TableColumn<ServerResult>[] = [
    { ...POLICY_COLUMN, title: 'Policy' },
    { title: 'Cost', kind: 'total', cell: (result) => costCell(result, amount) },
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
    ...sampled.map(
      (result) =>
        `${result.policy} is ${describeSample(result)}, with its 95% interval${result.sampledBecause ? `: ${result.sampledBecause}` : ''}.`,
    ),
    `All ${sampled.length > 0 ? 'others ' : ''}are exact${expected.length > 0 ? `; for ${expected.join(' and ')}, that is the expectation` : ''}.`,
  ]);
}

export function positionsTable({ request, requested, taskCosts, workFunction, policies }: ServerState): Table {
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
  for (const state of policies.filter(succeeded)) {
    if (state.knowledge) notes.push(`States of ${state.policy}: ${describeMixture(state.knowledge)}`);
    if (state.method === 'sampled') notes.push(`${state.policy} is ${describeSample(state)}.`);
  }
  if (workFunction) notes.push(`Work function, least first: ${describeWork(workFunction)}`);
  return {
    heading: [request === 0 ? 'The start' : `Request ${request}: ${subject}`],
    ...tabulate(columns, policies, notes),
  };
}

export function* positionRows({ request, policies }: ServerState): Generator<Cell[]> {
  // The last column is there only if a row needs it as a label.
  const isSampled = policies.filter(succeeded).some(({ method }) => method === 'sampled');
  const last = (cell: Cell) => (isSampled ? [cell] : []);
  yield ['request', 'policy', 'cost', 'total', 'configuration', 'probability', 'server', 'place', ...last('method')];
  for (const { policy, method, cost, total, configurations } of policies.filter(succeeded)) {
    for (const [index, { servers, probability }] of configurations.entries())
      yield* servers.map((place, server) => [
        request,
        policy,
        cost,
        total,
        index + 1,
        probability,
        server + 1,
        place,
        ...last(method),
      ]);
  }
}
