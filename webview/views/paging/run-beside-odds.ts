import type { RunOdds } from '../../../src/analysis/paging/views/run-odds';
import { chance, figure } from '../../../src/base/figures';
import type { Panel } from '../../panel';
import { Remote } from '../../remote';
import { h, pageName, styled } from '../../ui/dom';
import { table, type Column } from '../../ui/html-table';
import { Section } from '../../ui/section';
import { button } from '../../ui/toolkit';
import { oddsNotes } from './page-chips';

type Row = RunOdds['pages'][number];

const COLUMNS: Column<Row>[] = [
  { title: 'Page', align: 'left', cell: ({ page }) => pageName(page) },
  {
    title: 'In this run',
    align: 'left',
    cell: ({ inRun }) => (inRun ? 'cached' : h('span', { class: 'muted' }, 'not cached')),
  },
  { title: 'P(cached)', cell: (row) => chance(row.probability, row.fraction) },
  {
    title: 'Over all runs',
    align: 'left',
    cell: (row) => styled(h('div', { class: 'meter' }), { '--probability': String(row.probability) }),
  },
];

/** For a randomized policy: what the seeded run holds, beside what all runs would. */
export class RunBesideOdds {
  private readonly section = new Section(
    'This run and all runs',
    button('New seed', () => this.reseed()),
  );
  readonly element = this.section.element;
  private readonly remote: Remote<'runOdds'>;

  constructor(private readonly panel: Panel) {
    this.remote = new Remote(panel, 'runOdds', {
      sections: [this.section],
      show: (odds, { request }) => this.show(odds, request),
    });
  }

  /** `undefined` hides it. */
  update(randomizedPolicy: string | undefined): void {
    this.element.hidden = randomizedPolicy === undefined;
    if (randomizedPolicy === undefined) this.remote.drop();
    else this.remote.want({ request: this.panel.selected, policy: randomizedPolicy });
  }

  private show(odds: RunOdds, request: number): void {
    this.section.title = `After request ${figure(request)}: this run and all runs`;
    this.section.show(table('Pages that may be cached', COLUMNS, odds.pages));
    this.section.caption(...oddsNotes(odds));
  }

  /** Seeds count upward, so that a run seen once is easy to find again. */
  private reseed(): void {
    const { seed } = this.panel.summary;
    this.panel.override({ seed: /^\d{1,15}$/.test(seed) ? String(Number(seed) + 1) : '1' });
  }
}
