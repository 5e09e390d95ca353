import { cellsOf, csvLine } from '../../../src/analysis/csv-lines';
import { LOOKAHEAD_COLUMNS, type LookaheadCurve, type LookaheadPoint } from '../../../src/analysis/lookahead-results';
import { amount, figure } from '../../../src/base/figures';
import { followerPlot, lookaheadPlot, PAGING_WORDS } from '../../../src/plots/descriptions/lookahead-plots';
import { PLOT_TITLES } from '../../../src/plots/descriptions/plot-titles';
import { Figure } from '../../plot/figure';
import { Remote } from '../../remote';
import { table } from '../../ui/html-table';
import { Section } from '../../ui/section';
import type { View } from '../../view';
import { followerOf } from '../view-parts';

/** What seeing the next ℓ requests is worth on this trace. */
export const lookahead: View = {
  id: 'lookahead',
  title: 'Lookahead',
  onDemand: true,
  create(panel) {
    const misses = new Figure('Misses by lookahead');
    const ratios = new Figure(PLOT_TITLES.follower);
    const rows = new Section('At each length');
    let shown: LookaheadCurve | undefined;
    const remote = new Remote(panel, 'lookahead', {
      sections: [misses, followerOf(ratios), followerOf(rows)],
      show(curve) {
        shown = curve;
        misses.present(lookaheadPlot(curve));
        ratios.present(followerPlot(curve));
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
