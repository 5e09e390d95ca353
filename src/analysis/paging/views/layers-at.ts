import { InputError } from '../../../base/diagnostic';
import type { Span } from '../../buckets';
import { succeeded, type CachedPage, type PolicyState } from '../../results';
import { PolicyStates } from '../state-of-policy';
import { sharedLayers } from './layer-bands';
import { checkSpan, type ViewContext } from './view-context';

export interface PolicyAtRequest {
  policy: string;
  request: number;
}

export interface PageGroup {
  count: number;
  /** The first few of them. */
  pages: CachedPage[];
}

/** The layers `from` … `to`. When there are several, each holds one page. */
export interface LayerGroup extends Span, PageGroup {
  revealed: boolean;
}

export interface LayersAt {
  page: string;
  optPays: boolean;
  groups: LayerGroup[];
  /** The layers that there was no room for, which lie before `groups[before]`. */
  leftOut?: { before: number; layers: number };
  /** Pages in no layer that the policy may hold all the same. */
  outside: PageGroup;
  /** Present when the probabilities are sampled. */
  runs?: number;
}

const MOST_SEPARATE_LAYERS = 12;
const SHOWN = { first: 9, last: 3, pages: 12, pagesAmongMany: 5 };

/** The true layers after a request, each page with the probability that one policy holds it. */
export function layersAt(context: ViewContext, question: PolicyAtRequest): LayersAt {
  const { setup, progress } = context;
  const { request } = question;
  const state = policyState(context, question);
  let optPays = false;
  const layers = sharedLayers(context).walk({ from: request - 1, to: request, progress }, (machine, page) => {
    optPays = machine.request(page);
  });
  const names = layers.toArrays().map((layer) => layer.map((page) => setup.nameOf(page)));
  const cached = new Map(state.cached.map((entry) => [entry.page, entry]));
  const most = names.length > MOST_SEPARATE_LAYERS ? SHOWN.pagesAmongMany : SHOWN.pages;
  const describe = (pages: string[]) => ({
    count: pages.length,
    pages: pages.slice(0, most).map((page) => cached.get(page) ?? { page, probability: 0 }),
  });

  const spans = groupLayers(names, layers.revealedCount);
  const dropped = spans.splice(SHOWN.first, Math.max(0, spans.length - SHOWN.first - SHOWN.last));
  const support = new Set(names.flat());
  return {
    page: names[0][0],
    optPays,
    groups: spans.map((span) => ({
      ...span,
      revealed: span.to <= layers.revealedCount,
      ...describe(names.slice(span.from - 1, span.to).flat()),
    })),
    leftOut: dropped[0] && { before: SHOWN.first, layers: spans[SHOWN.first].from - dropped[0].from },
    outside: describe([...cached.keys()].filter((page) => !support.has(page))),
    runs: state.runs,
  };
}

export function policyState(context: ViewContext, { policy, request }: PolicyAtRequest): PolicyState {
  checkSpan(context, { from: request, to: request });
  const states = context.memo(
    `states ${policy}`,
    () => new PolicyStates(context.setup, context.setup.catalog.get(policy)),
  );
  const state = states.at(request, context.progress);
  if (!succeeded(state)) throw new InputError(`${policy}: ${state.error}`);
  return { ...state, cached: state.cached.filter(({ probability }) => probability > 0) };
}

/** In a large cache most layers are single pages, so each run of those becomes one group. */
function groupLayers(layers: string[][], revealedCount: number): Span[] {
  const groups: Span[] = [];
  layers.forEach((layer, index) => {
    const continuesRun = layer.length === 1 && layers[index - 1]?.length === 1 && index !== revealedCount;
    if (continuesRun && layers.length > MOST_SEPARATE_LAYERS) groups[groups.length - 1].to++;
    else groups.push({ from: index + 1, to: index + 1 });
  });
  return groups;
}
