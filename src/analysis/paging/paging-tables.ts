// A paging trace's results and states as tables, CSV and JSON.
import { capped, chance, decimal, figure, percent, plural, shortFraction } from '../../base/figures';
import { quotePage } from '../../trace/write';
import type { Cell } from '../csv-lines';
import { capitalized, ratioColumn, tabulateResults } from '../result-columns';
import {
  cacheSizeOf,
  succeeded,
  type CacheResult,
  type ObjectsState,
  type PolicyOutcome,
  type PolicyResult,
  type PolicyState,
  type State,
} from '../results';
import {
  POLICY_COLUMN,
  ratioText,
  tabulate,
  type Table,
  type TableCell,
  type TableColumn,
  type TableOptions,
} from '../tables';
import { predictionNotes } from './prediction-notes';

const MOST_PAGES_SHOWN = 24;

export function terminalTable(outcomes: readonly PolicyOutcome[], options: TableOptions = {}): Table {
  const results = outcomes.filter(succeeded);
  const columns: TableColumn<PolicyResult>[] = [
    { title: 'k', key: 'k' },
    POLICY_COLUMN,
    { title: 'misses', cell: ({ misses, method }) => decimal(misses, method === 'exact' ? 6 : 2) },
    ratioColumn('missRatio', (share) => share.toFixed(4), options),
    { title: 'to OPT', cell: ratioText },
    { title: 'bound', cell: boundText },
    { title: 'bookmarks', cell: ({ peakBookmarks }) => String(peakBookmarks ?? '') },
    { title: 'method', kind: 'text', cell: methodText },
  ];
  const notes = [
    results.length > 0 && `Compulsory misses, included above: ${results[0].compulsoryMisses}.`,
    ...results.map(
      ({ policy, sampledBecause }) => sampledBecause && `${policy} was sampled because ${sampledBecause}.`,
    ),
    ...predictionNotes(outcomes),
  ];
  return tabulateResults(columns, outcomes, notes, options);
}

export function panelTable(outcomes: readonly PolicyOutcome[], warmup: number, options: TableOptions = {}): Table {
  const results = outcomes.filter(succeeded);
  const columns: TableColumn<PolicyResult>[] = [
    { ...POLICY_COLUMN, title: 'Policy' },
    { title: 'Expected misses', kind: 'total', cell: missesText },
    capitalized(ratioColumn('missRatio', percent, options)),
    { title: 'Ratio to OPT', cell: ratioText },
    { title: 'Proven bound', hint: BOUND_HINT, cell: boundText },
    { title: 'Method', kind: 'text', cell: methodCell },
  ];
  const peaks = results.flatMap(({ policy, peakBookmarks: peak }) =>
    peak === undefined ? [] : `${figure(peak)} by ${policy}`,
  );
  const notes = [
    warmup > 0 && `The warm-up of ${plural(warmup, 'request')} is served but not counted.`,
    results.length > 0 && `Every total includes ${plural(results[0].compulsoryMisses, 'compulsory miss')}.`,
    ...results.map(samplingText),
    ...predictionNotes(outcomes),
    peaks.length > 0 && `Most bookmarks: ${peaks.join(', ')}.`,
  ];
  return tabulateResults(columns, outcomes, notes, options);
}

const BOUND_HINT = 'The competitive ratio at this cache size. It holds up to an additive constant.';

function boundText({ bound, boundKind }: PolicyResult): TableCell {
  return bound === undefined ? { text: boundKind, tone: 'muted' } : decimal(bound, 3);
}

export function methodText({ method, fraction, ci95, runs, seed }: CacheResult): string {
  if (method === 'exact') return shortFraction(fraction) ? `exact, ${fraction}` : 'exact';
  return typeof ci95 === 'number'
    ? `sampled ± ${decimal(ci95, 2)} (95%, ${runs} runs, seed ${seed})`
    : `sampled (1 run, seed ${seed})`;
}

function missesText({ misses, method, ci95 }: PolicyResult): string {
  return method === 'exact' ? figure(misses, 6) : `≈ ${figure(misses, decimalsFor(ci95))}`;
}

