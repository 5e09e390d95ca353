import type { CostSeries } from '../../analysis/servers/server-series';
import { amount, figure } from '../../base/figures';
import { bucketAt, meanNote, policyLabel } from '../bucket-lines';
import { lineSwatch, policyStyle } from '../line-styles';
import type { TimelineDescription } from '../timeline';
import { PLOT_TITLES } from './plot-titles';

export function cumulativeCostPlot(series: CostSeries): TimelineDescription {
  const x = series.edges.map((edge) => edge + 0.5);
  const lines = series.policies.map(({ policy, totals, runs }) => ({
    label: policyLabel({ policy, runs }),
    style: policyStyle(policy),
    x,
    y: totals,
  }));
  const caption = [
    'OPT plans for the whole trace, so on the way it may have paid more than another policy.',
    ...series.policies.map(meanNote),
  ];
  return {
    title: PLOT_TITLES.cumulativeCost,
    caption,
    height: 240,
    y: { paperLabel: 'cost so far' },
    lines,
    tooltip(at) {
      const bucket = bucketAt(series, at);
      if (!bucket) return undefined;
      const rows = lines.map(({ label, style, y }) => ({
        label,
        swatch: lineSwatch(style),
        value: amount(y[bucket.index + 1]),
      }));
      return { title: `Up to request ${figure(bucket.to)}`, rows };
    },
  };
}
