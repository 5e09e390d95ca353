import Fraction from 'fraction.js';
import { figure, plural } from '../../../src/base/figures';
import { parseWhole } from '../../../src/theory/inputs';
import type { RatioResult } from '../../../src/theory/ratio/ratio';
import { MAX_CAP, MAX_RATIO_K } from '../../../src/theory/ratio/reach';
import { ratioVerdict } from '../../../src/theory/ratio/verdict';
import { send } from '../../host';
import { Figure } from '../../plot/figure';
import type { Painter } from '../../plot/painter';
import { policyStyle } from '../../plot/styles';
import { Remote } from '../../remote';
import { shortId } from '../../ui/captions';
import { h } from '../../ui/dom';
import { keyFigures } from '../../ui/key-figures';
import { Section } from '../../ui/section';
import { button, dropdown } from '../../ui/toolkit';
import type { View } from '../../view';
import { checkedField, decimalNote, followerOf, form, jsonExport, onQuestion } from '../view-parts';
import { ToolPolicies } from './tool-policies';

const DEFAULTS = { policy: 'mark', k: 3, cap: '', optSize: '' };
const OPT_MISS = { color: '--ink', opacity: 0.12 };
/** A short cycle leaves room at its sides rather than drawing huge bars. */
const FEWEST_COLUMNS = 6;

/** A policy's competitive ratio, and the cycle of requests that forces it. */
export const ratio: View = {
  id: 'ratio',
  title: 'Competitive ratio',
  isTool: true,
  create(panel) {
    const choose = (changes: Partial<typeof DEFAULTS>) => panel.choose(ratio.id, changes);
    const offered = new ToolPolicies(panel, 'ratioPolicies');
    const policyList = dropdown('Policy', (policy) => choose({ policy }));
    const kField = checkedField('Cache size k', 6, (text) => choose({ k: parseWhole('k', text, [1, MAX_RATIO_K]) }));
    const capField = checkedField('Cap on the support (optional)', 6, (text) =>
      choose({ cap: text && String(parseWhole('The cap', text, [2, MAX_CAP])) }),
    );
    const optField = checkedField('Size of OPT (optional)', 6, (text) =>
      choose({ optSize: text && String(parseWhole('The size of OPT', text, [1, MAX_RATIO_K])) }),
    );
    let shown: RatioResult | undefined;
    const answer = new Section('Competitive ratio');
    const open = button('Open as Trace', () => shown && send({ type: 'openTrace', text: shown.trace }));
    const cycle = new Figure('The worst cycle', {}, open);
    const remote = new Remote(panel, 'ratio', {
      sections: [answer, followerOf(cycle), onQuestion(() => (shown = undefined))],
      show(result) {
        shown = result;
        showAnswer(answer, result);
        drawCycle(cycle, result);
      },
    });
    return {
      elements: [
        form(policyList.element, kField.element, optField.element, capField.element),
        answer.element,
        cycle.element,
      ],
      update() {
        const { policy, k, cap, optSize } = panel.choices(ratio.id, DEFAULTS);
        policyList.set(offered.with(policy));
        kField.set(String(k));
        capField.set(cap);
        optField.set(optSize);
        answer.title = `${shortId(policy)} at k = ${k}${optSize && `, against OPT with ${plural(Number(optSize), 'page')}`}`;
        remote.want({ policy, k, cap: Number(cap) || undefined, optSize: Number(optSize) || undefined });
      },
      exports: () => (shown ? [...cycle.exports(), ...jsonExport('Competitive ratio', 'ratio.json', shown)] : []),
    };
  },
};

function showAnswer(section: Section, result: RatioResult): void {
  const { ratio: value, fraction, tight, unbounded, cap, states, byCap, observedTurns } = result;
  const provenName = tight || unbounded ? 'Competitive ratio' : 'Competitive ratio, at least';
  section.show(
    keyFigures(
      {
        name: observedTurns ? 'Observed ratio, not proven' : provenName,
        value: fraction,
        note: value !== null && decimalNote({ value, fraction }),
      },
      { name: 'Cap on the support', value: figure(cap), note: 'pages' },
      { name: 'States, up to renaming', value: figure(states) },
    ),
    h('p', {}, ratioVerdict(result)),
  );
  const rises = byCap.filter((level, index) => level.fraction !== byCap[index - 1]?.fraction);
  section.caption(
    rises.length > 1 &&
      `As the cap rises: ${rises.map((level) => `${level.fraction} with ${level.cap} pages`).join(', ')}.`,
  );
}

function drawCycle(target: Figure, { policy, observedTurns, optSize, witness: { round, prefix } }: RatioResult): void {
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
  target.caption(
    `This costs ${shortId(policy)} ${total} and OPT ${optMisses}${observedTurns ? ', as far as was observed' : ', and leaves both as it found them, up to the names of the pages'}.`,
    !!optSize && `Opened as a trace, it sets OPT at k too: enter a cache size of ${optSize} to see OPT’s misses here.`,
    prefix.length > 0 && `The trace reaches it after ${plural(prefix.length, 'request')}.`,
  );
  const margin = Math.max(0, FEWEST_COLUMNS - round.length) / 2;
  target.draw({
    height: 220,
    x: {
      min: 0.5 - margin,
      max: round.length + 0.5 + margin,
      label: 'page requested',
      ticks: round.map(({ page }, index) => ({ at: index + 1, label: String(page) })),
    },
    y: { min: 0, max: 1.15 },
    paint,
    legend: [
      { label: `probability that ${shortId(policy)} misses`, swatch: { shape: 'box', ...missFill } },
      ...(optMisses > 0 ? [{ label: 'OPT misses', swatch: { shape: 'box' as const, ...OPT_MISS } }] : []),
    ],
  });
}
