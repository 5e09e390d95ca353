import { phasesTable } from '../../../src/analysis/theory-tables';
import { figure, plural } from '../../../src/base/figures';
import { auditLanesPlot, auditTotalsPlot } from '../../../src/plots/descriptions/audit-plots';
import { PLOT_TITLES } from '../../../src/plots/descriptions/plot-titles';
import type { AuditSummary } from '../../../src/theory/audit/audit';
import type { AuditStep } from '../../../src/theory/audit/audit-step';
import { AUDITABLE } from '../../../src/theory/audit/proofs';
import type { Panel } from '../../panel';
import { TimelineFigure } from '../../plot/timeline-figure';
import { Remote, type Status } from '../../remote';
import { h, link, pageName } from '../../ui/dom';
import { table, type Column } from '../../ui/html-table';
import { keyFigures } from '../../ui/key-figures';
import { Section } from '../../ui/section';
import type { View } from '../../view';
import { capitalizedTable, showTable } from '../model-table';
import { followerOf, quantityFigure, quantityText } from '../view-parts';
import { ViewPolicy } from './view-policy';

/** A policy's potential argument, checked on every request of the trace. */
export const audit: View = {
  id: 'audit',
  title: 'Audit',
  timeline: 'zoom',
  onDemand: true,
  create(panel) {
    const policyList = new ViewPolicy(panel, audit.id, AUDITABLE);
    const verdict = new Section('Potential argument', policyList.element);
    const lanes = new TimelineFigure(panel, PLOT_TITLES.auditLanes);
    const totals = new TimelineFigure(panel, PLOT_TITLES.auditTotals);
    const ledger = new Section('Around the selected request');
    const phases = new Section('Phases');
    phases.element.hidden = true;
    const sections: Status[] = [verdict, followerOf(phases), followerOf(lanes), followerOf(totals)];
    const series = new Remote(panel, 'auditSeries', {
      sections,
      show(answer) {
        showVerdict(verdict, answer.summary, panel);
        phases.element.hidden = !answer.summary.phases;
        if (answer.summary.phases) showTable(phases, capitalizedTable(phasesTable(answer.summary.phases)));
        lanes.present(auditLanesPlot(answer));
        totals.present(auditTotalsPlot(answer));
      },
    });
    const steps = new Remote(panel, 'auditSteps', {
      sections: [followerOf(ledger)],
      show: (rows, { request }) => ledger.show(table(ledger.title, ledgerColumns(panel, request), rows)),
    });
    return {
      elements: [verdict, lanes, totals, ledger, phases].map(({ element }) => element),
      update() {
        const policy = policyList.update();
        series.want({ policy, ...panel.range });
        steps.want({ policy, request: panel.selected });
        lanes.update();
        totals.update();
      },
      exports: () => [...lanes.exports(), ...totals.exports()],
    };
  },
};

function showVerdict(section: Section, summary: AuditSummary, panel: Panel): void {
  const { claim, ratio, requests, violations, tightSteps, forgivenSteps, stoppedBecause, startPotential } = summary;
  const outcome = violations === 0 ? 'holds on every request' : `fails on ${plural(violations, 'request')}`;
  section.show(
    h(
      'p',
      { class: violations > 0 && 'problem' },
      h('b', {}, claim),
      ` ${outcome}${stoppedBecause ? ' audited' : ''}.`,
    ),
    stoppedBecause &&
      h(
        'p',
        { class: 'problem' },
        `Only the first ${plural(requests, 'request')} are audited: ${stoppedBecause}. `,
        requests > 0 &&
          link('Zoom to them', 'Show only the audited requests', () => panel.zoom({ from: 1, to: requests })),
      ),
    keyFigures(
      quantityFigure('Ratio', ratio),
      { name: 'Cost', value: figure(summary.totals.cost.value, 2) },
      {
        name: 'Charged to OPT',
        value: figure(summary.totals.charge.value, 2),
        note: !panel.summary.setting && `of ${figure(summary.optMisses)}`,
      },
      !!startPotential?.value && quantityFigure('First potential', startPotential),
      { name: 'With no slack', value: figure(tightSteps), note: `of ${figure(requests)}` },
      forgivenSteps > 0 && { name: 'Forgiven', value: figure(forgivenSteps) },
    ),
  );
  section.caption(
    panel.summary.warmup > 0 && 'The audit counts the warm-up too.',
    forgivenSteps > 0 && 'To forgive is to forget part of the past, and to charge OPT less than it may have paid.',
  );
}

function ledgerColumns(panel: Panel, selected: number): Column<AuditStep>[] {
  const number = ({ request }: AuditStep) =>
    request === selected
      ? h('b', { 'aria-current': 'true' }, figure(request))
      : link(figure(request), 'Select this request', () => panel.select(request));
  return [
    { title: 'Request', align: 'left', cell: number },
    { title: panel.summary.setting ? 'Point' : 'Page', align: 'left', cell: ({ page }) => pageName(page) },
    { title: 'Cost', hint: 'What the policy pays, on average', cell: ({ cost }) => quantityText(cost) },
    { title: 'Δ potential', cell: ({ potentialChange }) => quantityText(potentialChange) },
    {
      title: 'Charge',
      hint: 'What the proof counts against OPT',
      cell: ({ charge, forgiven }) =>
        h('span', {}, forgiven && h('span', { class: 'forgiven' }, 'forgiven '), quantityText(charge)),
    },
    { title: 'Slack', hint: 'ratio · charge − cost − Δ potential', cell: ({ slack }) => quantityText(slack) },
    { title: 'Potential', hint: 'After the request', cell: ({ potential }) => quantityText(potential) },
  ];
}
