import { succeeded } from '../../src/analysis/results';
import { send } from '../host';
import type { Panel } from '../panel';
import { changeDetector, h, link, type Child } from '../ui/dom';
import { Section } from '../ui/section';
import { policyTable, type PolicyRow } from './model-table';

/** The model's table of results: one row a policy, filled in as each finishes. */
export class ResultsTable extends Section {
  private readonly changed = changeDetector();

  constructor(
    private readonly panel: Panel,
    private readonly label: string,
  ) {
    super('Results');
    this.element.classList.add('untitled', 'results');
  }

  update(): void {
    const { table: results, phase } = this.panel.document?.snapshot ?? {};
    if (!results || !this.changed(results, this.panel.policies, phase)) return;
    const failure = phase === 'cancelled' ? 'stopped' : 'working…';
    const rows = this.panel.policies.map(
      (policy) => results.rows.find((row) => row.policy === policy) ?? { policy, cells: [], failure },
    );
    this.show(policyTable(this.label, { ...results, rows }, (row) => this.remarkOn(row)));
    this.caption(...results.notes);
  }

  /** Why a policy has no figures, with a link to what can be done about it. */
  private remarkOn({ policy, failure }: PolicyRow): Child {
    const { panel } = this;
    if (policy === 'opt' && panel.summary.opt === 'left-out') {
      const ask = link('Compute them', 'Add opt to the policies', () => panel.addPolicy('opt'));
      return h('span', {}, 'Its bounds would take a while, so they are left out. ', ask);
    }
    const outcome = panel.outcomeOf(policy);
    const mistake = outcome && !succeeded(outcome) ? outcome.mistake : undefined;
    if (!mistake) return failure;
    const { line, cause } = mistake;
    const place = link(line ? `Line ${line}` : 'Its file', `Open ${policy}`, () =>
      send({ type: 'showPolicy', policy, line }),
    );
    return h('span', {}, place, ': ', h('span', { class: 'problem' }, cause));
  }
}
