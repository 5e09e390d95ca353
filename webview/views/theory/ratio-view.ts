import { figure, plural } from '../../../src/base/figures';
import { shortId } from '../../../src/plots/captions';
import { cyclePlot } from '../../../src/plots/descriptions/cycle-plot';
import { PLOT_TITLES } from '../../../src/plots/descriptions/plot-titles';
import { parseWhole } from '../../../src/theory/inputs';
import type { RatioResult } from '../../../src/theory/ratio/ratio';
import { MAX_CAP, MAX_RATIO_K } from '../../../src/theory/ratio/reach';
import { ratioVerdict } from '../../../src/theory/ratio/verdict';
import { send } from '../../host';
import { Figure } from '../../plot/figure';
import { Remote } from '../../remote';
import { h } from '../../ui/dom';
import { keyFigures } from '../../ui/key-figures';
import { Section } from '../../ui/section';
import { button, dropdown } from '../../ui/toolkit';
import type { View } from '../../view';
import { checkedField, decimalNote, followerOf, form, jsonExport, onQuestion } from '../view-parts';
import { ToolPolicies } from './tool-policies';

const DEFAULTS = { policy: 'mark', k: 3, cap: '', optSize: '' };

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
    const cycle = new Figure(PLOT_TITLES.cycle, {}, open);
    const remote = new Remote(panel, 'ratio', {
      sections: [answer, followerOf(cycle), onQuestion(() => (shown = undefined))],
      show(result) {
        shown = result;
        showAnswer(answer, result);
        cycle.present(cyclePlot(result));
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
