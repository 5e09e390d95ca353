import { lengthOf } from '../../src/analysis/buckets';
import type { TraceSummary } from '../../src/worker/snapshot';
import { query } from '../host';
import type { PanelDocument } from '../messages';
import type { Panel } from '../panel';
import { requestsText } from '../../src/plots/captions';
import type { Export } from '../view';

const FORMATS = ['csv', 'json'] as const;

/** What every view of a trace can export. Figures are refused until all are in, so that none is left out unseen. */
export function traceExports(panel: Panel): Export[] {
  const { document } = panel;
  if (!document?.snapshot.summary) return [];
  const { range } = panel;
  const part = lengthOf(range) < panel.summary.requests ? ` (${requestsText(range).toLowerCase()})` : '';
  const finishedPolicies = () => {
    if (document.snapshot.phase !== 'done') throw new Error('Some policies have not finished. Export once they have.');
    return panel.finished;
  };
  const results = FORMATS.map((format) => ({
    label: `Results as ${format.toUpperCase()}`,
    create: async () => {
      finishedPolicies();
      return { name: `results.${format}`, text: await query('resultsText', { format, file: document.name }) };
    },
  }));
  const { title, name } = panel.summary.series;
  const series = FORMATS.map((format) => ({
    label: `${title} as ${format.toUpperCase()}${part}`,
    create: () => ({ name: `${name}.${format}`, series: { ...range, format, policies: finishedPolicies() } }),
  }));
  return [...results, ...series, ...reportExports(document, document.snapshot.summary)];
}

function reportExports({ name, overrides }: PanelDocument, summary: TraceSummary): Export[] {
  const { policies, controls, capacity, skippedLines, setting } = summary;
  // These may come from the editor's settings, which the report's reader does not have.
  const choices = { ...overrides, policies, k: controls.includes('k') && !capacity ? summary.k : undefined };
  const report = (label: string, hideKeys: boolean) => ({
    label,
    create: async () => ({
      name: 'report.html',
      report: await query('reportData', { name, hideKeys, choices, skippedLines }),
    }),
  });
  const withKeys = report('Report as HTML, with the trace and its keys', false);
  return setting ? [withKeys] : [withKeys, report('Report as HTML, with the keys replaced by numbers', true)];
}
