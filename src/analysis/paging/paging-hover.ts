import { chance, count, figure, plural } from '../../base/figures';
import type { Token } from '../../trace/source-map';
import { cappedList, pageName, plain, standsFor, table } from '../markdown';
import type { Marks } from '../model';
import { succeeded, type CachedPage, type Failure, type PolicyState, type State, type Total } from '../results';
import { totalOf } from '../step-costs';
import type { ViewContext } from './views/view-context';

export type HoverContext = Omit<ViewContext, 'memo'>;

const MOST = { certainPages: 8, likelyPages: 8, layers: 10, pagesInLayer: 8 };

/** The hover of a token, as Markdown, given the state after its first request. */
export function hoverText(context: HoverContext, token: Token, state: State): string {
  const { requests } = context.setup.instance;
  const facts = [
    `**Request ${count(state.request)}** of ${count(requests.length)}`,
    `page **${pageName(state.page ?? '')}**`,
    `k = ${count(state.k)}`,
    state.optPays ? 'OPT pays' : 'free for OPT',
    ...(state.request <= context.setup.warmup ? ['warm-up, not counted'] : []),
  ];
  return [
    ...summarize(context, token),
    facts.join(' · '),
    table(['Policy', 'P(miss)', 'Cached afterwards'], state.policies.map(policyRow)),
    `Layers: ${layersText(state.layers)}`,
    ...state.policies.flatMap((policy) =>
      succeeded(policy) && policy.layers && JSON.stringify(policy.layers) !== JSON.stringify(state.layers)
        ? `${plain(policy.policy)}’s own layers: ${layersText(policy.layers)}`
        : [],
    ),
    ...samplingNote(state.policies),
  ].join('\n\n');
}

/** For a token that stands for several requests. */
export function summarize({ setup, outcomes, progress }: HoverContext, token: Token): string[] {
  if (token.count <= 1) return [];
  const rows = setup.policies.map((policy) => {
    const outcome = outcomes.get(policy);
    if (outcome && !succeeded(outcome)) return [plain(policy), 'not run', '', ''];
    if (!outcome?.steps) return [plain(policy), 'not finished yet', '', ''];
    const { steps, method, runs = 0 } = outcome;
    const misses = totalOf(token, steps, progress);
    const name =
      plain(policy) + { exact: '', sampled: ` (sampled, ${plural(runs, 'run')})`, bounds: ' (upper bound)' }[method];
    return [name, figure(misses, 3), plain(chance(misses / token.count)), plain(chance(steps[token.last]))];
  });
  return [
    standsFor(token),
    table(['Policy', 'Expected misses', 'Mean P(miss)', 'P(miss) of the last'], rows),
    '---',
    'The first of them:',
  ];
}

export function policyRow(state: PolicyState | Failure): string[] {
  if (!succeeded(state)) return [plain(state.policy), '', `not run: ${plain(state.error)}`];
  const { policy, method, miss, missFraction, cached } = state;
  return [
    `${plain(policy)}${method === 'sampled' ? ' (sampled)' : ''}`,
    plain(chance(miss ?? 0, missFraction)),
    cachedText(cached),
  ];
}

/** The certain pages are cappedList on their own, or in a large cache they would crowd out every probability. */
function cachedText(cached: readonly CachedPage[]): string {
  const certain = cached.filter(({ probability }) => probability === 1);
  const likely = cached.filter(({ probability }) => probability > 0 && probability < 1);
  const withChance = ({ page, probability, fraction }: CachedPage) =>
    `${pageName(page)}&nbsp;(${plain(chance(probability, fraction))})`;
  const parts = [
    cappedList(certain, MOST.certainPages, ({ page }) => pageName(page)),
    cappedList(likely, MOST.likelyPages, withChance),
  ];
  return parts
    .filter((part) => part.length > 0)
    .map((part) => part.join(', '))
    .join('; ');
}

function layersText(layers: readonly string[][]): string {
  const layerText = (layer: string[]) => cappedList(layer, MOST.pagesInLayer, pageName).join(', ');
  if (layers.length <= MOST.layers) return `(${layers.map(layerText).join(' \\| ')})`;
  // The last layers are the large ones, so it is the middle that is left out.
  const half = MOST.layers / 2;
  const middle = `*… ${plural(layers.length - MOST.layers, 'more layer')}*`;
  return `(${[...layers.slice(0, half).map(layerText), middle, ...layers.slice(-half).map(layerText)].join(' \\| ')})`;
}

export function samplingNote(states: readonly (PolicyState | Failure)[]): string[] {
  const sampled = states.filter((state) => succeeded(state)).find(({ method }) => method === 'sampled');
  if (!sampled) return [];
  return [
    `*Sampled figures are shares of ${plural(sampled.runs ?? 0, 'run')} with seed ${pageName(sampled.seed ?? '')}; the others are exact.*`,
  ];
}

/** VS Code cuts a line's hints at 43 characters. */
const LONGEST_HINT = 43;

export function missMarks({ policy, method, runs = 0 }: Total, warmup: number): Marks {
  const hint: Marks['hint'] = ({ first, requests, cost }) => {
    const summary = `${lineSummary(cost, requests)}${{ exact: '', sampled: ' (sampled)', bounds: ' (upper bound)' }[method]}`;
    const source = {
      exact: 'exact',
      sampled: `sampled over ${plural(runs, 'run')}`,
      bounds: 'by the schedule of its upper bound',
    }[method];
    const note = first <= warmup ? ' The warm-up is included here, though not in the totals.' : '';
    return {
      label: policy.length + 2 + summary.length > LONGEST_HINT ? summary : `${policy}: ${summary}`,
      tooltip: `Expected misses of ${policy} on this line, which starts at request ${count(first)}: ${figure(cost, 6)} (${source}).${note}`,
    };
  };
  return { strength: (miss) => miss, hint };
}

function lineSummary(misses: number, requests: number): string {
  if (requests > 1) return `${figure(misses, misses < 1000 ? 2 : 0)} of ${count(requests)} miss`;
  return misses === 0 ? 'hit' : misses === 1 ? 'miss' : `P(miss) ${chance(misses)}`;
}
