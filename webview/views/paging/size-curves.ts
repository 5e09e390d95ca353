import type { SizeCurve } from '../../../src/analysis/paging/views/size-curve';
import { figure, percent } from '../../../src/base/figures';
import { estimateText, policyLabel, samplingNote } from '../../plot/bucket-lines';
import type { Figure } from '../../plot/figure';
import type { LegendItem, Line, Tooltip } from '../../plot/spec';
import { lineSwatch, policyStyle } from '../../plot/styles';
import { h, link } from '../../ui/dom';
import { table, type Column } from '../../ui/html-table';

export interface CurveSet {
  /** Those that have come in so far; at least one. */
  curves: SizeCurve[];
  failures: ReadonlyMap<string, string>;
  k: number;
}

const MOST_NOTES = 6;

export function drawCurves(target: Figure, set: CurveSet): void {
  const { curves, failures, k } = set;
  const { span, scale, commonSizes } = curves[0];
  const drawn = curves.filter(({ sizes }) => sizes.length > 0);
  const lines = drawn.map((curve): Line => ({
    label: policyLabel(curve),
    style: policyStyle(curve.policy),
    x: curve.sizes,
    y: curve.values,
    interval: curve.interval,
    dots: curve.sizes.length <= commonSizes.length,
  }));
  const anomalies = curves.flatMap((curve) =>
    curve.anomalies.map(({ larger }) => [larger.k, ratioAt(curve, larger.k)] as const),
  );
  const legend: LegendItem[] = [];
  if (anomalies.length > 0) legend.push({ label: 'Belady’s anomaly', swatch: { shape: 'ring', color: '--miss' } });
  if (k >= span.from && k <= span.to) legend.push({ label: `k = ${figure(k)}`, swatch: lineSwatch(K_STYLE) });
  target.caption(
    commonSizes.length <= span.to - span.from && 'Dots are computed sizes; zoom in for more.',
    lines.some(({ dots }) => !dots) && 'LRU is exact at every size.',
    samplingNote(curves, 'shading shows'),
    ...[...failures].map(([policy, message]) => `${policy}: ${message}`),
    ...curves.map(({ policy, error }) => error && `${policy} leaves out some sizes: ${error}.`),
  );
  const margin = scale === 'log' ? (span.to / span.from) ** 0.015 : (span.to - span.from) * 0.015;
  const ends =
    scale === 'log'
      ? { min: span.from / margin, max: span.to * margin }
      : { min: span.from - margin, max: span.to + margin };
  target.draw({
    height: 280,
    x: { ...ends, scale: scale === 'log' ? 'log' : 'whole', label: 'cache size, in pages' },
    y: { min: span.from === curves[0].limits.from ? 0 : undefined, format: (ratio) => `${figure(ratio * 100, 4)}%` },
    lines,
    legend,
    paint: (painter) =>
      painter.line(
        painter.fullHeight.map((y) => [k, y]),
        K_STYLE,
      ),
    annotate: (painter) => anomalies.forEach((point) => painter.ring(point, '--miss', 7)),
    tooltip: (x) => tooltipAt(set, x),
  });
}

const K_STYLE = { color: '--muted', dash: [3, 3], width: 1 };

function ratioAt({ sizes, values }: SizeCurve, size: number): number {
  return values[sizes.indexOf(size)];
}

function tooltipAt({ curves }: CurveSet, x: number): Tooltip {
  const size = curves[0].commonSizes.reduce((best, other) => (Math.abs(other - x) < Math.abs(best - x) ? other : best));
  const rows = curves.flatMap((curve) => {
    const index = curve.sizes.indexOf(size);
    if (index < 0) return [];
    const value = curve.sampledSizes.includes(size)
      ? `≈ ${estimateText(curve, index, percent)}`
      : percent(curve.values[index]);
    return [{ label: curve.policy, value, swatch: lineSwatch(policyStyle(curve.policy)) }];
  });
  return { title: `k = ${figure(size)}`, rows };
}

export function anomalyNotes({ curves }: CurveSet): HTMLElement[] {
  const all = curves.flatMap(({ anomalies }) => anomalies);
  const notes = all.slice(0, MOST_NOTES).map(({ policy, smaller, larger }) => {
    const at = ({ k, misses }: typeof smaller) => `${figure(misses, 6)} at k = ${figure(k)}`;
    return h('p', {}, h('b', {}, policy), ` misses more with a larger cache: ${at(larger)}, against ${at(smaller)}.`);
  });
  return all.length > MOST_NOTES
    ? [...notes, h('p', { class: 'muted' }, `And ${all.length - MOST_NOTES} more, ringed above.`)]
    : notes;
}

export function sizeTable({ curves, k }: CurveSet, onChoose: (size: number) => void): HTMLElement {
  const sizeCell = (size: number) =>
    size === k ? h('b', {}, `k = ${figure(k)}`) : link(figure(size), `Use k = ${figure(size)}`, () => onChoose(size));
  const columns = curves.map((curve): Column<number> => ({
    title: curve.policy,
    cell: (size) =>
      curve.sizes.includes(size)
        ? (curve.sampledSizes.includes(size) ? '≈ ' : '') + percent(ratioAt(curve, size))
        : '–',
  }));
  return table(
    'Miss ratio at each size',
    [{ title: 'Size', align: 'left', cell: sizeCell }, ...columns],
    curves[0].commonSizes,
  );
}
