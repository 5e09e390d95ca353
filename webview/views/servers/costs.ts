import { succeeded } from '../../../src/analysis/results';
import type { ServerResult } from '../../../src/analysis/servers/server-results';
import type { CostSeries } from '../../../src/analysis/servers/server-series';
import { describeBound } from '../../../src/analysis/servers/server-words';
import type { Panel } from '../../panel';
import { bucketAt } from '../../plot/bucket-lines';
import { lineSwatch, policyStyle } from '../../plot/styles';
import { TimelineFigure } from '../../plot/timeline-figure';
import { Remote } from '../../remote';
import { changeDetector, h } from '../../ui/dom';
import { figure } from '../../ui/captions';
import { Section } from '../../ui/section';
import { alignedOnPoint, Remark, table, type Column } from '../../ui/html-table';
import type { View } from '../../view';
import { costText, policyName, resultExports, resultsOf } from './server-results-table';
import { StateTable } from './state-table';

/** What each algorithm pays: in all, along the trace, and at one request. */
export const costs: View = {
  id: 'costs',
  title: 'Costs',
  subject: 'servers',
  timeline: 'zoom',
  create(panel) {
    const totals = new Section('Results');
    totals.element.classList.add('untitled');
    const changed = changeDetector();
    const cumulative = new TimelineFigure(panel, 'Cumulative cost');
    const state = new StateTable(panel);
    const series = new Remote(panel, 'costSeries', {
      sections: [cumulative],
      show: (answer) => drawCumulative(cumulative, answer),
    });
    return {
      elements: [totals.element, cumulative.element, state.element],
      update() {
        const { serverOutcomes, phase } = panel.document?.snapshot ?? {};
        if (changed(serverOutcomes, panel.policies, phase)) showTotals(totals, panel);
        const policies = resultsOf(panel).map(({ policy }) => policy);
        if (policies.length > 0) series.want({ ...panel.range, policies });
        else if (phase === 'done') cumulative.fail('No policy could be run.');
        else series.wait();
        cumulative.update();
        state.update();
      },
      exports: () => [...cumulative.exports(), ...resultExports(panel)],
    };
  },
};

function showTotals(section: Section, panel: Panel): void {
  const { serverOutcomes = [], phase } = panel.document?.snapshot ?? {};
  const rows = panel.policies.map((policy) => {
    const outcome = serverOutcomes.find((candidate) => candidate.policy === policy);
    if (outcome && succeeded(outcome)) return outcome;
    return new Remark(policyName(policy), outcome?.error ?? (phase === 'cancelled' ? 'stopped' : 'working…'));
  });
  const places = Math.max(0, ...resultsOf(panel).map(({ cost }) => costText(cost).split('.').at(1)?.length ?? 0));
  const columns: Column<ServerResult>[] = [
    { title: 'Policy', align: 'left', cell: ({ policy }) => policyName(policy) },
    { title: 'Cost', cell: ({ cost }) => alignedOnPoint(costText(cost), places) },
    { title: 'Ratio to OPT', cell: ({ ratioToOpt }) => ratioToOpt?.toFixed(3) ?? '–' },
    {
      title: 'Proven bound',
      hint: 'The most that the policy can pay from this start, on any requests',
      align: 'left',
      cell: (result) => h('span', { class: 'muted' }, describeBound(result) || '–'),
    },
  ];
  section.show(table('Cost of each policy', columns, rows));
  section.caption(
    panel.summary.hasTasks ? 'A cost is the distance moved plus the tasks’ costs.' : 'A cost is the distance moved.',
    panel.policies.includes('random-slack')
      ? 'All are exact; that of random-slack is its expectation.'
      : 'All are exact.',
  );
}

function drawCumulative(target: TimelineFigure, series: CostSeries): void {
  const x = series.edges.map((edge) => edge + 0.5);
  const lines = series.policies.map(({ policy, totals }) => ({
    label: policy,
    style: policyStyle(policy),
    x,
    y: totals,
  }));
  target.caption('OPT plans for the whole trace, so on the way it may have paid more than another policy.');
  target.draw({
    height: 240,
    y: {},
    lines,
    tooltip(at) {
      const bucket = bucketAt(series, at);
      if (!bucket) return undefined;
      const rows = lines.map(({ label, style, y }) => ({
        label,
        swatch: lineSwatch(style),
        value: costText(y[bucket.index + 1]),
      }));
      return { title: `Up to request ${figure(bucket.to)}`, rows };
    },
  });
}
