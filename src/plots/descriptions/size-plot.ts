import { byteSize } from '../../analysis/capacities';
import type { SizeCurve } from '../../analysis/paging/views/size-curve';
import { rangeText } from '../../analysis/result-columns';
import type { RatioFigure } from '../../analysis/results';
import { figure, percent } from '../../base/figures';
import { estimateText, policyLabel, samplingNote } from '../bucket-lines';
import { lineSwatch, policyStyle } from '../line-styles';
import type { LegendItem, Line, PlotDescription, Tooltip } from '../spec';
import type { Faintness } from './faintness';
import { sizeAxis } from './size-axis';

export interface CurveSet {
  /** Those that have come in so far; at least one. */
  curves: SizeCurve[];
  failures: ReadonlyMap<string, string>;
  /** The cache size in force, if there is one, in the curves' unit. */
  k?: number;
  faintness: Faintness;
  figure: RatioFigure;
  /** A ratio to reach. */
  target?: number;
}

export const RATIO_NAMES: Record<RatioFigure, string> = { missRatio: 'Miss ratio', byteMissRatio: 'Byte miss ratio' };

export function sizePlot(set: CurveSet): PlotDescription {
  const { curves, failures, k, faintness, target: ratio } = set;
  const { span, commonSizes } = curves[0];
  const drawn = curves.filter(({ sizes }) => sizes.length > 0);
  const lines = drawn.map((curve): Line => ({
    label: labelOf(curve),
    style: policyStyle(curve.policy),
    x: curve.sizes,
    y: curve.values,
    interval: curve.lowerBounds ? { low: curve.lowerBounds, high: curve.values } : curve.interval,
    isFaint: faintness.isFaint(curve.policy),
    dots: curve.sizes.length <= commonSizes.length,
  }));
  const anomalies = curves
    .filter(({ policy }) => !faintness.isFaint(policy))
    .flatMap((curve) => curve.anomalies.map(({ larger }) => [larger.k, ratioAt(curve, larger.k)] as const));
  const legend: LegendItem[] = [];
  if (anomalies.length > 0) legend.push({ label: 'Belady’s anomaly', swatch: { shape: 'ring', color: '--miss' } });
  if (k && k >= span.from && k <= span.to) legend.push({ label: sizeName(set, k), swatch: lineSwatch(K_STYLE) });
  if (ratio !== undefined) legend.push({ label: `target, ${percent(ratio)}`, swatch: lineSwatch(TARGET_STYLE) });
  const caption = [
    commonSizes.length <= span.to - span.from && {
      panel: 'Dots are computed sizes; zoom in for more.',
      paper: 'Lines join the computed sizes.',
    },
    lines.some(({ dots }) => !dots) && 'LRU is exact at every size.',
    curves.some(({ lowerBounds }) => lowerBounds) && 'OPT lies in the band under its line, which is its upper bound.',
    faintness.note,
    samplingNote(curves, 'shading shows'),
    ...[...failures].map(([policy, message]) => `${policy}: ${message}`),
    ...curves.map(({ policy, error }) => error && `${policy} leaves out some sizes: ${error}.`),
  ];
  const x = sizeAxis(curves[0]);
  return {
    title: `${RATIO_NAMES[set.figure]} by cache size`,
    caption,
    height: 280,
    x,
    y: {
      paperLabel: RATIO_NAMES[set.figure].toLowerCase(),
      min: span.from === curves[0].limits.from ? 0 : undefined,
      format: (ratio) => `${figure(ratio * 100, 4)}%`,
    },
    lines,
    legend,
    paint(painter) {
      if (k)
        painter.line(
          painter.fullHeight.map((y) => [k, y]),
          K_STYLE,
        );
      if (ratio !== undefined)
        painter.line(
          [x.min, x.max].map((end) => [end, ratio]),
          TARGET_STYLE,
        );
    },
    annotate: (painter) => anomalies.forEach((point) => painter.ring(point, '--miss', 7)),
    tooltip: (x) => tooltipAt(set, x),
  };
}

const K_STYLE = { color: '--muted', dash: [3, 3], width: 1 };
const TARGET_STYLE = { color: '--miss', dash: [6, 3], width: 1 };

function labelOf(curve: SizeCurve): string {
  return curve.lowerBounds ? 'opt (bounds)' : policyLabel(curve);
}

/** `k = 3`, or `64 MiB`. */
export function sizeName({ curves }: CurveSet, size: number): string {
  return curves[0].unit === 'bytes' ? byteSize(size) : `k = ${figure(size)}`;
}

export function curveRatioText(
  { sizes, values, lowerBounds, sampledSizes, nextSize = Infinity }: SizeCurve,
  size: number,
): string {
  const index = sizes.indexOf(size);
  if (index < 0) return size >= nextSize ? '…' : '–';
  const text = rangeText([(lowerBounds ?? values)[index], values[index]], percent);
  return sampledSizes.includes(size) ? `≈ ${text}` : text;
}

function ratioAt({ sizes, values }: SizeCurve, size: number): number {
  return values[sizes.indexOf(size)];
}

function tooltipAt(set: CurveSet, x: number): Tooltip {
  const { curves } = set;
  const size = curves[0].commonSizes.reduce((best, other) => (Math.abs(other - x) < Math.abs(best - x) ? other : best));
  const rows = curves.flatMap((curve) => {
    const index = curve.sizes.indexOf(size);
    if (index < 0) return [];
    const value = curve.sampledSizes.includes(size)
      ? `≈ ${estimateText(curve, index, percent)}`
      : curveRatioText(curve, size);
    return [{ label: labelOf(curve), value, swatch: lineSwatch(policyStyle(curve.policy)) }];
  });
  return { title: sizeName(set, size), rows };
}
