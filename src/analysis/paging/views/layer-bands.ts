import type { Layers } from '../../../paging/layers';
import { slotCount } from '../../../paging/policy';
import { replayLayers, type Replay } from '../replay';
import { averageOver, bucketsOf, evenlySpaced, type Buckets, type Span } from '../../buckets';
import { checkSpan, type ViewContext } from './view-context';

export interface LayerBands extends Buckets {
  k: number;
  /** The revealed pages in each bucket. */
  revealed: number[];
  /** The layers `from` … `to`. `top` counts the pages in them and in all before them, or the revealed if more. */
  bands: (Span & { top: number[] })[];
  /** The layers after each request, when they are few and small enough to spell out. */
  layers?: string[][][];
}

const MOST_BANDS = 4;
/** Stacked bands add up each other's jitter, so they get fewer points than a line. */
const MOST_COLUMNS = 120;
/** Reading the sizes takes time in proportion to k. */
const LAYERS_READ_IN_ALL = 2e7;
const MOST_STATES = 20_000;
const MOST_SPELT_OUT = { requests: 80, pages: 17 };

/** The sizes of the true layers along a span of the trace. */
export function layerBands(context: ViewContext, span: Span): LayerBands {
  checkSpan(context, span);
  const { setup, progress } = context;
  const replay = sharedLayers(context);
  const buckets = bucketsOf(span, MOST_COLUMNS);
  const layerCount = slotCount(setup.instance);
  const ends = evenlySpaced({ from: 1, to: layerCount }, MOST_BANDS);

  const budget = Math.min(MOST_STATES, LAYERS_READ_IN_ALL / layerCount);
  const { measured, averages } = averageOver(buckets, budget, (request) => {
    const layers = replay.seek(request, () => progress(request / span.to));
    return [layers.revealedCount, ...topsOf(layers, ends)];
  });

  const figure = (index: number) => averages.map((figures) => figures[index]);
  const bands = ends.map((to, band) => ({ from: (ends[band - 1] ?? 0) + 1, to, top: figure(band + 1) }));
  const few = buckets.width === 1 && averages.length <= MOST_SPELT_OUT.requests;
  const small = Math.max(...figure(ends.length)) <= MOST_SPELT_OUT.pages;
  const spell = (request: number) =>
    replay
      .seek(request)
      .toArrays()
      .map((layer) => layer.map((page) => setup.nameOf(page)));
  const layers = few && small ? buckets.edges.slice(1).map(spell) : undefined;
  return { ...buckets, measured, k: setup.k, revealed: figure(0), bands, layers };
}

export function sharedLayers(context: ViewContext): Replay<Layers> {
  return context.memo('layers', () => replayLayers(context.setup));
}

function topsOf(layers: Layers, ends: number[]): number[] {
  const sizes = layers.sizes();
  let layer = 0;
  let pages = 0;
  return ends.map((end) => {
    while (layer < Math.min(end, sizes.length)) pages += sizes[layer++];
    return Math.max(pages, layers.revealedCount);
  });
}
