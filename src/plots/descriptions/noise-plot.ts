import type { NoiseCurve, NoisePoint } from '../../analysis/noise';
import { succeeded } from '../../analysis/results';
import { amount, figure } from '../../base/figures';
import { policyLabel, samplingNote } from '../bucket-lines';
import { tickLabels } from '../captions';
import { lineSwatch, policyStyle } from '../line-styles';
import type { Axis, Line, PlotDescription } from '../spec';
import type { Faintness } from './faintness';
import { PLOT_TITLES } from './plot-titles';

/** Errors span many powers of ten, and start at 0. */
const placeOf = ({ errorToOpt }: NoisePoint) => Math.log10(1 + errorToOpt);

export function noisePlot({ policies, points, seed }: NoiseCurve, faintness: Faintness): PlotDescription {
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
  const caption = [
    'At the left, predictions are true, and a low line is consistent. At the right they are reversed, and a low line is robust.',
    'A policy that reads none is flat.',
    { paper: `The noise in between is drawn once, from seed ${seed}.` },
    faintness.note,
    samplingNote(series, 'shading shows'),
  ];
  return {
    title: PLOT_TITLES.noise,
    caption,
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
  };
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
