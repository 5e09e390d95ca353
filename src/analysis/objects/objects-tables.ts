// The results and states of a trace with sizes or costs, as tables and as a hover.
import { capped, count, decimal, figure, percent, plural } from '../../base/figures';
import type { Token } from '../../trace/source-map';
import { quotePage } from '../../trace/write';
import { byteSize } from '../capacities';
import { pageName, table } from '../markdown';
import { policyRow, samplingNote, summarize, type HoverContext } from '../paging/paging-hover';
import { decimalsFor, methodCell, methodText, samplingText, STATE_COLUMNS } from '../paging/paging-tables';
import { predictionNotes } from '../paging/prediction-notes';
import { capitalized, rangeText, ratioColumn, tabulateResults } from '../result-columns';
import {
  boundsOf,
  succeeded,
  type Figure,
  type ObjectsResult,
  type ObjectsState,
  type Outcome,
  type PolicyState,
} from '../results';
import { POLICY_COLUMN, tabulate, type Table, type TableColumn, type TableOptions } from '../tables';
import type { ObjectsSetup } from './objects-setup';

const MOST_VICTIMS = 8;
const BOUND_HINT = 'The competitive ratio for cost, where one is proven. It holds up to an additive constant.';

export function objectsTable(
  setup: ObjectsSetup,
  outcomes: readonly Outcome<ObjectsResult>[],
  medium: 'terminal' | 'panel',
  options: TableOptions,
): Table {
  const { sizes, costs } = setup.instance;
  const isPanel = medium === 'panel';
  // A ranking adds two columns, and the panel has room for them only in place of these.
  const isFull = !(isPanel && options.ranked);
  const results = outcomes.filter((outcome) => succeeded(outcome));
  const share = isPanel ? percent : (value: number) => value.toFixed(4);
  const writerFor =
    ({ ci95, costCi95 }: ObjectsResult, name: Figure) =>
    (value: number) =>
      isPanel ? figure(value, decimalsFor(name === 'cost' ? costCi95 : ci95)) : decimal(value, 2);
  const total = (title: string, name: Figure, write?: (value: number) => string) => ({
    title,
    cell: (result: ObjectsResult) =>
      `${result.method === 'sampled' ? '≈ ' : ''}${rangeText(boundsOf(result, name), write ?? writerFor(result, name))}`,
  });
  const ratio = (title: string, name: Figure) => ({
    title,
    cell: (result: ObjectsResult) => rangeText(boundsOf(result, name), (value) => value.toFixed(3)),
  });
  const method = (result: ObjectsResult) =>
    result.method === 'bounds' ? 'bounds' : (isPanel ? methodCell : methodText)(result);
  const wanted: (TableColumn<ObjectsResult> | false | undefined)[] = [
    !isPanel && (sizes ? { title: 'capacity', key: 'capacity' } : { title: 'k', key: 'k' }),
    POLICY_COLUMN,
    costs && { ...total('cost', 'cost'), kind: 'total' },
    isFull && costs && ratio('to OPT', 'ratioToOpt'),
    { ...total('misses', 'misses'), kind: costs ? undefined : 'total' },
    ratioColumn('missRatio', share, options),
    isFull && !costs && ratio('to OPT', 'ratioToOpt'),
    isFull && sizes && total('missed bytes', 'missedBytes', byteSize),
    sizes && ratioColumn('byteMissRatio', share, options),
    isFull && sizes && ratio('bytes to OPT', 'byteRatioToOpt'),
    isFull &&
      results.some(({ bound }) => bound) && {
        title: 'bound',
        hint: BOUND_HINT,
        cell: ({ bound }) => (bound ? decimal(bound, 3) : ''),
      },
    { title: 'method', kind: 'text', cell: method },
  ];
  const columns = wanted.flatMap((column) => (column ? (isPanel ? capitalized(column) : column) : []));
  return tabulateResults(columns, outcomes, notesOn(setup, results), options);
}

