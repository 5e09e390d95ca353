// The tables and the words of the theory's answers, the same for the terminal and the panel.
import { count, decimal, plural, shortFraction } from '../base/figures';
import type { Quantity } from '../theory/arithmetic';
import type { MarkPhases, PhaseAccount } from '../theory/audit/mark-phases';
import type { DiffuseAnswer } from '../theory/diffuse/diffuse';
import type { StrategyRequest } from '../theory/diffuse/diffuse-strategy';
import type { Table } from './tables';

/** How far two computed ratios may differ and still be one. */
const ACCURACY = 1e-8;

/** How a policy stands to LRU against the diffuse adversary. There is nothing to say of LRU itself. */
export function diffuseVerdict({ policy, ratio, lruRatio }: Omit<DiffuseAnswer, 'strategy'>): string | undefined {
  if (policy === 'lru') return undefined;
  const best = `LRU's ratio, the best of any deterministic policy, is ${decimal(lruRatio)}`;
  if (ratio === null) return `The adversary can keep it missing while OPT does not. ${best}.`;
  return `${best}, so ${policy} is ${ratio - lruRatio > ACCURACY ? 'not optimal here' : 'optimal here too'}.`;
}

export function strategyTable({ policy, epsilon, strategy }: DiffuseAnswer): Table {
  const { states, rows } = strategy;
  const listOf = (requests: StrategyRequest[], isKind: (request: StrategyRequest) => boolean) =>
    requests
      .filter(isKind)
      .map(({ pages, chance, next }) => `${pagesText(pages)}${chance === epsilon ? '' : ` (${chance})`} → ${next}`)
      .join('; ') || '–';
  return {
    heading: [`The worst adversary's strategy against ${policy}, in ${plural(states, 'state')}`],
    columns: [
      { title: 'state' },
      ...['layers', 'cache', 'hits', `only ${policy} misses`, 'OPT misses'].map((title) => ({
        title,
        kind: 'text' as const,
      })),
    ],
    rows: rows.map(({ layers, cache, requests }, index) => ({
      policy,
      cells: [
        String(index + 1),
        layers.map(pagesText).join('|'),
        pagesText(cache),
        listOf(requests, ({ misses, optPays }) => !misses && !optPays),
        listOf(requests, ({ misses, optPays }) => misses && !optPays),
        listOf(requests, ({ optPays }) => optPays),
      ],
    })),
    notes: [
      `Each state numbers its pages afresh, and 1 is the last request. Each page in the last three columns is requested with probability ${epsilon}, or that in brackets, and leads to the state after its arrow.`,
      ...(rows.length < states ? [`The first ${count(rows.length)} states are shown.`] : []),
    ],
  };
}

export function phasesTable({ count: phaseCount, listed, total, holds }: MarkPhases): Table {
  const text = ({ value, fraction }: Quantity) => shortFraction(fraction) ?? decimal(value);
  const rowOf = (name: string, { from, to, newPages, cost, bound, optMisses }: PhaseAccount) => ({
    policy: 'mark',
    cells: [name, from === to ? `${from}` : `${from}–${to}`, `${newPages}`, text(cost), text(bound), `${optMisses}`],
  });
  const verdict = holds ? 'No phase costs more than its bound' : 'The argument FAILS';
  return {
    heading: ["MARK's phases"],
    columns: [
      { title: 'phase' },
      { title: 'requests' },
      { title: 'new pages', hint: 'm: the pages that the phase before did not request' },
      { title: 'cost', hint: "MARK's expected misses" },
      { title: 'bound', hint: 'm + m·H_k' },
      { title: 'OPT' },
    ],
    rows: [...listed.map((phase, index) => rowOf(String(index + 1), phase)), rowOf('total', total)],
    notes: [
      `A phase with m new pages has the bound m + m·H_k. ${verdict}. OPT must miss at least Σm/2 = ${total.newPages / 2} times, and misses ${plural(total.optMisses, 'time')}.`,
      ...(listed.length < phaseCount ? [`The first ${listed.length} of ${count(phaseCount)} phases are shown.`] : []),
    ],
  };
}

/** Three or more in a row are written as a range. */
function pagesText(pages: readonly number[]): string {
  const runs: number[][] = [];
  for (const [index, page] of pages.entries()) {
    if (page === pages[index - 1] + 1) runs[runs.length - 1].push(page);
    else runs.push([page]);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]}..${run.at(-1)}` : run.join())).join();
}
