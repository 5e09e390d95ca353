import type { MissSeries } from '../../../src/analysis/paging/views/miss-series';
import { figure } from '../../../src/base/figures';
import { bucketAt, estimateText, policyLabel, samplingNote } from '../../plot/bucket-lines';
import type { Line } from '../../plot/spec';
import { GUIDE_STYLE, lineSwatch, policyStyle } from '../../plot/styles';
import type { TimelineFigure } from '../../plot/timeline-figure';
import { requestsText, UPPER_BOUND_NOTE } from '../../ui/captions';
import type { Faintness } from './leading-policies';
import { laneGutter } from './miss-lanes';

// The guide may stretch the axis by this share of what the policies need; past that it would flatten them.
const GUIDE_ROOM = 0.5;

export function drawCumulative(target: TimelineFigure, series: MissSeries, faintness: Faintness): void {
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
  target.caption(
    from > 1 && `Counted from request ${figure(from)}.`,
    !!bestRatio && `Hₖ = ${figure(bestRatio, 3)} is the best ratio to OPT that any online policy can guarantee.`,
    opt?.isUpperBound && UPPER_BOUND_NOTE,
    faintness.note,
    samplingNote(series.policies, 'shading shows'),
  );
  target.draw({
    height: faintness.note ? 280 : 200,
    y: { min: 0, max: max * 1.03, scale: 'whole' },
    gutter: laneGutter(series),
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
  });
}
