import { rangeText } from '../../../src/analysis/result-columns';
import type { SizeCurve } from '../../../src/analysis/paging/views/size-curve';
import { byteSize } from '../../../src/analysis/capacities';
import { figure, percent } from '../../../src/base/figures';
import { estimateText, policyLabel, samplingNote } from '../../plot/bucket-lines';
import type { Figure } from '../../plot/figure';
import type { LegendItem, Line, Tooltip } from '../../plot/spec';
import { lineSwatch, policyStyle } from '../../plot/styles';
import { shortId } from '../../ui/captions';
import { h, link } from '../../ui/dom';
import { table, type Column } from '../../ui/html-table';
import type { Faintness } from './leading-policies';
import { sizeAxis } from './size-axis';

export interface CurveSet {
  /** Those that have come in so far; at least one. */
  curves: SizeCurve[];
  failures: ReadonlyMap<string, string>;
  /** The cache size in force, in the curves' unit. */
  k: number;
  faintness: Faintness;
  /** A ratio to reach. */
  target?: number;
}

const MOST_NOTES = 6;

export function drawCurves(target: Figure, set: CurveSet): void {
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
  if (k >= span.from && k <= span.to) legend.push({ label: sizeName(set, k), swatch: lineSwatch(K_STYLE) });
  if (ratio !== undefined) legend.push({ label: `target, ${percent(ratio)}`, swatch: lineSwatch(TARGET_STYLE) });
  target.caption(
    commonSizes.length <= span.to - span.from && 'Dots are computed sizes; zoom in for more.',
    lines.some(({ dots }) => !dots) && 'LRU is exact at every size.',
    curves.some(({ lowerBounds }) => lowerBounds) && 'OPT lies in the band under its line, which is its upper bound.',
    faintness.note,
    samplingNote(curves, 'shading shows'),
    ...[...failures].map(([policy, message]) => `${policy}: ${message}`),
    ...curves.map(({ policy, error }) => error && `${policy} leaves out some sizes: ${error}.`),
  );
  const x = sizeAxis(curves[0]);
  target.draw({
    height: 280,
    x,
    y: { min: span.from === curves[0].limits.from ? 0 : undefined, format: (ratio) => `${figure(ratio * 100, 4)}%` },
    lines,
    legend,
    paint(painter) {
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
  });
}

const K_STYLE = { color: '--muted', dash: [3, 3], width: 1 };
const TARGET_STYLE = { color: '--miss', dash: [6, 3], width: 1 };

function labelOf(curve: SizeCurve): string {
  return curve.lowerBounds ? 'opt (bounds)' : policyLabel(curve);
}

/** `k = 3`, or `64 MiB`. */
function sizeName({ curves }: CurveSet, size: number): string {
  return curves[0].unit === 'bytes' ? byteSize(size) : `k = ${figure(size)}`;
}

function ratioText({ sizes, values, lowerBounds, sampledSizes }: SizeCurve, size: number): string {
  const index = sizes.indexOf(size);
  if (index < 0) return '–';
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
      : ratioText(curve, size);
    return [{ label: labelOf(curve), value, swatch: lineSwatch(policyStyle(curve.policy)) }];
  });
  return { title: sizeName(set, size), rows };
}

export function anomalyNotes(set: CurveSet): HTMLElement[] {
  const all = set.curves.flatMap(({ anomalies }) => anomalies);
  const notes = all.slice(0, MOST_NOTES).map(({ policy, smaller, larger }) => {
    const at = ({ k, misses }: typeof smaller) => `${figure(misses, 6)} at ${sizeName(set, k)}`;
    return h('p', {}, h('b', {}, policy), ` misses more with a larger cache: ${at(larger)}, against ${at(smaller)}.`);
  });
  return all.length > MOST_NOTES
    ? [...notes, h('p', { class: 'muted' }, `And ${all.length - MOST_NOTES} more.`)]
    : notes;
}

export function sizeTable(set: CurveSet, label: string, onChoose: (size: number) => void): HTMLElement {
  const { curves, k } = set;
  const sizeCell = (size: number) =>
    size === k
      ? h('b', {}, sizeName(set, k))
      : link(curves[0].unit === 'bytes' ? byteSize(size) : figure(size), `Use ${sizeName(set, size)}`, () =>
          onChoose(size),
        );
  const columns = curves.map((curve): Column<number> => ({
    title: shortId(curve.policy),
    cell: (size) => ratioText(curve, size),
  }));
  return table(label, [{ title: 'Size', align: 'left', cell: sizeCell }, ...columns], curves[0].commonSizes);
}
