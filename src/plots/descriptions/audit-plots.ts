import type { AuditSeries } from '../../analysis/audit-series';
import { figure } from '../../base/figures';
import { paintBars } from '../bars';
import { averagingNote, bucketAt, extentOf } from '../bucket-lines';
import { requestsText } from '../captions';
import { lineSwatch, OPT_STYLE, policyStyle } from '../line-styles';
import type { Painter } from '../painter';
import type { Tooltip } from '../spec';
import type { TimelineDescription } from '../timeline';
import { PLOT_TITLES } from './plot-titles';

const FORGIVEN = { color: '--revealed', opacity: 0.26 };
const UNAUDITED = { color: '--muted', opacity: 0.3 };
const LANE_NAMES = ['ratio · charge', 'cost', 'Δ potential', 'slack'];
/** As shares of the greatest value: the room between lanes, and the least that one takes. */
const LANE_GAP = 0.14;
const THINNEST_LANE = 0.3;

/** Four lanes on one scale, so that the last three visibly add up to the first. */
export function auditLanesPlot(series: AuditSeries): TimelineDescription {
  const { means, summary, forgiven } = series;
  const values = [
    means.charge.map((charge) => charge * summary.ratio.value),
    means.cost,
    means.potentialChange,
    means.slack,
  ];
  const colors = [OPT_STYLE.color, policyStyle(summary.policy).color, '--muted', '--muted'];
  const unit = Math.max(...values.flat().map(Math.abs), 0) || 1;
  let top = 0;
  const lanes = values.map((lane, index) => {
    const [low, high] = [Math.min(0, ...lane), Math.max(THINNEST_LANE * unit, ...lane)];
    const base = top - high;
    top = base + low - LANE_GAP * unit;
    return {
      label: LANE_NAMES[index],
      values: lane,
      color: colors[index],
      base,
      y: [base + low, base + high] as const,
    };
  });
  const paint = (painter: Painter) => {
    const x = [series.edges[0] + 0.5, series.edges[forgiven.length] + 0.5] as const;
    for (const { y } of lanes) painter.box({ x, y }, { color: '--ink', opacity: 0.06 });
    if (summary.stoppedBecause) paintUnaudited(painter, summary.requests);
    forgiven.forEach((count, index) => {
      const opacity = FORGIVEN.opacity * (0.3 + (0.7 * count) / series.width);
      if (count > 0) painter.box({ x: extentOf(series, index), y: painter.fullHeight }, { ...FORGIVEN, opacity });
    });
    for (const { values, base, color } of lanes)
      paintBars(painter, series, { values: values.map((value) => base + value), base, color });
  };
  const tooltip = (x: number): Tooltip | undefined => {
    const bucket = bucketAt(series, x);
    if (!bucket) return undefined;
    const rows = lanes.map(({ label, values, color }) => ({
      label,
      value: figure(values[bucket.index], 4),
      swatch: { shape: 'box' as const, color },
    }));
    const count = forgiven[bucket.index];
    return {
      title: `${requestsText(bucket)}${series.width > 1 ? ', on average' : ''}`,
      rows: count > 0 ? [...rows, { label: 'forgiven', value: series.width > 1 ? figure(count) : 'yes' }] : rows,
    };
  };
  const caption = [
    'The last three lanes add up to the first, and the slack must never be negative.',
    forgiven.length > 0 && `The tallest bar is ${figure(unit, 3)}.`,
    averagingNote(series, 'bar'),
  ];
  return {
    title: PLOT_TITLES.auditLanes,
    caption,
    height: 230,
    y: {
      paperLabel: 'per request',
      min: top + LANE_GAP * unit,
      max: 0,
      ticks: lanes.map(({ label, y }) => ({ at: (y[0] + y[1]) / 2, label })),
    },
    gutter: LANE_NAMES,
    paint,
    legend: [
      ...(summary.forgivenSteps > 0 ? [{ label: 'forgiveness', swatch: { shape: 'box' as const, ...FORGIVEN } }] : []),
      ...(summary.stoppedBecause ? [{ label: 'not audited', swatch: { shape: 'hatch' as const, ...UNAUDITED } }] : []),
    ],
    tooltip,
  };
}

function paintUnaudited(painter: Painter, audited: number): void {
  const [edge, right] = painter.fullWidth;
  const left = Math.max(edge, audited + 0.5);
  if (left < right) painter.box({ x: [left, right], y: painter.fullHeight }, { ...UNAUDITED, hatched: true });
}

export function auditTotalsPlot(series: AuditSeries): TimelineDescription {
  const { running, summary, edges } = series;
  const x = edges.map((edge) => edge + 0.5);
  const start = summary.startPotential?.value ?? 0;
  const allowed = running.charge.map((charge) => start + charge * summary.ratio.value);
  const lines = [
    { label: `ratio · charge${start ? ' + first potential' : ''}`, style: OPT_STYLE, x, y: allowed },
    {
      label: 'cost + potential',
      style: { color: '--muted', dash: [7, 3] },
      x,
      y: running.cost.map((cost, index) => cost + running.potential[index]),
    },
    { label: 'cost', style: policyStyle(summary.policy), x, y: running.cost },
  ];
  const caption = ['The potential is credit put aside for costs to come. The gap above it is the slack so far.'];
  return {
    title: PLOT_TITLES.auditTotals,
    caption,
    height: 190,
    y: { paperLabel: 'total so far' },
    gutter: LANE_NAMES,
    lines,
    tooltip(at) {
      const bucket = bucketAt(series, at);
      return (
        bucket && {
          title: `After request ${figure(bucket.to)}`,
          rows: lines.map(({ label, style, y }) => ({
            label,
            value: figure(y[bucket.index + 1], 3),
            swatch: lineSwatch(style),
          })),
        }
      );
    },
  };
}