function notesOn({ tally, warmup, sizeChange, counted }: ObjectsSetup, results: readonly ObjectsResult[]) {
  const opt = results.filter(({ policy }) => policy === 'opt');
  const notes = [
    warmup > 0 && `The warm-up of ${plural(warmup, 'request')} is served but not counted.`,
    opt.some(({ method }) => method === 'bounds') &&
      'OPT lies within its ranges: no schedule is below the lower end, and one reaches the upper.',
    opt.length > 0 && 'Each figure of OPT is the least possible on its own; one schedule may not reach them all.',
    ...results.map(samplingText),
    ...predictionNotes(results),
  ];
  if (!tally) return notes;
  const { sizeChanges, skippedRows, writes, deletes, expiries, distinctBytes } = tally;
  const changes =
    sizeChange === 'first' ? 'ignored, as each object keeps its first size' : 'each a new version that is not cached';
  return [
    `Counted: ${plural(counted.requests, 'request')} for ${byteSize(counted.bytes)}. The distinct objects take ${byteSize(distinctBytes)}.`,
    `${plural(sizeChanges, 'size change')}${sizeChanges > 0 ? ` (${changes})` : ''}, and ${plural(skippedRows, 'skipped row')}.`,
    writes + deletes + expiries > 0 &&
      `Not counted: ${plural(writes, 'write')}, ${plural(deletes, 'delete')} and ${plural(expiries, 'expiry')}.`,
    ...results.map(
      ({ oversized, capacity = 0 }) =>
        !!oversized &&
        `${plural(oversized, 'request')} for objects larger than ${byteSize(capacity)} missed and loaded nothing.`,
    ),
    ...notes,
  ];
}

/** What is known of a request beside its page, as short phrases. */
function factsText({ size, cost, action, capacity, k }: ObjectsState): string[] {
  return [
    ...(size === undefined ? [] : [size < 1024 ? byteSize(size) : `${byteSize(size)} = ${count(size)} B`]),
    ...(cost === undefined ? [] : [`cost ${count(cost)}`]),
    ...(action ? [action] : []),
    capacity ? `capacity ${byteSize(capacity)}` : `k = ${k}`,
  ];
}

function victimsText(
  { capacity }: ObjectsState,
  { evicted = [] }: PolicyState,
  name: (page: string) => string,
): string {
  const victims = evicted.map(({ page, size }) => (capacity ? `${name(page)} (${byteSize(size)})` : name(page)));
  return capped(victims, MOST_VICTIMS).join(', ');
}

export function objectsStateTable(state: ObjectsState, format: string): Table {
  const title = state.page === null ? 'The start' : `Request ${state.request}: object ${state.page}`;
  const evicted: TableColumn<PolicyState> = {
    title: 'evicted',
    kind: 'text',
    cell: (row) => victimsText(state, row, quotePage),
  };
  return {
    heading: [`${title} (${[...factsText(state), `format ${format}`].join(', ')})`],
    ...tabulate(STATE_COLUMNS.toSpliced(-1, 0, evicted), state.policies),
  };
}

/** As Markdown, given the state after the token's first request. */
export function objectsHover(context: HoverContext, token: Token, state: ObjectsState): string {
  const { instance, warmup } = context.setup;
  const facts = [
    `**Request ${count(state.request)}** of ${count(instance.requests.length)}`,
    `object **${pageName(state.page ?? '')}**`,
    ...factsText(state),
    ...(state.request <= warmup ? ['warm-up, not counted'] : []),
  ];
  const rows = state.policies.map((row) =>
    policyRow(row).toSpliced(-1, 0, succeeded(row) ? victimsText(state, row, pageName) : ''),
  );
  return [
    ...summarize(context, token),
    facts.join(' · '),
    table(['Policy', 'P(miss)', 'Evicted to make room', 'Cached afterwards'], rows),
    ...samplingNote(state.policies),
  ].join('\n\n');
}
