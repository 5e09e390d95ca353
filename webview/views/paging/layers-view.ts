import type { LayerBands } from '../../../src/analysis/paging/views/layer-bands';
import { figure } from '../../../src/base/figures';
import { averagingNote, bucketAt, extentOf, outline, ribbon, stairs } from '../../../src/plots/bucket-lines';
import { requestsText } from '../../../src/plots/captions';
import { isLegible, type Fill, type Painter } from '../../../src/plots/painter';
import type { LegendItem, Tooltip } from '../../../src/plots/spec';
import { TimelineFigure } from '../../plot/timeline-figure';
import { Remote } from '../../remote';
import type { View } from '../../view';
import { LayerDetail, layerName } from './layer-detail';

const REVEALED: Fill = { color: '--revealed', opacity: 0.45 };
const CACHE_LINE = { color: '--ink', dash: [6, 4], width: 1 };

/** The offset function: its layers' sizes along the trace, and their pages at one request. */
export const layers: View = {
  id: 'layers',
  title: 'Layers',
  timeline: 'zoom',
  create(panel) {
    const plot = new TimelineFigure(panel, 'Offset-function layers');
    const detail = new LayerDetail(panel);
    const bands = new Remote(panel, 'layerBands', { sections: [plot], show: (answer) => drawBands(plot, answer) });
    return {
      elements: [plot.element, detail.element],
      update() {
        bands.want(panel.range);
        plot.update();
        detail.update();
      },
      exports: () => plot.exports(),
    };
  },
};

function drawBands(target: TimelineFigure, data: LayerBands): void {
  const { bands, k } = data;
  const support = Math.max(...bands[bands.length - 1].top);
  // A cache far larger than the trace needs would leave the plot empty.
  const max = k <= 2 * support ? Math.max(k, support) : support;
  const legend: LegendItem[] = [
    { label: 'revealed', swatch: { shape: 'box', ...REVEALED } },
    ...bands.flatMap((band, index) =>
      band.to === 1
        ? []
        : [{ label: layerName(band), swatch: { shape: 'box' as const, ...shadeOf(index, bands.length) } }],
    ),
    ...(k <= max ? [{ label: 'cache size', swatch: { shape: 'line' as const, ...CACHE_LINE } }] : []),
  ];
  target.caption(
    'Pages in each layer, from L1, the last request, upward. An optimal cache holds every revealed page, and at least j pages of the first j layers.',
    averagingNote(data, 'point'),
  );
  target.draw({
    height: 270,
    y: { min: 0, max: max * 1.02, scale: 'whole', paperLabel: 'pages' },
    legend,
    paint(painter) {
      if (data.layers && data.layers.flat(2).every((page) => isLegible(page, painter.unitWidth - 4)))
        paintPages(painter, data, data.layers);
      else paintBands(painter, data);
      painter.line(
        stairs(
          data,
          data.revealed.map(() => k),
        ),
        CACHE_LINE,
      );
    },
    tooltip: (x) => tooltipAt(data, x),
  });
}

/** Deeper layers are paler, as their pages are less likely to be cached. */
function shadeOf(band: number, count: number): Fill {
  return { color: '--heat', opacity: 0.85 - (0.57 * band) / Math.max(1, count - 1) };
}

function paintBands(painter: Painter, data: LayerBands): void {
  const { bands, revealed } = data;
  painter.area(
    ribbon(
      data,
      revealed.map(() => 0),
      revealed,
    ),
    REVEALED,
  );
  bands.forEach(({ top }, index) => {
    const bottom = bands[index - 1]?.top ?? revealed;
    painter.area(ribbon(data, bottom, top), shadeOf(index, bands.length));
  });
  painter.line(outline(data, revealed), { color: '--revealed', dash: [], width: 1.5 });
}

/** Close up, each layer is a box with its pages' names in it. */
function paintPages(painter: Painter, data: LayerBands, layersAt: string[][][]): void {
  const seam = 1 / (painter.y(0) - painter.y(1));
  layersAt.forEach((layers, column) => {
    const x = extentOf(data, column);
    let below = 0;
    layers.forEach((pages, layer) => {
      const band = data.bands.findIndex(({ to }) => to > layer);
      const fill = layer < data.revealed[column] ? REVEALED : shadeOf(band, data.bands.length);
      painter.box({ x, y: [below + seam, below + pages.length - seam] }, fill, 2);
      const color = (fill.opacity ?? 1) > 0.62 ? '--on-heat' : '--ink';
      if (layer === data.revealed[column] - 1)
        painter.box({ x, y: [layer + 1 - 3 * seam, layer + 1 - seam] }, { color: '--revealed' }, 2);
      for (const page of pages)
        painter.text(page, [x[0] + 0.5, below++ + 0.5], { color, maxWidth: painter.unitWidth - 5 });
    });
  });
}

function tooltipAt(data: LayerBands, x: number): Tooltip | undefined {
  const bucket = bucketAt(data, x);
  if (!bucket) return undefined;
  const { index } = bucket;
  const { bands, revealed } = data;
  const rows = bands.flatMap((band, order) => {
    const size = band.top[index] - (bands[order - 1]?.top ?? revealed)[index];
    return size > 0 ? [{ label: layerName(band), value: figure(size, 1) }] : [];
  });
  const support = { label: 'in all', value: figure(bands[bands.length - 1].top[index], 1) };
  return {
    title: `${requestsText(bucket)}: pages`,
    rows: [{ label: 'revealed', value: figure(revealed[index], 1) }, ...rows, support],
  };
}
