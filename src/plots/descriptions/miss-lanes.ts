import type { MissSeries, PolicySeries } from '../../analysis/paging/views/miss-series';
import { chance, figure } from '../../base/figures';
import { paintBars } from '../bars';
import { averagingNote, bucketAt, estimateText, policyLabel, samplingNote } from '../bucket-lines';
import { endOf, requestsText } from '../captions';
import { lineSwatch, policyStyle } from '../line-styles';
import { isLegible, type Painter } from '../painter';
import type { Tooltip } from '../spec';
import type { TimelineDescription } from '../timeline';
import { PLOT_TITLES } from './plot-titles';

// In pixels, which are also the y axis's units.
const LANE_GAP = 6;
const PAGE_ROW = 16;
const AXIS_HEIGHT = 30;
const MOST_TALL_LANES = 10;
const LONGEST_NAME = 17;

/**
 * One lane a policy, all on one scale: drawn over each other, lines that jump between 0 and 1 could not be told apart.
 * @param width The pixels beside the lanes' names, which decide whether pages are named too.
 */
export function missLanesPlot(series: MissSeries, width: number): TimelineDescription {
  const lanes = series.policies;
  const averaged = series.width > 1;
  const barHeight = lanes.length > MOST_TALL_LANES ? 14 : averaged ? 30 : 20;
  const top = averaged ? roundUp(Math.max(...lanes.flatMap(({ rate }) => rate.interval?.high ?? rate.values))) : 1;
  const baseOf = (lane: number) => (lanes.length - 1 - lane) * (barHeight + LANE_GAP);
  const opt = averaged ? lanes.find(({ policy }) => policy === 'opt') : undefined;

  const paintLane = (painter: Painter, { policy, rate }: PolicySeries, base: number) => {
    const place = (values: number[]) => values.map((value) => base + (barHeight * value) / top);
    const x = [series.edges[0] + 0.5, series.edges[rate.values.length] + 0.5] as const;
    painter.box({ x, y: [base, base + barHeight] }, { color: '--ink', opacity: 0.06 });
    paintBars(painter, series, {
      values: place(rate.values),
      interval: rate.interval && { low: place(rate.interval.low), high: place(rate.interval.high) },
      base,
      color: policyStyle(policy).color,
    });
    if (!opt || policy === 'opt') return;
    const shared = opt.rate.values.map((value, index) => Math.min(value, rate.values[index]));
    paintBars(painter, series, { values: place(shared), base, color: '--paper', opacity: 0.6 });
  };

  const caption = [
    averagingNote(series, 'bar') ?? 'A full bar is a certain miss; an empty one is a hit.',
    averaged && `A full bar is a miss ratio of ${figure(top * 100, 4)}%.`,
    opt && lanes.length > 1 && `The faint part is what OPT${opt.isUpperBound ? '’s upper bound' : ''} misses too.`,
    samplingNote(lanes, 'whiskers show'),
  ];
  const ticks = lanes.map((lane, index) => ({
    at: baseOf(index) + barHeight / 2,
    label: laneName(lane),
    paperLabel: laneName(lane, Infinity),
  }));
  const column = width / series.edges.length;
  const pages = series.pages?.every((page) => isLegible(page, column)) ? series.pages : undefined;
  const height = baseOf(0) + barHeight + (pages ? PAGE_ROW : 0);
  const pageLine = height - PAGE_ROW / 2 + 1;
  return {
    title: PLOT_TITLES.missLanes,
    caption,
    height: height + AXIS_HEIGHT,
    y: {
      min: 0,
      max: height,
      paperLabel: 'misses per request',
      ticks: pages ? [...ticks, { at: pageLine, label: 'page' }] : ticks,
    },
    gutter: laneNames(series),
    paint(painter) {
      lanes.forEach((lane, index) => paintLane(painter, lane, baseOf(index)));
      const style = { weight: '600', maxWidth: painter.unitWidth - 2 } as const;
      pages?.forEach((page, index) => painter.text(page, [series.edges[index + 1], pageLine], style));
    },
    tooltip: (x) => tooltipAt(series, x),
  };
}

export function laneNames({ policies }: MissSeries): string[] {
  return policies.map((lane) => laneName(lane));
}

function laneName({ policy, runs, isUpperBound }: PolicySeries, longest = LONGEST_NAME): string {
  if (isUpperBound) return 'opt’s upper bound';
  return (runs === undefined ? '' : '≈ ') + endOf(policy, longest);
}

function tooltipAt(series: MissSeries, x: number): Tooltip | undefined {
  const bucket = bucketAt(series, x);
  if (!bucket) return undefined;
  const page = series.pages?.[bucket.index];
  return {
    title: `${requestsText(bucket)}${page === undefined ? ', on average' : `: page ${page}`}`,
    rows: series.policies.map((lane) => ({
      label: policyLabel(lane),
      value: estimateText(lane.rate, bucket.index, chance),
      swatch: lineSwatch(policyStyle(lane.policy)),
    })),
  };
}

/** To one significant digit. */
function roundUp(value: number): number {
  if (value <= 0) return 1;
  const unit = 10 ** Math.floor(Math.log10(value));
  return Math.min(1, Math.ceil(value / unit - 1e-9) * unit);
}
