import { succeeded } from '../../../src/analysis/results';
import type { ServerResult } from '../../../src/analysis/servers/server-results';
import { query } from '../../host';
import type { Panel } from '../../panel';
import { withSwatch } from '../../plot/legend';
import { lineSwatch, policyStyle } from '../../plot/styles';
import { figure } from '../../ui/captions';
import type { Export } from '../../view';

/** The results so far, OPT's first. */
export function resultsOf(panel: Panel): ServerResult[] {
  const outcomes = panel.document?.snapshot.serverOutcomes ?? [];
  return panel.policies.flatMap((id) => outcomes.filter(succeeded).filter(({ policy }) => policy === id));
}

/** Whether these have run or been refused. A view that asked sooner would run them a second time. */
export function areSettled(panel: Panel, ...policies: string[]): boolean {
  const outcomes = panel.document?.snapshot.serverOutcomes ?? [];
  return policies.every((id) => !panel.policies.includes(id) || outcomes.some(({ policy }) => policy === id));
}

export function policyName(policy: string): HTMLElement {
  return withSwatch(lineSwatch(policyStyle(policy)), policy);
}

/** A small cost keeps four significant digits. */
export function costText(cost: number, decimals = 4): string {
  return figure(cost, cost === 0 ? 0 : Math.min(20, Math.max(decimals, 3 - Math.floor(Math.log10(Math.abs(cost))))));
}

/** What every view of a server trace can export. */
export function resultExports(panel: Panel): Export[] {
  const finishedPolicies = () => {
    if (panel.document?.snapshot.phase !== 'done')
      throw new Error('Some policies have not finished. Export once they have.');
    return resultsOf(panel).map(({ policy }) => policy);
  };
  const results = (['csv', 'json'] as const).map((format) => ({
    label: `Results as ${format.toUpperCase()}`,
    async create() {
      finishedPolicies();
      const text = await query('serverResultsText', { format, file: panel.document?.name ?? '' });
      return { name: `results.${format}`, text };
    },
  }));
  const steps = async () => ({
    name: 'costs.csv',
    text: await query('costsCsv', { ...panel.range, policies: finishedPolicies() }),
  });
  return [
    ...results,
    { label: `Cost per request as CSV${panel.state.zoom ? ' (the requests in view)' : ''}`, create: steps },
  ];
}
