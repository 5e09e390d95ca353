import { noiseTable, type NoiseCurve } from '../../../src/analysis/noise';
import { noisePlot } from '../../../src/plots/descriptions/noise-plot';
import { PLOT_TITLES } from '../../../src/plots/descriptions/plot-titles';
import { Figure } from '../../plot/figure';
import { Remote } from '../../remote';
import { Section } from '../../ui/section';
import type { View } from '../../view';
import { policyTable, showTable } from '../model-table';
import { followerOf, jsonExport, onQuestion } from '../view-parts';
import { faintPolicies } from './leading-policies';

/** The ratio to OPT as predictions get worse. */
export const noise: View = {
  id: 'noise',
  title: 'Predictions',
  create(panel) {
    const plot = new Figure(PLOT_TITLES.noise);
    const [ends, all] = [new Section('Consistency and robustness'), new Section('At each error')];
    all.element.classList.add('wide');
    let shown: NoiseCurve | undefined;
    const remote = new Remote(panel, 'noise', {
      sections: [plot, followerOf(ends), followerOf(all), onQuestion(() => (shown = undefined))],
      show(curve) {
        plot.present(noisePlot((shown = curve), faintPolicies(panel)));
        showEnds(ends, curve);
        showTable(all, noiseTable(curve));
      },
    });
    return {
      elements: [plot.element, ends.element, all.element],
      update: () => remote.want(undefined),
      exports: () => [...plot.exports(), ...jsonExport('Ratios by prediction error', 'noise.json', shown)],
    };
  },
};

/** The two ends of each line. */
function showEnds(section: Section, curve: NoiseCurve): void {
  const { rows } = noiseTable(curve);
  const [perfect, reversed] = ['perfect', 'reversed'].map(
    (name) => rows.find(({ policy }) => policy === name)?.cells.slice(2) ?? [],
  );
  const columns = [
    { title: 'Policy', kind: 'text' as const },
    { title: 'With true predictions' },
    { title: 'With reversed ones' },
  ];
  const ends = curve.policies.map((policy, column) => ({ policy, cells: [policy, perfect[column], reversed[column]] }));
  section.show(policyTable(section.title, { columns, rows: ends, notes: [] }));
  section.caption('These are ratios to OPT on this trace, and no guarantee for another.');
}
