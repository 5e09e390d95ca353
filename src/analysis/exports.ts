import { checkSpanWithin, type Span } from './buckets';
import { cellsOf, csvLine, type Cell } from './csv-lines';
import { wilsonInterval } from './intervals';
import type { Analysis } from './model';
import type { QueryContext } from './query';
import { withOpt, withoutSteps, type WithSteps } from './results';
import { finished } from './step-costs';

export type TextFormat = 'csv' | 'json';

type Context = Pick<QueryContext, 'analysis' | 'outcomes' | 'progress'>;

/** The table of results, with the command line's fields. */
export function resultsText(
  { analysis, outcomes }: Context,
  { format, file }: { format: TextFormat; file: string },
): string {
  const { summary, fields } = analysis;
  const results = withOpt(summary.policies).flatMap((policy) => outcomes.get(policy) ?? []);
  const columns = fields.resultColumns;
  if (format === 'csv') return [columns, ...results.map((result) => cellsOf(result, columns))].map(csvLine).join('');
  const warmup = summary.controls.includes('warmup') ? summary.warmup : undefined;
  return `${JSON.stringify({ trace: { file, ...fields.trace }, warmup, results: results.map(withoutSteps) }, null, 2)}
`;
}

export interface SeriesPart extends Span {
  format: TextFormat;
  policies: string[];
  /** The requests to write now. The parts' texts, joined in order, make the file. */
  part: Span;
}

/** What each request costs under each policy. */
export function seriesText(context: Context, { from, to, part, format, policies }: SeriesPart): string {
  const { analysis } = context;
  const { summary, fields } = analysis;
  checkSpanWithin(summary.requests, part);
  const results = policies.map((policy) => finished(context, policy));
  const rowOf = (request: number): Row => ({
    request,
    [fields.request.column]: analysis.requestName(request),
    ...(summary.controls.includes('warmup') && { counted: request > summary.warmup }),
  });
  const writer = format === 'csv' ? csvWriter(results, Object.keys(rowOf(from))) : jsonWriter(results, analysis);
  let text = part.from === from ? writer.opening : '';
  for (let request = part.from; request <= part.to; request++)
    text += writer.row(rowOf(request)) + (request < to ? writer.separator : writer.closing);
  return text;
}

type Row = { request: number } & Record<string, string | number | boolean>;

interface Writer {
  opening: string;
  row(row: Row): string;
  separator: string;
  closing: string;
}

function intervalAt({ steps, runs }: WithSteps, request: number): [number, number] | undefined {
  if (runs === undefined) return undefined;
  const { low, high } = wilsonInterval(steps[request - 1], runs);
  return [low, high];
}

function csvWriter(results: WithSteps[], columns: string[]): Writer {
  const headings = results.flatMap(({ policy, runs, method }) =>
    runs === undefined
      ? [method === 'bounds' ? `${policy} (upper bound)` : policy]
      : [`${policy} (sampled from ${runs} runs)`, `${policy} low95`, `${policy} high95`],
  );
  const figures = (request: number): Cell[] =>
    results.flatMap((result) => [result.steps[request - 1], ...(intervalAt(result, request) ?? [])]);
  const cellOf = (value: Row[string]) => (typeof value === 'boolean' ? Number(value) : value);
  return {
    opening: csvLine([...columns, ...headings]),
    row: (row) => csvLine([...Object.values(row).map(cellOf), ...figures(row.request)]),
    separator: '',
    closing: '',
  };
}

function jsonWriter(results: WithSteps[], { summary, fields }: Analysis): Writer {
  const policies = results.map(({ policy, method, runs, seed }) => ({ policy, method, runs, seed }));
  const sampled = results.filter(({ runs }) => runs !== undefined);
  return {
    opening: `{"${summary.capacity ? 'capacity' : 'k'}":${summary.k},"policies":${JSON.stringify(policies)},"requests":[\n`,
    row(row) {
      const costs = Object.fromEntries(results.map(({ policy, steps }) => [policy, steps[row.request - 1]]));
      const intervals = sampled.map((result) => [result.policy, intervalAt(result, row.request)] as const);
      const interval95 = sampled.length ? Object.fromEntries(intervals) : undefined;
      return JSON.stringify({ ...row, [fields.step.column]: costs, interval95 });
    },
    separator: ',\n',
    closing: '\n]}\n',
  };
}
