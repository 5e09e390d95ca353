import uPlot from 'uplot';
import { figure } from '../../src/base/figures';
import { tickLabels } from '../ui/captions';
import { createCanvas, Painter, shorten, type Point } from './painter';
import type { Axis, Line, PlotSpec } from './spec';
import { font, resolveColor } from './styles';

const MIN_GUTTER = 46;
const MAX_LABEL = 110;
const WHOLE_STEPS = Array.from({ length: 16 }, (_, power) => [1, 2, 5].map((digit) => digit * 10 ** power)).flat();

/** Draws a spec with uPlot. Pointer and keyboard are left to `Plot`, which outlives any one chart. */
export function createChart(spec: PlotSpec, parent: HTMLElement): uPlot {
  const { x, y, lines = [] } = spec;
  const data = lines.length
    ? uPlot.join(lines.map((line) => [line.x, line.y]))
    : ([
        [x.min ?? 0, x.max ?? 1],
        [null, null],
      ] as uPlot.AlignedData);
  const gutter = (_: uPlot, labels: string[] | null) => Math.max(spec.gutter ?? 0, gutterFor(labels ?? []));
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

function verticalRange({ x, y, lines = [] }: PlotSpec): [number, number] {
  const inView = (at: number) => at >= (x.min ?? -Infinity) && at <= (x.max ?? Infinity);
  const values = lines.flatMap((line) =>
    line.y.filter((value, index) => Number.isFinite(value) && inView(line.x[index])),
  );
  const low = y.min ?? values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const high = y.max ?? values.reduce((a, b) => Math.max(a, b), low);
  if (y.scale === 'log') return [y.min ?? low / 1.1, y.max ?? high * 1.1];
  const margin = high > low ? (high - low) * 0.04 : 1;
  return [y.min ?? (low === 0 ? 0 : low - margin), y.max ?? high + margin];
}

function seriesOptions({ style, dots = false }: Line): uPlot.Series {
  const stroke = resolveColor(style.color);
  const dash = style.dash.map((length) => length * devicePixelRatio);
  return { stroke, dash, width: style.width ?? 2, spanGaps: true, points: { show: dots, size: 5, fill: stroke } };
}

function axisOptions({ scale, format, ticks }: Axis): uPlot.Axis {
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
    const labels = ticks.map(({ label }) => shorten(ruler(), label, MAX_LABEL));
    return {
      ...common,
      grid: { show: false },
      splits: ticks.map(({ at }) => at),
      filter: (_, all) => all,
      values: labels,
    };
  }
  if (scale === 'log') {
    const label = format ?? ((value: number) => (value >= 1e4 ? tickLabels([value])[0] : figure(value, 8)));
    const splits: uPlot.Axis.Splits = (_chart, _axis, low, high) => logTicks(low, high);
    return { ...common, splits, filter: (_, values) => values, values: (_, values) => values.map(label) };
  }
  const values: uPlot.Axis.Values = (_, splits) => (format ? splits.map(format) : tickLabels(splits));
  return scale === 'whole' ? { ...common, values, incrs: WHOLE_STEPS } : { ...common, values };
}

function logTicks(low: number, high: number): number[] {
  if (high < 5 * low) {
    const step =
      [1, 2, 5, 10]
        .map((digit) => digit * 10 ** Math.floor(Math.log10((high - low) / 6)))
        .find((size) => (high - low) / size <= 6) ?? 1;
    const whole = low >= 0.9 ? Math.max(1, step) : step;
    const first = Math.ceil(low / whole);
    return Array.from({ length: Math.floor(high / whole) - first + 1 }, (_, index) => (first + index) * whole);
  }
  const digits = high / low > 2000 ? [1] : high / low > 12 ? [1, 2, 5] : [1, 2, 3, 4, 6, 8];
  const powers = Array.from({ length: 24 }, (_, power) => 10 ** (power - 9));
  return powers.flatMap((power) => digits.map((digit) => digit * power)).filter((at) => at >= low && at <= high);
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

function paintBelow(painter: Painter, { paint, lines = [] }: PlotSpec): void {
  paint?.(painter);
  for (const { x, interval, style } of lines) {
    if (!interval) continue;
    const edge = (values: number[]) => values.map((value, index): Point => [x[index], value]);
    painter.area([...edge(interval.low), ...edge(interval.high).reverse()], { color: style.color, opacity: 0.22 });
  }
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
  paint(new Painter(context, position('x'), position('y'), chart.scales.x.min));
  context.restore();
}
