// The JSON and CSV of results on a server trace, the same from the command line and from the panel.
import { csvLine, summarizeTrace, type Cell } from '../reports';
import { withOpt, succeeded } from '../results';
import type { Span } from '../buckets';
import type { TextFormat } from '../exports';
import type { ServerAnalysis } from './server-runs';
import type { ServerOutcome } from './server-results';
import type { ServerSetup } from './server-setup';

export const SERVER_RESULT_COLUMNS = [
  'policy',
  'k',
  'method',
  'cost',
  'fraction',
  'ratioToOpt',
  'bound',
  'boundAgainst',
  'boundConstant',
  'error',
] as const;

export function serverResultCells(outcome: ServerOutcome): Cell[] {
  const fields: Partial<Record<(typeof SERVER_RESULT_COLUMNS)[number], Cell>> = outcome;
  return SERVER_RESULT_COLUMNS.map((column) => fields[column]);
}

/** An outcome as plain JSON. */
export function reportServerOutcome(outcome: ServerOutcome): object {
  return succeeded(outcome) && outcome.steps ? { ...outcome, steps: Array.from(outcome.steps) } : outcome;
}

export function summarizeServerTrace(file: string, { trace, problem, space }: ServerSetup): object {
  return { ...summarizeTrace(file, trace), requests: problem.requests.length, metric: space.metric.kind };
}

export function serverResultsText(analysis: ServerAnalysis, { format, file }: { format: TextFormat; file: string }) {
  const { setup } = analysis;
  const results = analysis.compare({ policies: withOpt(setup.policies) });
  if (format === 'csv') return [SERVER_RESULT_COLUMNS, ...results.map(serverResultCells)].map(csvLine).join('');
  return `${JSON.stringify({ trace: summarizeServerTrace(file, setup), results }, null, 2)}\n`;
}

/** One row a request, and one column a policy. */
export function costsCsv(analysis: ServerAnalysis, { from, to, policies }: Span & { policies: string[] }): string {
  const { setup } = analysis;
  const runs = policies.map((policy) => analysis.played(policy));
  let text = csvLine(['request', 'requested', ...policies]);
  for (let request = from; request <= to; request++) {
    const costs = runs.map((run) => setup.space.units.value(run.costs[request - 1]));
    text += csvLine([request, setup.requestName(request - 1), ...costs]);
  }
  return text;
}