/** A sampled figure has no more decimals than its interval can support. */
export function decimalsFor(halfWidth: number | null | undefined): number {
  return halfWidth ? Math.max(0, Math.min(4, 1 - Math.floor(Math.log10(halfWidth)))) : 2;
}

export function methodCell({ method, fraction, ci95 }: CacheResult): TableCell {
  const aside = shortFraction(fraction, 11) && `: ${fraction}`;
  if (method === 'exact') return { text: 'exact', tone: 'muted', aside, tooltip: fraction };
  const interval = typeof ci95 === 'number' ? ` ±\u00a0${figure(ci95, decimalsFor(ci95))}` : ', one run';
  return { text: `sampled${interval}`, tone: 'sampled' };
}

export function samplingText({ policy, runs, seed, ci95, sampledBecause }: CacheResult): string | undefined {
  if (runs === undefined) return undefined;
  const interval = typeof ci95 === 'number' ? ', ± its 95% interval' : '';
  const reason = sampledBecause ? `, because ${sampledBecause}` : '';
  return `${policy} is the mean of ${plural(runs, 'run')} from seed ${seed}${interval}${reason}.`;
}

export const STATE_COLUMNS: readonly TableColumn<PolicyState>[] = [
  POLICY_COLUMN,
  { title: 'miss', cell: ({ miss, missFraction }) => (miss === null ? '' : chance(miss, missFraction, 6)) },
  {
    title: 'method',
    kind: 'text',
    cell: ({ method, runs = 0, seed }) =>
      method === 'exact' ? method : `sampled (${plural(runs, 'run', String)}, seed ${seed})`,
  },
  { title: 'cached (probability)', kind: 'text', cell: cachedText },
];

export function stateTable({ request, page, k, optPays, layers, policies }: State, format: string): Table {
  const title =
    page === null ? 'The start' : `Request ${request}: page ${page}, ${optPays ? 'OPT pays' : 'free for OPT'}`;
  const own = policies
    .filter(succeeded)
    .flatMap((state) => (state.layers ? `${state.policy}'s own layers: ${layersText(state.layers)}` : []));
  const heading = [`${title} (k = ${k}, format ${format})`, `Layers: ${layersText(layers)}`, ...own];
  return { heading, ...tabulate(STATE_COLUMNS, policies) };
}

function layersText(layers: readonly string[][]): string {
  const texts = layers.map((layer) => capped(layer.map(quotePage), MOST_PAGES_SHOWN).join(','));
  return `(${capped(texts, MOST_PAGES_SHOWN).join(' | ')})`;
}

/** A name is quoted as a trace would quote it, so that it cannot pass for two pages or for a probability. */
function cachedText({ cached }: PolicyState): string {
  const pages = cached.map(({ page, probability, fraction }) =>
    probability === 1 ? quotePage(page) : `${quotePage(page)} (${chance(probability, fraction, 6)})`,
  );
  return capped(pages, MOST_PAGES_SHOWN).join(', ');
}

export function* stateRows(state: ObjectsState): Generator<Cell[]> {
  const [{ request, policies }, k] = [state, cacheSizeOf(state)];
  yield ['request', state.capacity ? 'capacity' : 'k', 'policy', 'method', 'miss', 'page', 'cached'];
  for (const { policy, method, miss, cached } of policies.filter(succeeded)) {
    for (const { page, probability } of cached) yield [request, k, policy, method, miss, page, probability];
  }
}

/** Pages become keys. `Object.fromEntries` keeps one named `__proto__` an ordinary key. */
export function stateJson(state: State | ObjectsState): object {
  const policies = state.policies.map((policy) => {
    if (!succeeded(policy)) return policy;
    const cached = Object.fromEntries(policy.cached.map(({ page, probability }) => [page, probability]));
    const fractions = policy.cached.flatMap(({ page, fraction }) => (fraction ? [[page, fraction] as const] : []));
    const complete = fractions.length > 0 && fractions.length === policy.cached.length;
    return { ...policy, cached, ...(complete && { cachedFractions: Object.fromEntries(fractions) }) };
  });
  return { ...state, policies };
}
