import { figure } from '../../base/figures';
import type { DiffusePoint } from '../../theory/diffuse/diffuse';
import { shortId } from '../captions';
import { lineSwatch, policyStyle, type LineStyle } from '../line-styles';
import type { Line, PlotDescription, Tooltip } from '../spec';
import { PLOT_TITLES } from './plot-titles';

interface Series {
  label: string;
  field: 'youngUpper' | 'ratio' | 'youngLower';
  style: LineStyle;
}

const CHOSEN = { shape: 'ring', color: '--miss' } as const;

function seriesOf(policy: string): Series[] {
  const [name, whose] = policy === 'lru' ? ['LRU', ''] : [shortId(policy), ' for LRU'];
  return [
    {
      label: `Young’s upper bound${whose}`,
      field: 'youngUpper',
      style: { color: '--muted', dash: [7, 3], width: 1.5 },
    },
    { label: `${name}’s ratio`, field: 'ratio', style: policyStyle(policy) },
    {
      label: `Young’s lower bound${whose}`,
      field: 'youngLower',
      style: { color: '--muted', dash: [2, 3], width: 1.5 },
    },
  ];
}

export function diffusePlot(policy: string, curve: DiffusePoint[], chosen?: DiffusePoint): PlotDescription {
  const series = seriesOf(policy);
  const points = [...curve.filter(({ epsilon }) => epsilon !== chosen?.epsilon), ...(chosen ? [chosen] : [])];
  points.sort((a, b) => b.inverseEpsilon - a.inverseEpsilon);
  const lines = series.map(({ label, field, style }): Line => {
    const known = points.flatMap((point) => (point[field] === null ? [] : [[1 / point.inverseEpsilon, point[field]]]));
    return { label, style, x: known.map(([x]) => x), y: known.map(([, y]) => y), dots: field === 'ratio' };
  });
  const caption = [
    policy === 'lru' && 'As ε falls, the ratio drops from k toward 1, most steeply near ε = 1/k.',
    { panel: 'Click a point to choose it.' },
    points.some(({ unbounded }) => unbounded) && 'Where the ratio is unbounded, there is no point.',
    points.some(({ ratio, unbounded }) => ratio === null && !unbounded) &&
      'Ratios that would take long to compute are left out.',
  ];
  return {
    title: PLOT_TITLES.diffuse,
    caption,
    height: 300,
    x: {
      min: 0.93 / points[0].inverseEpsilon,
      max: 1.07,
      scale: 'log',
      label: 'ε',
      format: (epsilon) => (epsilon === 1 ? '1' : `1/${figure(1 / epsilon, 2)}`),
    },
    y: { min: 0, paperLabel: 'competitive ratio' },
    lines,
    legend: chosen?.ratio ? [{ label: `ε = ${chosen.epsilon}`, swatch: CHOSEN }] : [],
    annotate: (painter) => chosen?.ratio && painter.ring([1 / chosen.inverseEpsilon, chosen.ratio], CHOSEN.color, 7),
    tooltip: (x) => tooltipOf(nearest(points, x), series),
  };
}

export function nearest(points: DiffusePoint[], epsilon: number): DiffusePoint {
  const distance = ({ inverseEpsilon }: DiffusePoint) => Math.abs(Math.log(epsilon * inverseEpsilon));
  return points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
}

function tooltipOf(point: DiffusePoint, series: Series[]): Tooltip {
  return {
    title: `ε = ${point.epsilon}`,
    rows: series.map(({ label, field, style }) => ({
      label,
      value: point[field] === null ? (point.unbounded ? 'unbounded' : 'not computed') : figure(point[field], 4),
      swatch: lineSwatch(style),
    })),
  };
}
