import Fraction from 'fraction.js';
import { plural } from '../../base/figures';
import type { RatioResult } from '../../theory/ratio/ratio';
import { shortId } from '../captions';
import { policyStyle } from '../line-styles';
import type { Painter } from '../painter';
import type { PlotDescription } from '../spec';
import { PLOT_TITLES } from './plot-titles';

const OPT_MISS = { color: '--ink', opacity: 0.12 };
/** A short cycle leaves room at its sides rather than drawing huge bars. */
const FEWEST_COLUMNS = 6;

export function cyclePlot({
  policy,
  observedTurns,
  optSize,
  witness: { round, prefix },
}: RatioResult): PlotDescription {
  const missFill = { color: policyStyle(policy).color };
  const misses = round.map(({ miss }) => new Fraction(miss));
  const total = misses.reduce((sum, miss) => sum.add(miss)).toFraction();
  const optMisses = round.filter(({ optPays }) => optPays).length;
  const paint = (painter: Painter) =>
    round.forEach(({ miss, optPays }, index) => {
      const x = [index + 0.5, index + 1.5] as const;
      const height = misses[index].valueOf();
      if (optPays) painter.box({ x, y: painter.fullHeight }, OPT_MISS);
      painter.box({ x, y: [0, height] }, missFill, Math.round(painter.unitWidth * 0.2));
      painter.text(miss, [index + 1, height], { offset: [0, -9], maxWidth: painter.unitWidth });
    });
  const caption = [
    `This costs ${shortId(policy)} ${total} and OPT ${optMisses}${observedTurns ? ', as far as was observed' : ', and leaves both as it found them, up to the names of the pages'}.`,
    !!optSize && {
      panel: `Opened as a trace, it sets OPT at k too: enter a cache size of ${optSize} to see OPT’s misses here.`,
      paper: `OPT has ${plural(optSize, 'page')}.`,
    },
    prefix.length > 0 && `The trace reaches it after ${plural(prefix.length, 'request')}.`,
  ];
  const margin = Math.max(0, FEWEST_COLUMNS - round.length) / 2;
  return {
    title: PLOT_TITLES.cycle,
    caption,
    height: 220,
    x: {
      min: 0.5 - margin,
      max: round.length + 0.5 + margin,
      label: 'page requested',
      ticks: round.map(({ page }, index) => ({ at: index + 1, label: String(page) })),
    },
    y: { min: 0, max: 1.15, paperLabel: 'probability of a miss' },
    paint,
    legend: [
      { label: `probability that ${shortId(policy)} misses`, swatch: { shape: 'box', ...missFill } },
      ...(optMisses > 0 ? [{ label: 'OPT misses', swatch: { shape: 'box' as const, ...OPT_MISS } }] : []),
    ],
  };
}
