import { chance, count, significant } from '../../base/figures';
import type { Progress } from '../../base/progress';
import type { Token } from '../../trace/source-map';
import { cappedList, pageName, plain, standsFor, table } from '../markdown';
import type { Marks } from '../model';
import { succeeded, type PolicyFailure, type WithSteps } from '../results';
import { totalOf } from '../step-costs';
import type { PotentialStep, ServerPolicyState, ServerResult, ServerState } from './server-results';
import type { ServerRuns } from './server-runs';
import { describeMixture, describeSample, describeWork } from './server-words';

const MOST = { servers: 12, configurations: 4, moves: 4, taskCosts: 10 };

/** The hover of a token in a server trace, as Markdown. */
export function serverHoverText(runs: ServerRuns, token: Token, progress: Progress): string {
  const { problem, space } = runs.setup;
  const state = runs.stateAt(token.first + 1, progress);
  const isTask = 'tasks' in problem;
  const facts = [
    `**Request ${count(state.request)}** of ${count(problem.requests.length)}`,
    `${isTask ? 'task' : 'point'} **${pageName(state.requested ?? '')}**`,
    taskCostsText(state) ?? `k = ${state.k}`,
  ];
  const placeText = (name: string) => (space.points.includes(name) ? pageName(name) : plain(name));
  const rows = state.policies.map((policy) => policyRow(policy, placeText));
  return [
    ...(token.count > 1 ? [...summarize(runs, token, progress), '---', 'The first of them:'] : []),
    facts.join(' · '),
    table(['Policy', 'Paid', 'Total', isTask ? 'State afterwards' : 'Servers afterwards', 'Moves'], rows),
    ...state.policies.filter(succeeded).flatMap(notesOn),
    ...(state.workFunction ? [`Work function, least first: ${plain(describeWork(state.workFunction))}`] : []),
  ].join('\n\n');
}

function summarize(runs: ServerRuns, token: Token, progress: Progress): string[] {
  const { policies, space } = runs.setup;
  const cost = (units: number) => significant(space.units.value(units));
  const rows = policies.map((policy) => {
    if (runs.failure(policy)) return [plain(policy), 'not run', ''];
    const { costs, sampled } = runs.played(policy, progress);
    return [
      `${plain(policy)}${sampled ? '&nbsp;(sampled)' : ''}`,
      cost(totalOf(token, costs, progress)),
      cost(costs[token.last]),
    ];
  });
  return [standsFor(token), table(['Policy', 'Paid for all', 'For the last'], rows)];
}

function taskCostsText({ taskCosts }: ServerState): string | undefined {
  const costs = taskCosts?.map(({ state, cost }) => `${significant(cost)} at ${pageName(state)}`);
  return costs && `costs ${cappedList(costs, MOST.taskCosts).join(', ')}`;
}

function policyRow(state: ServerPolicyState | PolicyFailure, placeText: (name: string) => string): string[] {
  if (!succeeded(state)) return [plain(state.policy), '', '', `not run: ${plain(state.error)}`, ''];
  const { policy, method, cost, total, configurations, moves } = state;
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
    `${plain(policy)}${moves ? '' : `&nbsp;(${method === 'sampled' ? method : 'expected'})`}`,
    significant(cost ?? 0),
    significant(total),
    stands.join('; '),
    cappedList(ways ?? [], MOST.moves).join(', '),
  ];
}

function notesOn(state: ServerPolicyState): string[] {
  const { policy, method, potential, knowledge } = state;
  return [
    potential && potentialText(potential),
    knowledge && `States of ${plain(`${policy}: ${describeMixture(knowledge)}`)}`,
    method === 'sampled' && plain(`${policy} is ${describeSample(state)}`),
  ].flatMap((note) => note || []);
}

function potentialText({ value, amortized, allowed }: PotentialStep): string {
  const inequality = `cost + ΔΦ = ${significant(amortized)} ≤ ${significant(allowed)} = k × OPT’s cost`;
  return `Double coverage: Φ = ${significant(value)}, and ${inequality}`;
}

/** The trace's dearest request gets the strongest tint. */
export function costMarks({ policy, method, steps }: WithSteps<ServerResult>): Marks {
  const dearest = steps.reduce((a, b) => Math.max(a, b), 0);
  return {
    strength: (cost) => cost / dearest,
    hint: ({ first, cost }) => ({
      label: `${policy} pays ${significant(cost)}${method === 'sampled' ? ' (sampled)' : ''}`,
      tooltip: `What ${policy} pays on this line, which starts at request ${count(first)}.`,
    }),
  };
}
