import { cellsOf, csvLine } from '../../../src/analysis/csv';
import { LOOKAHEAD_COLUMNS, type LookaheadCurve, type LookaheadPoint } from '../../../src/analysis/lookahead-results';
import { amount, figure } from '../../../src/base/figures';
import { Figure } from '../../plot/figure';
import type { Axis, Line, PlotSpec } from '../../plot/spec';
import { GUIDE_STYLE, lineSwatch, OPT_STYLE, policyStyle } from '../../plot/styles';
import { Remote } from '../../remote';
import { clamp } from '../../spans';
import { table } from '../../ui/html-table';
import { Section } from '../../ui/section';
import type { View } from '../../view';
import { followerOf } from '../view-parts';

const PAGING_WORDS = { measure: 'Misses', bound: 'min(ℓ + 1, k)' };

/** What seeing the next ℓ requests is worth on this trace. */
export const lookahead: View = {
  id: 'lookahead',
  title: 'Lookahead',
  onDemand: true,
  create(panel) {
    const misses = new Figure('Misses by lookahead');
    const ratios = new Figure('What the online follower pays');
    const rows = new Section('At each length');
    let shown: LookaheadCurve | undefined;
    const remote = new Remote(panel, 'lookahead', {
      sections: [misses, followerOf(ratios), followerOf(rows)],
      show(curve) {
        shown = curve;
        drawMisses(misses, curve);
        drawRatios(ratios, curve);
        rows.show(pointTable(curve));
      },
    });
    const csv = ({ points }: LookaheadCurve) =>
      [LOOKAHEAD_COLUMNS, ...points.map((point) => cellsOf(point, LOOKAHEAD_COLUMNS))].map(csvLine);
    return {
      elements: [misses.element, ratios.element, rows.element],
      update: () => remote.want(undefined),
      exports() {
        const [images, curve] = [[...misses.exports(), ...ratios.exports()], shown];
        if (!curve || images.length === 0) return [];
        return [
          ...images,
          { label: 'Lookahead as CSV', create: () => ({ name: 'lookahead.csv', text: csv(curve).join('') }) },
        ];
      },
    };
  },
};

function drawMisses(target: Figure, { points, optMisses, words }: LookaheadCurve): void {
  target.title = `${(words ?? PAGING_WORDS).measure} by lookahead`;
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
  target.caption(
    `lookahead:ℓ sees the next ℓ requests${words ? '' : '; with none it is LRU'}. follow:ℓ is online, and imitates it from ℓ requests behind.`,
  );
  target.draw({ height: 230, x: lengthAxis(points), y: { min: 0 }, lines, tooltip: tooltipOf(points, lines) });
}

function drawRatios(target: Figure, { points, words }: LookaheadCurve): void {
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
  target.caption(
    `Over a whole trace, it never pays more than ${boundName} times as much.`,
    !words && 'A loop over k + 1 pages reaches the bound for ℓ < k.',
  );
  target.draw({
    height: 190,
    x: lengthAxis(points),
    y: steep ? { scale: 'log' } : {},
    lines,
    tooltip: tooltipOf(points, lines),
  });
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
    const index = clamp(Math.round(at), 0, points.length - 1);
    const rows = lines
      .filter(({ x }) => x.includes(index))
      .map(({ label, style, x, y }) => ({ label, value: figure(y[x.indexOf(index)], 3), swatch: lineSwatch(style) }));
    return { title: `ℓ = ${figure(points[index].lookahead)}`, rows };
  };
}

function pointTable({ points, words = PAGING_WORDS }: LookaheadCurve): HTMLElement {
  return table<LookaheadPoint>(
    `${words.measure} at each length`,
    [
      { title: 'ℓ', align: 'left', cell: ({ lookahead }) => figure(lookahead) },
      { title: 'lookahead:ℓ', cell: ({ misses }) => amount(misses) },
      { title: 'follow:ℓ', cell: ({ followerMisses }) => amount(followerMisses) },
      { title: 'Ratio', cell: ({ ratio }) => ratio?.toFixed(3) ?? '–' },
      { title: words.bound, cell: ({ bound }) => figure(bound) },
    ],
    points,
  );
}
