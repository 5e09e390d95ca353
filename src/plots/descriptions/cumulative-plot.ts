import type { MissSeries } from '../../analysis/paging/views/miss-series';
import { figure } from '../../base/figures';
import { bucketAt, estimateText, policyLabel, samplingNote } from '../bucket-lines';
import { requestsText, UPPER_BOUND_NOTE } from '../captions';
import { GUIDE_STYLE, lineSwatch, policyStyle } from '../line-styles';
import type { Line } from '../spec';
import type { TimelineDescription } from '../timeline';
import type { Faintness } from './faintness';
import { laneNames } from './miss-lanes';
import { PLOT_TITLES } from './plot-titles';

// The guide may stretch the axis by this share of what the policies need; past that it would flatten them.
const GUIDE_ROOM = 0.5;

export function cumulativeMissesPlot(series: MissSeries, faintness: Faintness): TimelineDescription {
  const x = series.edges.map((edge) => edge + 0.5);
  const lines: Line[] = series.policies.map((lane) => ({
    label: policyLabel(lane),
    style: policyStyle(lane.policy),
    x,
    y: lane.total.values,
    interval: lane.total.interval,
    isFaint: faintness.isFaint(lane.policy),
  }));
  const most = Math.max(1, ...lines.flatMap(({ y, interval }) => interval?.high ?? y));
  const { bestRatio } = series;
  const opt = series.policies.find(({ policy }) => policy === 'opt');
  const guide = opt && bestRatio ? opt.total.values.map((misses) => misses * bestRatio) : [];
  const guideEnd = guide.at(-1) ?? 0;
  const max = guideEnd <= most * (1 + GUIDE_ROOM) ? Math.max(most, guideEnd) : most;
  if (guide.length > 0) lines.push({ label: 'Hₖ·OPT', style: GUIDE_STYLE, x, y: guide });

  const from = series.edges[0] + 1;
  const caption = [
    from > 1 && `Counted from request ${figure(from)}.`,
    !!bestRatio && `Hₖ = ${figure(bestRatio, 3)} is the best ratio to OPT that any online policy can guarantee.`,
    opt?.isUpperBound && UPPER_BOUND_NOTE,
    faintness.note,
    samplingNote(series.policies, 'shading shows'),
  ];
  return {
    title: PLOT_TITLES.cumulativeMisses,
    caption,
    height: faintness.note ? 280 : 200,
    y: { min: 0, max: max * 1.03, scale: 'whole', paperLabel: 'misses so far' },
    gutter: laneNames(series),
    lines,
    tooltip(at) {
      const bucket = bucketAt(series, at);
      const rows = (edge: number) =>
        lines.map(({ label, style, y, interval }) => ({
          label,
          swatch: lineSwatch(style),
          value: estimateText({ values: y, interval }, edge, (misses) => figure(misses, misses < 1000 ? 3 : 0)),
        }));
      return bucket && { title: requestsText({ from, to: bucket.to }), rows: rows(bucket.index + 1) };
    },
  };
}
