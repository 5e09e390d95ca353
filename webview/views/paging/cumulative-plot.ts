import type { MissSeries } from '../../../src/analysis/paging/views/miss-series';
import { figure } from '../../../src/base/figures';
import { harmonic } from '../../../src/base/harmonic';
import { bucketAt, estimateText, policyLabel, samplingNote } from '../../plot/bucket-lines';
import type { Line } from '../../plot/spec';
import { GUIDE_STYLE, lineSwatch, policyStyle } from '../../plot/styles';
import type { TimelineFigure } from '../../plot/timeline-figure';
import { requestsText } from '../../ui/captions';
import { laneGutter } from './miss-lanes';

// The guide may stretch the axis by this share of what the policies need; past that it would flatten them.
const GUIDE_ROOM = 0.5;

/** The series' first policy is OPT. */
export function drawCumulative(target: TimelineFigure, series: MissSeries): void {
  const x = series.edges.map((edge) => edge + 0.5);
  const lines: Line[] = series.policies.map((lane) => ({
    label: policyLabel(lane),
    style: policyStyle(lane.policy),
    x,
    y: lane.total.values,
    interval: lane.total.interval,
  }));
  const most = Math.max(1, ...lines.flatMap(({ y, interval }) => interval?.high ?? y));
  const ratio = harmonic(series.k);
  const guide = series.policies[0].total.values.map((misses) => misses * ratio);
  const limit = most * (1 + GUIDE_ROOM);
  const guideEnd = guide[guide.length - 1];
  const max = Math.max(most, guideEnd <= limit ? guideEnd : most);
  lines.push({ label: 'Hₖ·OPT', style: GUIDE_STYLE, x, y: guide });

  const from = series.edges[0] + 1;
  target.caption(
    from > 1 && `Counted from request ${figure(from)}.`,
    `Hₖ = ${figure(ratio, 3)} is the best ratio to OPT that any online policy can guarantee.`,
    samplingNote(series.policies, 'shading shows'),
  );
  target.draw({
    height: 200,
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
