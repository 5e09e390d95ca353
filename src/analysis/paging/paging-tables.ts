import { csvLine } from '../reports';
import { succeeded, type PolicyOutcome, type PolicyResult } from '../results';
import type { Setup } from './setup';
import { chance, shortFraction } from '../../base/figures';
import { printable } from '../../cli/output';
import { decimal, formatTable, type Column } from '../../cli/text-table';

const COLUMNS: Column[] = [
  { title: 'k', align: 'right' },
  { title: 'policy' },
  ...['misses', 'miss ratio', 'to OPT', 'bound', 'bookmarks'].map((title): Column => ({ title, align: 'right' })),
  { title: 'method' },
];

export function resultsTable(outcomes: readonly PolicyOutcome[]): string {
  const rows = outcomes.map((outcome) => [
    String(outcome.k),
    outcome.policy,
    ...(succeeded(outcome) ? figures(outcome) : ['', '', '', '', '', `not run: ${outcome.error}`]),
  ]);
  const results = outcomes.filter((outcome) => succeeded(outcome));
  const notes = new Set(
    results.flatMap(({ policy, sampledBecause }) =>
      sampledBecause ? [`${policy} was sampled because ${sampledBecause}.\n`] : [],
    ),
  );
  const compulsory = results.length > 0 ? `Compulsory misses, included above: ${results[0].compulsoryMisses}.\n` : '';
  return formatTable(COLUMNS, rows) + compulsory + [...notes].join('');
}

function figures(result: PolicyResult): string[] {
  const { method, misses, missRatio, ratioToOpt, bound, boundKind, peakBookmarks } = result;
  return [
    decimal(misses, method === 'exact' ? 6 : 2),
    missRatio.toFixed(4),
    ratioToOpt?.toFixed(3) ?? '-',
    bound === undefined ? boundKind : decimal(bound, 3),
    String(peakBookmarks ?? ''),
    describeMethod(result),
  ];
}

function describeMethod({ method, fraction, ci95, runs, seed }: PolicyResult): string {
  if (method === 'exact') return shortFraction(fraction) ? `exact, ${fraction}` : 'exact';
  return typeof ci95 === 'number'
    ? `sampled ± ${decimal(ci95, 2)} (95%, ${runs} runs, seed ${seed})`
    : `sampled (1 run, seed ${seed})`;
}

const PAGE_COLUMN_WIDTH = 12;

/** Streams, so the widths are fixed in advance. */
export function* stepsTable(setup: Setup, outcomes: readonly PolicyOutcome[]): Generator<string> {
  const { requests } = setup.trace;
  const results = outcomes.filter((outcome) => succeeded(outcome));
  const severalSizes = results.some(({ k }) => k !== results[0].k);
  const titles = results.map(({ policy, k, method }) =>
    `${policy}${severalSizes ? ` k=${k}` : ''}${method === 'sampled' ? ' (sampled)' : ''}`.padStart(9),
  );
  const numberWidth = Math.max(7, String(requests.length).length);
  const line = (number: string, page: string, cells: string[]) =>
    `${number.padStart(numberWidth)}  ${page.padEnd(PAGE_COLUMN_WIDTH)}  ${cells.join('  ')}\n`;
  yield `\n${line('request', 'page', titles)}`;
  for (let i = 0; i < requests.length; i++) {
    const cells = results.map(({ steps = [] }, column) =>
      chance(steps[i], undefined, 6).padStart(titles[column].length),
    );
    yield line(String(i + 1), printable(setup.nameOf(requests[i])), cells);
  }
}

export const STEPS_CSV_HEADER = csvLine(['file', 'policy', 'k', 'method', 'request', 'page', 'miss']);

export function* stepsCsv(file: string, setup: Setup, outcomes: readonly PolicyOutcome[]): Generator<string> {
  for (const { policy, k, method, steps = [] } of outcomes.filter((outcome) => succeeded(outcome))) {
    for (let i = 0; i < steps.length; i++)
      yield csvLine([file, policy, k, method, i + 1, setup.nameOf(setup.trace.requests[i]), steps[i]]);
  }
}
