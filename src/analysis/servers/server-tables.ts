import { csvLine } from '../reports';
import { succeeded } from '../results';
import { listServerPolicies } from './server-policy-list';
import type { ServerOutcome, ServerPolicyState, ServerResult, ServerState } from './server-results';
import type { ServerSetup } from './server-setup';
import { describeBound, describeMove, describeSetting, formatCost } from './server-words';
import { capped, chance, shortFraction } from '../../base/figures';
import { printable } from '../../cli/output';
import { formatTable, type Column } from '../../cli/text-table';

const MOST_LISTED = 8;
const NAME_WIDTH = 12;

const right = (title: string): Column => ({ title, align: 'right' });

export function heading(file: string, setup: ServerSetup): string {
  const count = setup.problem.requests.length;
  return `${printable(file)}: ${count} request${count === 1 ? '' : 's'}, ${describeSetting(setup)}\n`;
}

export function costsTable(outcomes: readonly ServerOutcome[]): string {
  const rows = outcomes.map((outcome) => {
    if (!succeeded(outcome)) return [outcome.policy, '', '', '', `not run: ${outcome.error}`];
    const { policy, cost, ratioToOpt, fraction } = outcome;
    const isRounded = Number(formatCost(cost)) !== cost;
    const method = isRounded && shortFraction(fraction) ? `exact, ${fraction}` : 'exact';
    return [policy, formatCost(cost), ratioToOpt?.toFixed(3) ?? '-', describeBound(outcome), method];
  });
  return formatTable(
    [{ title: 'policy' }, right('cost'), right('to OPT'), { title: 'at most' }, { title: 'method' }],
    rows,
  );
}

/** Streams, so the widths are fixed in advance. */
export function* stepsTable(setup: ServerSetup, results: readonly ServerResult[]): Generator<string> {
  const titles = results.map(({ policy }) => policy.padStart(10));
  const line = (number: string, name: string, cells: string[]) =>
    `${number.padStart(7)}  ${name.padEnd(NAME_WIDTH)}  ${cells.join('  ')}\n`;
  yield `\n${line('request', 'tasks' in setup.problem ? 'task' : 'point', titles)}`;
  for (let i = 0; i < setup.problem.requests.length; i++) {
    const cells = results.map(({ steps = [] }, column) => formatCost(steps[i]).padStart(titles[column].length));
    yield line(String(i + 1), printable(setup.requestName(i)), cells);
  }
}

export function* stepsCsv(file: string, setup: ServerSetup, results: readonly ServerResult[]): Generator<string> {
  for (const { policy, k, method, steps = [] } of results) {
    for (let i = 0; i < steps.length; i++)
      yield csvLine([file, policy, k, method, i + 1, setup.requestName(i), steps[i]]);
  }
}

export function stateText({ request, requested, taskCosts, policies }: ServerState): string {
  const costs = taskCosts?.map(({ state, cost }) => `${state}=${formatCost(cost)}`);
  const subject = costs ? `task ${requested} (${capped(costs, MOST_LISTED).join(' ')})` : `point ${requested}`;
  const rows = policies.map((state) => [
    state.policy,
    ...(succeeded(state) ? policyCells(state) : ['', '', `not run: ${state.error}`]),
  ]);
  const columns = [{ title: 'policy' }, right('paid'), right('total'), { title: 'servers' }, { title: 'moves' }];
  const potentials = policies.flatMap((state) => (succeeded(state) && state.potential) || []);
  const notes = potentials.map(({ value, amortized, allowed }) => {
    const step =
      request === 0 ? '' : `; cost + ΔΦ = ${formatCost(amortized)} ≤ ${formatCost(allowed)} = k × OPT's cost`;
    return `Double coverage's potential: Φ = ${formatCost(value)}${step}\n`;
  });
  const title = request === 0 ? 'The start' : `Request ${request}: ${printable(subject)}`;
  return `${title}\n${formatTable(columns, rows)}${notes.join('')}`;
}

export function* stateCsv({ request, policies }: ServerState): Generator<string> {
  yield csvLine(['request', 'policy', 'cost', 'total', 'configuration', 'probability', 'server', 'place']);
  for (const { policy, cost, total, configurations } of policies.filter((state) => succeeded(state))) {
    for (const [index, { servers, probability }] of configurations.entries()) {
      yield* servers.map((place, server) =>
        csvLine([request, policy, cost, total, index + 1, probability, server + 1, place]),
      );
    }
  }
}

export function serverPoliciesTables(): string {
  const { serverPolicies, taskPolicies } = listServerPolicies();
  return Object.entries({ 'k-server (@metric)': serverPolicies, 'task system (@task)': taskPolicies })
    .map(([title, policies]) => {
      const rows = policies.map(({ id, competitiveRatio, description }) => [id, competitiveRatio, description]);
      return `\n${formatTable([{ title }, { title: 'ratio' }, { title: 'rule' }], rows)}`;
    })
    .join('');
}

function policyCells({ cost, total, configurations, moves = [] }: ServerPolicyState): string[] {
  const places = configurations.map(({ servers, probability }) =>
    configurations.length === 1 ? servers.join(', ') : `${servers.join(', ')} (${chance(probability, undefined, 4)})`,
  );
  return [
    cost === null ? '' : formatCost(cost),
    formatCost(total),
    capped(places, MOST_LISTED).join('; '),
    moves.map(describeMove).join(', '),
  ];
}
