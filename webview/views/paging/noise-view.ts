import { noiseTable, type NoiseCurve, type NoisePoint } from '../../../src/analysis/noise';
import { succeeded } from '../../../src/analysis/results';
import { amount, figure } from '../../../src/base/figures';
import { policyLabel, samplingNote } from '../../plot/bucket-lines';
import { Figure } from '../../plot/figure';
import type { Axis, Line } from '../../plot/spec';
import { lineSwatch, policyStyle } from '../../plot/styles';
import { Remote } from '../../remote';
import { tickLabels } from '../../ui/captions';
import { Section } from '../../ui/section';
import type { View } from '../../view';
import { policyTable, showTable } from '../model-table';
import { followerOf, jsonExport, onQuestion } from '../view-parts';
import { faintPolicies, type Faintness } from './leading-policies';

/** The ratio to OPT as predictions get worse. */
export const noise: View = {
  id: 'noise',
  title: 'Predictions',
  create(panel) {
    const plot = new Figure('Ratio to OPT against prediction error');
    const [ends, all] = [new Section('Consistency and robustness'), new Section('At each error')];
    all.element.classList.add('wide');
    let shown: NoiseCurve | undefined;
    const remote = new Remote(panel, 'noise', {
      sections: [plot, followerOf(ends), followerOf(all), onQuestion(() => (shown = undefined))],
      show(curve) {
        drawCurve(plot, (shown = curve), faintPolicies(panel));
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

/** Errors span many powers of ten, and start at 0. */
const placeOf = ({ errorToOpt }: NoisePoint) => Math.log10(1 + errorToOpt);

function drawCurve(target: Figure, { policies, points }: NoiseCurve, faintness: Faintness): void {
  const series = policies.map((policy, column) => {
    const known = points.flatMap((point) => {
      const outcome = point.outcomes[column];
      if (!succeeded(outcome) || outcome.ratioToOpt === null) return [];
      const { ratioToOpt: ratio, ci95, misses, runs } = outcome;
      return { at: placeOf(point), ratio, half: ((ci95 ?? 0) * ratio) / misses, runs };
    });
    return { policy, known, runs: known.find(({ runs }) => runs)?.runs };
  });
  const lines = series.map(({ policy, known, runs }): Line => ({
    label: policyLabel({ policy, runs }),
    style: policyStyle(policy),
    x: known.map(({ at }) => at),
    y: known.map(({ ratio }) => ratio),
    interval: runs
      ? { low: known.map(({ ratio, half }) => ratio - half), high: known.map(({ ratio, half }) => ratio + half) }
      : undefined,
    dots: true,
    isFaint: faintness.isFaint(policy),
  }));
  target.caption(
    'At the left, predictions are true, and a low line is consistent. At the right they are reversed, and a low line is robust.',
    'A policy that reads none is flat.',
    faintness.note,
    samplingNote(series, 'shading shows'),
  );
  target.draw({
    height: 300,
    x: errorAxis(Math.max(...points.map(placeOf)) || 1),
    y: { label: 'ratio to OPT' },
    lines,
    tooltip(at) {
      const point = points.reduce((best, other) =>
        Math.abs(placeOf(other) - at) < Math.abs(placeOf(best) - at) ? other : best,
      );
      const rows = lines.flatMap(({ label, style }, column) => {
        const outcome = point.outcomes[column];
        return succeeded(outcome)
          ? { label, swatch: lineSwatch(style), value: figure(outcome.ratioToOpt ?? 1, 3) }
          : [];
      });
      return { title: `${point.predictor}: η/OPT = ${amount(point.errorToOpt, 2)}`, rows };
    },
  });
}

function errorAxis(end: number): Axis {
  const errors = [0, ...Array.from({ length: Math.floor(end) + 1 }, (_, power) => 10 ** power)];
  const ticks = errors.map((error) => ({ at: Math.log10(1 + error), label: tickLabels([error])[0] }));
  return {
    min: -0.02 * end,
    max: 1.02 * end,
    label: 'prediction error η, divided by OPT’s misses',
    ticks: ticks.filter(({ at }) => at <= end),
  };
}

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
