import type { Command } from 'commander';
import { csvLine } from '../../analysis/csv-lines';
import type { Analysis } from '../../analysis/model';
import { succeeded, type PolicyFailure } from '../../analysis/results';
import { phasesTable } from '../../analysis/theory-tables';
import { AUDIT_COLUMNS, byColumn, type Audit } from '../../theory/audit/audit';
import { auditStep } from '../../theory/audit/audit-step';
import { withInput, type Input } from '../input';
import { addChoiceOptions, addOutputOptions, addReadOptions, type TraceFlags } from '../options';
import { write, writeAll } from '../output';
import { plotOption, savePlot, type PlotFlag } from '../plot-file';
import { withProgress } from '../progress-line';
import { traceJson, writeHeading } from '../results-output';
import { formatTable, quantityText, rightAligned, tableText } from '../text-table';

const MOST_ROWS = 100;
const TITLES = ['cost', 'Δpotential', 'charge', 'slack', 'potential'];

export function registerAudit(program: Command): void {
  const command = program
    .command('audit')
    .description('the potential argument, request by request')
    .argument('<file>', 'a trace, or - for standard input')
    .addOption(plotOption('each argument'));
  addOutputOptions(addReadOptions(addChoiceOptions(command, ['k', 'policies', 'initial']))).action(
    (file: string, flags: TraceFlags & PlotFlag) =>
      withInput(file, flags, async (input) => {
        const analysis = input.openAtOneSize({ ...flags, warmup: 0 });
        const outcomes = await withProgress('Auditing', (progress) =>
          analysis.audit(flags.policies && analysis.summary.policies, progress),
        );
        input.reportFailures(analysis, outcomes);
        const audits = outcomes.filter((outcome) => succeeded(outcome));
        for (const { policy, requests, stoppedBecause } of audits.map(({ summary }) => summary)) {
          const message = `${policy} is audited on the first ${requests} requests only: ${stoppedBecause}`;
          if (stoppedBecause) input.report([{ severity: 'warning', message }]);
        }
        if (audits.length > 0) await savePlot(flags, ({ auditSvg }) => auditSvg(audits, analysis.summary));
        if (flags.json) writeAll(auditsJson(input, analysis, outcomes));
        else if (flags.csv) writeAll(auditsCsv(analysis, audits));
        else if (audits.length > 0) {
          writeHeading(input, analysis);
          for (const audit of audits) write(auditText(analysis, audit));
        }
      }),
  );
}

function auditText(analysis: Analysis, audit: Audit): string {
  const { policy, k, claim, ratio, requests, violations, tightSteps, forgivenSteps, optMisses, totals } = audit.summary;
  const { startPotential, phases } = audit.summary;
  const closing = startPotential ? `Φ starts at ${quantityText(startPotential)}` : `OPT's misses: ${optMisses}`;
  const rows = Array.from({ length: Math.min(requests, MOST_ROWS) }, (_, index) => {
    const step = auditStep(audit, index, analysis.requestName(index + 1));
    const figures = AUDIT_COLUMNS.map((column) => quantityText(step[column]));
    return [String(step.request), step.page, ...figures, step.forgiven ? 'forgiven' : ''];
  });
  if (requests > MOST_ROWS) rows.push(['…']);
  rows.push(['total', '', ...AUDIT_COLUMNS.slice(0, -1).map((column) => quantityText(totals[column]))]);
  const columns = [...rightAligned('request', startPotential ? 'point' : 'page', ...TITLES), { title: '' }];
  const verdict = violations === 0 ? 'It holds on every request' : `It FAILS on ${violations} of them`;
  return [
    `\n${policy} at k = ${k}: ${claim}, with a ratio of ${quantityText(ratio)}\n`,
    formatTable(columns, rows),
    `Requests audited: ${requests}. ${verdict}. With no slack: ${tightSteps}. Forgiven: ${forgivenSteps}. ${closing}.\n`,
    requests > MOST_ROWS ? `The first ${MOST_ROWS} are shown; --csv and --json give them all.\n` : '',
    phases ? `\n${tableText(phasesTable(phases))}` : '',
  ].join('');
}

function* auditsCsv(analysis: Analysis, audits: readonly Audit[]): Generator<string> {
  yield csvLine(['policy', 'k', 'request', 'page', ...AUDIT_COLUMNS, 'optPays', 'forgiven']);
  for (const audit of audits) {
    const { policy, k, requests } = audit.summary;
    for (let index = 0; index < requests; index++) {
      const step = auditStep(audit, index, analysis.requestName(index + 1));
      const figures = AUDIT_COLUMNS.map((column) => step[column].value);
      yield csvLine([policy, k, step.request, step.page, ...figures, Number(step.optPays), Number(step.forgiven)]);
    }
  }
}

/** One line, in pieces, because the steps of a long trace do not fit in a string. */
function* auditsJson(
  input: Input,
  analysis: Analysis,
  outcomes: readonly (Audit | PolicyFailure)[],
): Generator<string> {
  yield `{"trace":${JSON.stringify(traceJson(input, analysis))},"results":[`;
  for (const [position, audit] of outcomes.entries()) {
    if (position > 0) yield ',';
    if (!succeeded(audit)) {
      yield JSON.stringify(audit);
      continue;
    }
    yield `${JSON.stringify(audit.summary).slice(0, -1)},"steps":[`;
    for (let index = 0; index < audit.summary.requests; index++) {
      const step = auditStep(audit, index, analysis.requestName(index + 1));
      const fractions = audit.fractions && byColumn((column) => step[column].fraction);
      yield `${index > 0 ? ',' : ''}${JSON.stringify({ ...step, ...byColumn((column) => step[column].value), fractions })}`;
    }
    yield ']}';
  }
  yield `],"warnings":${JSON.stringify(input.warnings)}}\n`;
}
