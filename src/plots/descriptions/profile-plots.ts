import type { ReuseBin } from '../../analysis/profile-reuse';
import { figure, percent } from '../../base/figures';
import type { Profile } from '../../trace/profile';
import type { PlotDescription } from '../spec';
import { PLOT_TITLES } from './plot-titles';

const HEIGHT = 190;
const COLOR = '--heat';
/** With more points than this, their dots would run together. */
const MOST_DOTS = 30;
/** So few bars each have room for their own label. */
const MOST_LABELLED_BARS = 5;

export function popularityPlot({ popularity, distinct }: Profile): PlotDescription {
  const x = popularity.map(({ rank }) => rank);
  const y = popularity.map(({ requests }) => requests);
  const caption = [
    'The pages from the most requested to the least. Both axes are logarithmic, so Zipf’s law is a straight line.',
  ];
  return {
    title: PLOT_TITLES.popularity,
    caption,
    height: HEIGHT,
    x: { min: 0.9, max: Math.max(2, distinct) * 1.1, scale: 'log', label: 'rank of the page' },
    y: { min: 0.9, max: Math.max(2, y[0]) * 1.2, scale: 'log', paperLabel: 'requests' },
    lines: [{ label: 'requests for the page', style: { color: COLOR, dash: [] }, x, y, dots: x.length <= MOST_DOTS }],
    tooltip(at) {
      const { rank, requests } = popularity.findLast((point) => point.rank <= Math.round(at)) ?? popularity[0];
      return { title: `Rank ${figure(rank)}`, rows: [{ label: 'requests', value: figure(requests) }] };
    },
  };
}

export function reusePlot(bins: ReuseBin[], total: number): PlotDescription {
  const shareOf = (some: ReuseBin[]) => some.reduce((sum, { requests }) => sum + requests, 0) / total;
  const ticks =
    bins.length > MOST_LABELLED_BARS
      ? undefined
      : bins.map(({ from, to }) => ({ at: from * Math.SQRT2, label: from === to ? `${from}` : `${from}–${to}` }));
  const shares = bins.map((bin) => shareOf([bin]));
  const caption = [
    'The different pages since a page was last requested, itself included: LRU hits if its cache holds that many.',
    `First requests, ${percent(1 - shareOf(bins))} of all, have no distance.`,
  ];
  return {
    title: PLOT_TITLES.reuse,
    caption,
    height: HEIGHT,
    x: { min: 1, max: 2 ** Math.max(1, bins.length), scale: 'log', label: 'distance, in pages', ticks },
    y: {
      paperLabel: 'share of the requests',
      min: 0,
      max: 1.05 * Math.max(...shares, 0.01),
      format: (share) => `${figure(share * 100, 2)}%`,
    },
    legend: [{ label: 'share of the requests', swatch: { shape: 'box', color: COLOR } }],
    paint: (painter) =>
      bins.forEach(({ from }, bin) => painter.box({ x: [from, 2 * from], y: [0, shares[bin]] }, { color: COLOR }, 1)),
    tooltip(at) {
      const bin = bins.findLastIndex(({ from }) => from <= at);
      if (bin < 0) return undefined;
      const { from, to, requests } = bins[bin];
      return {
        title: from === to ? `Distance ${figure(from)}` : `Distances ${figure(from)} to ${figure(to)}`,
        rows: [
          { label: 'requests', value: figure(requests) },
          { label: `at most ${figure(to)}`, value: percent(shareOf(bins.slice(0, bin + 1))) },
        ],
      };
    },
  };
}
