import { chance, figure } from '../../../src/base/figures';
import type { KnowledgeMixture, KnowledgePicture, PicturedState } from '../../../src/knowledge/knowledge-picture';
import { Remote } from '../../remote';
import { h, styled } from '../../ui/dom';
import { table, type Column } from '../../ui/html-table';
import { Section } from '../../ui/section';
import type { View } from '../../view';
import { pageChips } from '../paging/page-chips';
import { followerOf, pageRow } from '../view-parts';
import { ViewPolicy } from './view-policy';

const IN_PAGING = ['knowledge'];
const MOST_PARTS = 8;

/** An algorithm's table of knowledge states, and the mixture over them after the selected request. */
export const knowledge: View = {
  id: 'knowledge',
  title: 'Knowledge states',
  timeline: 'steps',
  onDemand: true,
  isCalledFor: ({ summary }) =>
    (summary.policiesByView?.knowledge ?? IN_PAGING).some((id) => summary.policies.includes(id)),
  create(panel) {
    const picker = new ViewPolicy(panel, knowledge.id, IN_PAGING);
    const mixture = new Section('After the selected request', picker.element);
    const states = new Section('The table');
    const remote = new Remote(panel, 'knowledge', {
      sections: [mixture, followerOf(states)],
      show(picture, { request }) {
        mixture.title = `After request ${figure(request)}`;
        showMixture(mixture, picture);
        showStates(states, picture);
      },
    });
    return {
      elements: [mixture.element, states.element],
      update: () => remote.want({ request: panel.selected, policy: picker.update() }),
    };
  },
};

function showMixture(section: Section, { states, mixture }: KnowledgePicture): void {
  if (!mixture) {
    section.show();
    return section.caption('It has no state yet: its cache is not full, or its servers share a point.');
  }
  const columns: Column<KnowledgeMixture['parts'][number]>[] = [
    { title: 'State', align: 'left', cell: ({ state }) => h('b', {}, state) },
    { title: 'a, b, … stand for', align: 'left', cell: ({ points }) => pageRow(points) },
    { title: 'Probability', cell: ({ probability, fraction }) => chance(probability, fraction) },
    { title: '', align: 'left', cell: ({ probability }) => shaded(h('div', { class: 'meter' }), probability) },
  ];
  const pages = states.map(({ name }) => ({
    page: name,
    probability: 0,
    ...mixture.states.find(({ state }) => state === name),
  }));
  section.show(
    pageChips({ pages, count: pages.length }),
    table('The mixture of states', columns, mixture.parts.slice(0, MOST_PARTS)),
  );
  section.caption(
    mixture.partCount > MOST_PARTS && `These are the ${MOST_PARTS} likeliest of ${figure(mixture.partCount)}.`,
  );
}

function showStates(section: Section, { title, ratio, states, mixture }: KnowledgePicture): void {
  section.title = `${title}: ratio ${ratio}`;
  const cards = states.map((state) =>
    card(
      state,
      mixture?.states.find((known) => known.state === state.name),
    ),
  );
  section.show(h('ul', { class: 'knowledge-states' }, ...cards));
  section.caption(
    'A shaded state is in the mixture. A request leads to one of the next states in its row.',
    '* is a request for anything that the state does not name.',
    states.some(({ far }) => far.length > 0) &&
      'The letters after it are 2 away from it. Costs are in units of the shorter distance.',
  );
}

type Row = PicturedState['rows'][number];

const ROW_COLUMNS: Column<Row>[] = [
  { title: 'Request', align: 'left', cell: ({ request }) => h('code', { class: 'page' }, request) },
  {
    title: 'Next state',
    align: 'left',
    cell: ({ subsequents }) =>
      h(
        'div',
        { class: 'next-states' },
        ...subsequents.map(({ state, letters, probability }) =>
          h(
            'span',
            {},
            stateName(state, letters),
            probability !== '1' && h('span', { class: 'muted' }, ` ${probability}`),
          ),
        ),
      ),
  },
  { title: 'Cost', cell: ({ cost }) => cost },
  { title: 'Charge', hint: 'The adjustment: what the proof counts against OPT', cell: ({ adjustment }) => adjustment },
];

function card(state: PicturedState, share?: KnowledgeMixture['states'][number]): HTMLElement {
  const { name, letters, far, layers, estimator, distribution, potential, rows } = state;
  const facts = {
    Holds: distribution
      .map(({ configuration, probability }) => configuration + (probability === '1' ? '' : `\u00a0(${probability})`))
      .join(', '),
    Estimator: layers ?? estimator.map(({ configuration, value }) => `${configuration} = ${value}`).join(', '),
    '2 apart': far.join(', '),
    Potential: potential,
  };
  const element = h(
    'li',
    { 'aria-label': `State ${name}`, class: share && 'likely' },
    h(
      'div',
      { class: 'state-head' },
      stateName(name, letters),
      share && h('b', {}, chance(share.probability, share.fraction)),
    ),
    h(
      'dl',
      {},
      ...Object.entries(facts).flatMap(([term, text]) => (text ? [h('dt', {}, term), h('dd', {}, text)] : [])),
    ),
    table(`Rows of ${name}`, ROW_COLUMNS, rows),
  );
  return shaded(element, share?.probability ?? 0);
}

function stateName(name: string, letters: string): HTMLElement {
  return h('span', {}, h('b', {}, name), `(${letters})`);
}

function shaded(element: HTMLElement, probability: number): HTMLElement {
  return styled(element, { '--probability': String(probability) });
}
