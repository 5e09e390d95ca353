import type { LookaheadCurve, LookaheadPoint } from '../../analysis/lookahead-results';
import { figure } from '../../base/figures';
import { GUIDE_STYLE, lineSwatch, OPT_STYLE, policyStyle } from '../line-styles';
import type { Axis, Line, PlotDescription, PlotSpec } from '../spec';
import { PLOT_TITLES } from './plot-titles';

export const PAGING_WORDS = { measure: 'Misses', bound: 'min(ℓ + 1, k)' };

export function lookaheadPlot({ points, optMisses, words }: LookaheadCurve): PlotDescription {
  const { measure } = words ?? PAGING_WORDS;
  const x = points.map((_, index) => index);
  const lines = [
    { label: 'lookahead:ℓ', style: policyStyle('lookahead'), x, y: points.map(({ misses }) => misses), dots: true },
    {
      label: 'follow:ℓ',
      style: policyStyle('follow'),
      x,
      y: points.map(({ followerMisses }) => followerMisses),
      dots: true,
    },
    { label: 'opt', style: OPT_STYLE, x, y: points.map(() => optMisses) },
  ];
  const caption = [
    `lookahead:ℓ sees the next ℓ requests${words ? '' : '; with none it is LRU'}. follow:ℓ is online, and imitates it from ℓ requests behind.`,
  ];
  return {
    title: `${measure} by lookahead`,
    caption,
    height: 230,
    x: lengthAxis(points),
    y: { min: 0, paperLabel: measure.toLowerCase() },
    lines,
    tooltip: tooltipOf(points, lines),
  };
}

export function followerPlot({ points, words }: LookaheadCurve): PlotDescription {
  const { bound: boundName } = words ?? PAGING_WORDS;
  const x = points.map((_, index) => index);
  const known = points.flatMap(({ ratio }, index) => (ratio === null ? [] : [[index, ratio]]));
  const lines = [
    { label: boundName, style: GUIDE_STYLE, x, y: points.map(({ bound }) => bound) },
    {
      label: 'follow:ℓ ÷ lookahead:ℓ',
      style: policyStyle('follow'),
      x: known.map(([index]) => index),
      y: known.map(([, ratio]) => ratio),
      dots: true,
    },
  ];
  const steep = points.some(({ bound }) => bound > 10);
  const caption = [
    `Over a whole trace, it never pays more than ${boundName} times as much.`,
    !words && 'A loop over k + 1 pages reaches the bound for ℓ < k.',
  ];
  return {
    title: PLOT_TITLES.follower,
    caption,
    height: 190,
    x: lengthAxis(points),
    y: { scale: steep ? 'log' : 'linear', paperLabel: 'ratio' },
    lines,
    tooltip: tooltipOf(points, lines),
  };
}

/** The lengths start consecutive and go on doubling, so they are spaced evenly and each is named. */
function lengthAxis(points: LookaheadPoint[]): Axis {
  const short = (length: number) => (length < 10_000 ? String(length) : `${Math.round(length / 1000)}k`);
  const every = points.length > 16 ? 2 : 1;
  const ticks = points.map(({ lookahead }, at) => ({ at, label: at % every === 0 ? short(lookahead) : '' }));
  return { min: -0.3, max: points.length - 0.7, label: 'lookahead ℓ, in requests', ticks };
}

function tooltipOf(points: LookaheadPoint[], lines: Line[]): PlotSpec['tooltip'] {
  return (at) => {
    const index = Math.max(0, Math.min(Math.round(at), points.length - 1));
    const rows = lines
      .filter(({ x }) => x.includes(index))
      .map(({ label, style, x, y }) => ({ label, value: figure(y[x.indexOf(index)], 3), swatch: lineSwatch(style) }));
    return { title: `ℓ = ${figure(points[index].lookahead)}`, rows };
  };
}
