import { succeeded, type CachedPage, type PolicyFailure, type PolicyState, type State } from '../results';
import type { ViewContext } from './views/view-context';
import { chance, count, figure, plural } from '../../base/figures';
import { requestOf, type Token } from '../../trace/source-map';
import { cappedList, pageName, plain, table } from '../markdown';
import { missesOf } from '../token-totals';

const MOST = { certainPages: 8, likelyPages: 8, layers: 10, pagesInLayer: 8, requests: 4 };

/** The hover of a token, as Markdown, given the state after its first request. */
export function hoverText(context: ViewContext, token: Token, state: State): string {
  const { requests } = context.setup.instance;
  const facts = [
    `**Request ${count(state.request)}** of ${count(requests.length)}`,
    `page **${pageName(state.page ?? '')}**`,
    `k = ${count(state.k)}`,
    state.optPays ? 'OPT pays' : 'free for OPT',
    ...(state.request <= context.setup.warmup ? ['warm-up, not counted'] : []),
  ];
  return [
    ...(token.count > 1 ? [...summarize(context, token), '---', 'The first of them:'] : []),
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

/** The sentence that opens the hover of a token inside a repeat, a range, or a line that touches many pages. */
export function standsFor(token: Token): string {
  const first = Array.from({ length: Math.min(token.count - 1, MOST.requests) }, (_, index) =>
    count(requestOf(token, index) + 1),
  );
  const gap = token.count > MOST.requests + 1 ? ['…'] : [];
  const separator = token.last >= 999 ? '; ' : ', ';
  return `**This stands for ${plural(token.count, 'request', count)}**: ${[...first, ...gap, count(token.last + 1)].join(separator)}`;
}

function summarize({ setup, outcomes, progress }: ViewContext, token: Token): string[] {
  const rows = setup.policies.map((policy) => {
    const outcome = outcomes.get(policy);
    if (outcome && !succeeded(outcome)) return [plain(policy), 'not run', '', ''];
    if (!outcome?.steps) return [plain(policy), 'not finished yet', '', ''];
    const { steps, method, runs = 0 } = outcome;
    const misses = missesOf(token, steps, progress);
    const name = method === 'sampled' ? `${plain(policy)} (sampled, ${plural(runs, 'run')})` : plain(policy);
    return [name, figure(misses, 3), plain(chance(misses / token.count)), plain(chance(steps[token.last]))];
  });
  return [standsFor(token), table(['Policy', 'Expected misses', 'Mean P(miss)', 'P(miss) of the last'], rows)];
}

function policyRow(state: PolicyState | PolicyFailure): string[] {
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

function samplingNote(states: State['policies']): string[] {
  const sampled = states.filter((state) => succeeded(state)).find(({ method }) => method === 'sampled');
  if (!sampled) return [];
  return [
    `*Sampled figures are shares of ${plural(sampled.runs ?? 0, 'run')} with seed ${pageName(sampled.seed ?? '')}; the others are exact.*`,
  ];
}
