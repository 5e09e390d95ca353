import { csvLine, reportOutcome, RESULT_COLUMNS, resultCells, summarizeTrace, type Cell } from './reports';
import { withOpt, succeeded } from './results';
import type { Span } from './buckets';
import { checkSpan, finished, type FinishedPolicy, type ViewContext } from './paging/views/view-context';
import { wilsonInterval } from './intervals';

export type TextFormat = 'csv' | 'json';

/** The table of results, with the command line's fields. */
export function resultsText(
  { setup, outcomes }: ViewContext,
  { format, file }: { format: TextFormat; file: string },
): string {
  const results = withOpt(setup.policies).flatMap((policy) => outcomes.get(policy) ?? []);
  if (format === 'csv') return [RESULT_COLUMNS, ...results.map(resultCells)].map(csvLine).join('');
  const plain = results.map((outcome) =>
    reportOutcome(succeeded(outcome) ? { ...outcome, steps: undefined } : outcome),
  );
  return `${JSON.stringify({ trace: summarizeTrace(file, setup.trace), warmup: setup.warmup, results: plain }, null, 2)}\n`;
}

export interface SeriesPart extends Span {
  format: TextFormat;
  policies: string[];
  /** The requests to write now. The parts' texts, joined in order, make the file. */
  part: Span;
}

/** Each request's miss probability under each policy. */
export function seriesText(context: ViewContext, question: SeriesPart): string {
  const { part, format } = question;
  checkSpan(context, part);
  const { setup } = context;
  const results = question.policies.map((policy) => finished(context, policy));
  const writer = format === 'csv' ? csvWriter(results) : jsonWriter(results, setup);
  let text = part.from === question.from ? writer.opening : '';
  for (let request = part.from; request <= part.to; request++) {
    const row = { request, page: setup.nameOf(setup.instance.requests[request - 1]), counted: request > setup.warmup };
    text += writer.row(row) + (request < question.to ? writer.separator : writer.closing);
  }
  return text;
}

interface Writer {
  opening: string;
  row(row: { request: number; page: string; counted: boolean }): string;
  separator: string;
  closing: string;
}

function intervalAt({ steps, runs }: FinishedPolicy, request: number): [number, number] | undefined {
  if (runs === undefined) return undefined;
  const { low, high } = wilsonInterval(steps[request - 1], runs);
  return [low, high];
}

function csvWriter(results: FinishedPolicy[]): Writer {
  const headings = results.flatMap(({ policy, runs }) =>
    runs === undefined ? [policy] : [`${policy} (sampled from ${runs} runs)`, `${policy} low95`, `${policy} high95`],
  );
  const figures = (request: number): Cell[] =>
    results.flatMap((result) => [result.steps[request - 1], ...(intervalAt(result, request) ?? [])]);
  return {
    opening: csvLine(['request', 'page', 'counted', ...headings]),
    row: ({ request, page, counted }) => csvLine([request, page, Number(counted), ...figures(request)]),
    separator: '',
    closing: '',
  };
}

function jsonWriter(results: FinishedPolicy[], { k }: { k: number }): Writer {
  const policies = results.map(({ policy, method, runs, seed }) => ({ policy, method, runs, seed }));
  const sampled = results.filter(({ runs }) => runs !== undefined);
  return {
    opening: `{"k":${k},"policies":${JSON.stringify(policies)},"requests":[\n`,
    row(row) {
      const miss = Object.fromEntries(results.map(({ policy, steps }) => [policy, steps[row.request - 1]]));
      const intervals = sampled.map((result) => [result.policy, intervalAt(result, row.request)] as const);
      return JSON.stringify({ ...row, miss, interval95: sampled.length ? Object.fromEntries(intervals) : undefined });
    },
    separator: ',\n',
    closing: '\n]}\n',
  };
}
