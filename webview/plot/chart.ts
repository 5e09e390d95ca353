import uPlot from 'uplot';
import { figure } from '../../src/base/figures';
import { labelsOf, logTicks, verticalRange, WHOLE_STEPS } from '../../src/plots/axes';
import { shorten } from '../../src/plots/painter';
import type { Axis, Line, PlotSpec } from '../../src/plots/spec';
import { paintBelow } from '../../src/plots/underlay';
import { CanvasPainter, createCanvas } from './canvas-painter';
import { font, resolveColor } from './styles';

const MIN_GUTTER = 46;
const MAX_LABEL = 110;
/** Draws a spec with uPlot. Pointer and keyboard are left to `Plot`, which outlives any one chart. */
export function createChart(spec: PlotSpec, parent: HTMLElement): uPlot {
  const { x, y, lines = [] } = spec;
  const data = lines.length
    ? uPlot.join(lines.map((line) => [line.x, line.y]))
    : ([
        [x.min ?? 0, x.max ?? 1],
        [null, null],
      ] as uPlot.AlignedData);
  const gutter = (_: uPlot, labels: string[] | null) => gutterFor([...(spec.gutter ?? []), ...(labels ?? [])]);
  const options: uPlot.Options = {
    width: parent.clientWidth,
    height: spec.height,
    padding: [8, 14, 0, 0],
    cursor: { show: false },
    legend: { show: false },
    select: { show: false, left: 0, top: 0, width: 0, height: 0 },
    scales: {
      x: { time: false, distr: x.scale === 'log' ? 3 : 1, range: (_, low, high) => [x.min ?? low, x.max ?? high] },
      y: { auto: false, distr: y.scale === 'log' ? 3 : 1, range: verticalRange(spec) },
    },
    axes: [
      { ...axisOptions(x), size: 22, space: spaceForLabels(x), label: x.label, grid: { show: false } },
      { ...axisOptions(y), size: gutter, space: 32, label: y.label, ticks: { show: false }, gap: 6 },
    ],
    series: [{}, ...(lines.length ? lines.map(seriesOptions) : [{}])],
    hooks: {
      drawAxes: [(chart) => paintOn(chart, (painter) => paintBelow(painter, spec))],
      draw: [(chart) => paintOn(chart, spec.annotate)],
    },
  };
  return new uPlot(options, data, parent);
}

function seriesOptions({ style, dots = false }: Line): uPlot.Series {
  const stroke = resolveColor(style.color);
  const dash = style.dash.map((length) => length * devicePixelRatio);
  return { stroke, dash, width: style.width ?? 2, spanGaps: true, points: { show: dots, size: 5, fill: stroke } };
}

function axisOptions(axis: Axis): uPlot.Axis {
  const { scale, ticks } = axis;
  const rule = { stroke: resolveColor('--grid'), width: 1 };
  const common = {
    stroke: resolveColor('--muted'),
    font: font(),
    labelFont: font(),
    labelSize: 16,
    gap: 3,
    grid: rule,
    ticks: { ...rule, size: 4 },
  };
  if (ticks) {
    const labels = ticks.map(({ label }) => shorten(label, MAX_LABEL, (part) => ruler().measureText(part).width));
    return {
      ...common,
      grid: { show: false },
      splits: ticks.map(({ at }) => at),
      filter: (_, all) => all,
      values: labels,
    };
  }
  const values: uPlot.Axis.Values = (_, splits) => labelsOf(axis, splits);
  if (scale === 'log') {
    const splits: uPlot.Axis.Splits = (_chart, _axis, low, high) => logTicks(low, high);
    return { ...common, splits, filter: (_, all) => all, values };
  }
  return scale === 'whole' ? { ...common, values, incrs: WHOLE_STEPS } : { ...common, values };
}

function spaceForLabels({ max = 1000 }: Axis): number {
  return 12 + ruler().measureText(figure(max)).width * 1.1;
}

/** The room that these labels need on a y axis. */
export function gutterFor(labels: string[]): number {
  const context = ruler();
  return Math.max(
    MIN_GUTTER,
    ...labels.map((label) => Math.min(MAX_LABEL, Math.ceil(context.measureText(label).width)) + 8),
  );
}

const measuring = createCanvas(1, 1);
function ruler(): CanvasRenderingContext2D {
  measuring.font = font();
  return measuring;
}

function paintOn(chart: uPlot, paint: PlotSpec['paint']): void {
  if (!paint) return;
  const { ctx: context, bbox } = chart;
  const position = (scale: string) => (value: number) => chart.valToPos(value, scale, true) / devicePixelRatio;
  context.save();
  context.beginPath();
  context.rect(bbox.left, bbox.top - 1, bbox.width, bbox.height + 2);
  context.clip();
  context.scale(devicePixelRatio, devicePixelRatio);
  paint(new CanvasPainter(context, position('x'), position('y'), chart.scales.x.min));
  context.restore();
}
