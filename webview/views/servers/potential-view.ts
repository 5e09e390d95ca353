import type { PotentialSeries } from '../../../src/analysis/servers/server-series';
import { amount, figure, plural } from '../../../src/base/figures';
import { paintBars } from '../../../src/plots/bars';
import { bucketAt, extentOf } from '../../../src/plots/bucket-lines';
import { requestsText } from '../../../src/plots/captions';
import { lineSwatch, policyStyle, type LineStyle } from '../../../src/plots/line-styles';
import type { Fill, Point } from '../../../src/plots/painter';
import { TimelineFigure } from '../../plot/timeline-figure';
import { Remote } from '../../remote';
import type { View } from '../../view';

const POLICY = 'double-coverage';
const ALLOWANCE: LineStyle = { color: '--ink', dash: [], width: 2 };

/** The proof that double coverage is k-competitive, request by request. */
export const potential: View = {
  id: 'potential',
  title: 'Potential',
  timeline: 'zoom',
  create(panel) {
    const level = new TimelineFigure(panel, 'Double coverage’s potential');
    const steps = new TimelineFigure(panel, 'Amortized cost against k × OPT');
    const figures = [level, steps];
    const remote = new Remote(panel, 'potentialSeries', {
      sections: figures,
      show(series) {
        const { color } = policyStyle(POLICY);
        drawLevel(level, series, color);
        drawSteps(steps, series, color);
      },
    });
    return {
      elements: figures.map(({ element }) => element),
      update() {
        if (panel.areSettled('opt', POLICY)) remote.want(panel.range);
        else remote.wait();
        figures.forEach((plot) => plot.update());
      },
      exports: () => [...figures.flatMap((plot) => plot.exports())],
    };
  },
};

function drawLevel(target: TimelineFigure, series: PotentialSeries, color: string): void {
  const { potential, spread, edges, k, width } = series;
  const x = edges.map((edge) => edge + 0.5);
  const outline = (values: number[]) => values.map((value, index): Point => [x[index], value]);
  const [matchingFill, spreadFill]: Fill[] = [
    { color, opacity: 0.3 },
    { color: '--muted', opacity: 0.3 },
  ];
  target.caption(
    `Φ = k × matching + spread, with k = ${k}. The matching is the cheapest pairing of its servers with OPT’s; the spread sums the distances between its own.`,
    width > 1 && `It is shown once in ${plural(width, 'request')}.`,
  );
  target.draw({
    height: 200,
    y: { min: 0, paperLabel: 'potential' },
    lines: [{ label: 'Φ', style: { color, dash: [], width: 2 }, x, y: potential }],
    legend: [
      { label: 'k × matching', swatch: { shape: 'box', ...matchingFill } },
      { label: 'spread', swatch: { shape: 'box', ...spreadFill } },
    ],
    paint(painter) {
      painter.area([...outline(potential), ...outline(spread).reverse()], matchingFill);
      painter.area([...outline(spread), ...outline(spread.map(() => 0)).reverse()], spreadFill);
    },
    tooltip(at) {
      const bucket = bucketAt(series, at);
      if (!bucket) return undefined;
      const [whole, part] = [potential[bucket.index + 1], spread[bucket.index + 1]];
      return {
        title: `After request ${figure(bucket.to)}`,
        rows: rowsOf({ Φ: whole, 'k × matching': whole - part, spread: part }),
      };
    },
  });
}

function drawSteps(target: TimelineFigure, series: PotentialSeries, color: string): void {
  const { cost, amortized, allowed, width } = series;
  const [low, high] = [Math.min(0, ...amortized), Math.max(...allowed, ...amortized)];
  const margin = (high - low) * 0.05 || 1;
  const broken = amortized.filter((value, index) => value > allowed[index]).length;
  target.caption(
    broken === 0 ? 'No bar passes its mark: cost + ΔΦ ≤ k × OPT’s cost.' : `${plural(broken, 'bar')} pass their marks.`,
    'Summed over the trace, this says that double coverage pays at most k × OPT + the first Φ.',
    width > 1 && `Each bar adds up ${plural(width, 'request')}.`,
  );
  target.draw({
    height: 200,
    y: { paperLabel: 'cost', min: low < 0 ? low - margin : 0, max: high + margin },
    legend: [
      { label: 'cost + ΔΦ', swatch: { shape: 'box', color } },
      { label: 'k × OPT’s cost', swatch: lineSwatch(ALLOWANCE) },
    ],
    paint(painter) {
      paintBars(painter, series, { values: amortized, base: 0, color });
      const inset = painter.unitWidth * width >= 6 ? 0.06 * width : 0;
      allowed.forEach((value, index) => {
        const [left, right] = extentOf(series, index);
        painter.line(
          [
            [left + inset, value],
            [right - inset, value],
          ],
          ALLOWANCE,
        );
      });
    },
    tooltip(at) {
      const bucket = bucketAt(series, at);
      if (!bucket) return undefined;
      const [paid, sum, most] = [cost, amortized, allowed].map((values) => values[bucket.index]);
      return {
        title: requestsText(bucket),
        rows: rowsOf({ cost: paid, ΔΦ: sum - paid, 'cost + ΔΦ': sum, 'k × OPT’s cost': most }),
      };
    },
  });
}

function rowsOf(values: Record<string, number>) {
  return Object.entries(values).map(([label, value]) => ({ label, value: amount(value) }));
}
