import { ALL_POLICIES, PRODUCTION_POLICIES } from '../../../src/analysis/results';
import type { TableOptions } from '../../../src/analysis/tables';
import { isUsersOwn } from '../../../src/plots/captions';
import type { Panel } from '../../panel';
import { h, link } from '../../ui/dom';
import { checkbox } from '../../ui/toolkit';

/** "Which policy?" in one click, and the two ways to shape the table of results. */
export class RankingBar {
  private readonly ranked = checkbox('Ranked', (ranked) => this.shape({ ranked }));
  private readonly hitRatios = checkbox('Hit ratios', (hitRatios) => this.shape({ hitRatios }));
  readonly element = h(
    'div',
    { class: 'ranking-bar' },
    h(
      'p',
      { class: 'muted' },
      'Rank ',
      link('all policies', 'Run every policy that applies, and rank them', () => this.rank(ALL_POLICIES)),
      ' or ',
      link('the production ones', 'Run the policies of real caches, and rank them', () =>
        this.rank(PRODUCTION_POLICIES),
      ),
    ),
    h('div', { class: 'controls' }, this.ranked.element, this.hitRatios.element),
  );

  constructor(private readonly panel: Panel) {}

  update(): void {
    this.ranked.set(this.options.ranked ?? false);
    this.hitRatios.set(this.options.hitRatios ?? false);
  }

  private get options(): TableOptions {
    return this.panel.document?.overrides.table ?? {};
  }

  private shape(changes: TableOptions): void {
    this.panel.override({ table: { ...this.options, ...changes } });
  }

  private rank(set: string): void {
    const own = this.panel.summary.policies.filter(isUsersOwn);
    this.panel.override({ policies: [set, ...own], table: { ...this.options, ranked: true } });
  }
}
