import { succeeded, type PolicyFailure } from '../results';
import type { ServerAnalysis } from './server-runs';
import type { PotentialStep, ServerPolicyState, ServerState } from './server-results';
import { formatCost } from './server-words';
import { chance, count } from '../../base/figures';
import type { Progress } from '../../base/progress';
import type { Token } from '../../trace/source-map';
import { standsFor } from '../paging/paging-hover';
import { cappedList, pageName, plain, table } from '../markdown';
import { missesOf } from '../token-totals';

const MOST = { servers: 12, configurations: 4, moves: 4, taskCosts: 10 };

/** The hover of a token in a server trace, as Markdown. */
export function serverHoverText(analysis: ServerAnalysis, token: Token, progress: Progress): string {
  const { problem, space } = analysis.setup;
  const state = analysis.stateAt(token.first + 1, progress);
  const isTask = 'tasks' in problem;
  const facts = [
    `**Request ${count(state.request)}** of ${count(problem.requests.length)}`,
    `${isTask ? 'task' : 'point'} **${pageName(state.requested ?? '')}**`,
    taskCostsText(state) ?? `k = ${state.k}`,
  ];
  const placeText = (name: string) => (space.points.includes(name) ? pageName(name) : plain(name));
  const rows = state.policies.map((policy) => policyRow(policy, placeText));
  return [
    ...(token.count > 1 ? [...summarize(analysis, token, progress), '---', 'The first of them:'] : []),
    facts.join(' · '),
    table(['Policy', 'Paid', 'Total', isTask ? 'State afterwards' : 'Servers afterwards', 'Moves'], rows),
    ...state.policies.flatMap((policy) =>
      succeeded(policy) && policy.potential ? potentialText(policy.potential) : [],
    ),
  ].join('\n\n');
}

function summarize(analysis: ServerAnalysis, token: Token, progress: Progress): string[] {
  const { policies, space } = analysis.setup;
  const cost = (units: number) => formatCost(space.units.value(units));
  const rows = policies.map((policy) => {
    if (analysis.failure(policy)) return [plain(policy), 'not run', ''];
    const { costs } = analysis.played(policy, progress);
    return [plain(policy), cost(missesOf(token, costs, progress)), cost(costs[token.last])];
  });
  return [standsFor(token), table(['Policy', 'Paid for all', 'For the last'], rows)];
}

function taskCostsText({ taskCosts }: ServerState): string | undefined {
  const costs = taskCosts?.map(({ state, cost }) => `${formatCost(cost)} at ${pageName(state)}`);
  return costs && `costs ${cappedList(costs, MOST.taskCosts).join(', ')}`;
}

function policyRow(state: ServerPolicyState | PolicyFailure, placeText: (name: string) => string): string[] {
  if (!succeeded(state)) return [plain(state.policy), '', '', `not run: ${plain(state.error)}`, ''];
  const { policy, cost, total, configurations, moves } = state;
  const stands = cappedList(configurations, MOST.configurations, ({ servers, probability }) => {
    const places = cappedList(servers.map(placeText), MOST.servers);
    return configurations.length > 1
      ? `${places.join(',&nbsp;')}&nbsp;(${plain(chance(probability))})`
      : places.join(', ');
  });
  const ways = moves?.map(({ from, via, to }) =>
    [from, via, to].flatMap((name) => (name === undefined ? [] : placeText(name))).join('&nbsp;→&nbsp;'),
  );
  return [
    `${plain(policy)}${moves ? '' : '&nbsp;(expected)'}`,
    formatCost(cost ?? 0),
    formatCost(total),
    stands.join('; '),
    cappedList(ways ?? [], MOST.moves).join(', '),
  ];
}

function potentialText({ value, amortized, allowed }: PotentialStep): string {
  const inequality = `cost + ΔΦ = ${formatCost(amortized)} ≤ ${formatCost(allowed)} = k × OPT’s cost`;
  return `Double coverage: Φ = ${formatCost(value)}, and ${inequality}`;
}
