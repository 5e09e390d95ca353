// The JSON and CSV of results, the same from the command line and from the panel.
import type { Trace } from '../trace/trace';
import {
  succeeded,
  type PolicyOutcome,
  type PolicyFailure,
  type PolicyResult,
  type PolicyState,
  type State,
} from './results';

export interface TraceSummary {
  file: string;
  format: string;
  requests: number;
  distinct: number;
}

export type ReportedOutcome =
  Exclude<PolicyOutcome, PolicyResult> | (Omit<PolicyResult, 'steps' | 'runMisses'> & { steps?: number[] });

export function summarizeTrace(file: string, { format, requests, distinct }: Trace): TraceSummary {
  return { file, format, requests: requests.length, distinct };
}

/** An outcome as plain JSON. */
export function reportOutcome(outcome: PolicyOutcome): ReportedOutcome {
  if (!succeeded(outcome)) return outcome;
  const { steps, ...fields } = outcome;
  delete fields.runMisses;
  return steps ? { ...fields, steps: Array.from(steps) } : fields;
}

export interface ReportedState extends Omit<State, 'policies'> {
  policies: (ReportedPolicyState | PolicyFailure)[];
}

export interface ReportedPolicyState extends Omit<PolicyState, 'cached'> {
  /** The probability of each page that may be cached. */
  cached: Record<string, number>;
  /** The same as exact fractions, where they are cheap. */
  cachedFractions?: Record<string, string>;
}

/** A state as plain JSON. `Object.fromEntries` keeps a page named `__proto__` an ordinary key. */
export function reportState(state: State): ReportedState {
  const policies = state.policies.map((policy) => {
    if (!succeeded(policy)) return policy;
    const cached = Object.fromEntries(policy.cached.map(({ page, probability }) => [page, probability]));
    const fractions = policy.cached.flatMap(({ page, fraction }) => (fraction ? [[page, fraction] as const] : []));
    const complete = fractions.length > 0 && fractions.length === policy.cached.length;
    return { ...policy, cached, ...(complete && { cachedFractions: Object.fromEntries(fractions) }) };
  });
  return { ...state, policies };
}

export const RESULT_COLUMNS = [
  'policy',
  'k',
  'method',
  'misses',
  'fraction',
  'missRatio',
  'ratioToOpt',
  'bound',
  'compulsoryMisses',
  'evictions',
  'peakBookmarks',
  'runs',
  'seed',
  'ci95',
  'error',
  'boundKind',
] as const;

export type Cell = string | number | null | undefined;

export function resultCells(outcome: PolicyOutcome): Cell[] {
  const fields: Partial<Record<(typeof RESULT_COLUMNS)[number], Cell>> = outcome;
  return RESULT_COLUMNS.map((column) => fields[column]);
}

/** One line of CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvField).join(',')}\n`;
}

function csvField(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = /^(\s*[=+\-@]|[\t\r])/.test(cell) && !/^-\d+(\.\d+)?$/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
