import type { Command } from 'commander';
import { csvLine, summarizeTrace } from '../../analysis/reports';
import { succeeded, type PolicyFailure } from '../../analysis/results';
import type { Setup } from '../../analysis/paging/setup';
import { auditPolicy, auditStep, policiesToAudit } from '../../analysis/paging/theory/trace-audit';
import { partOf } from '../../base/progress';
import { AUDIT_COLUMNS, byColumn, type Audit } from '../../theory/audit/audit';
import { withInput, type Input } from '../input';
import {
  addChoiceOptions,
  addOutputOptions,
  addReadOptions,
  type ChoiceFlags,
  type OutputFlags,
  type ReadFlags,
} from '../options';
import { write, writeAll } from '../output';
import { withProgress } from '../progress-line';
import { quantityText } from '../quantity';
import { reportFailures, writeHeading } from '../results-output';
import { formatTable, type Column } from '../text-table';

const MOST_ROWS = 100;
const TITLES = ['request', 'page', 'cost', 'Δpotential', 'charge', 'slack', 'potential'];

export function registerAudit(program: Command): void {
  const command = program
    .command('audit')
    .description('the potential argument, request by request')
    .argument('<file>', 'a trace, or - for standard input');
  addOutputOptions(addReadOptions(addChoiceOptions(command, ['k', 'policies', 'initial']))).action(
    (file: string, flags: ReadFlags & ChoiceFlags & OutputFlags) =>
      withInput(file, flags, async (input) => {
        const setup = { ...input.setupAtOneSize(flags), warmup: 0 };
        const ids = flags.policies ? setup.policies : policiesToAudit(setup);
        const outcomes = await withProgress('Auditing', (progress) =>
          ids.map((id, index) => auditPolicy(setup, id, partOf(progress, index, ids.length))),
        );
        reportFailures(input, setup, outcomes);
        const audits = outcomes.filter((outcome) => succeeded(outcome));
        for (const { policy, requests, stoppedBecause } of audits.map(({ summary }) => summary)) {
          const message = `${policy} is audited on the first ${requests} requests only: ${stoppedBecause}`;
          if (stoppedBecause) input.report([{ severity: 'warning', message }]);
        }
        if (flags.json) writeAll(auditsJson(input, setup, outcomes));
        else if (flags.csv) writeAll(auditsCsv(setup, audits));
        else if (audits.length > 0) {
          writeHeading(input, setup);
          for (const audit of audits) write(auditText(setup, audit));
        }
      }),
  );
}

function auditText(setup: Setup, audit: Audit): string {
  const { policy, k, claim, ratio, requests, violations, tightSteps, forgivenSteps, optMisses, totals } = audit.summary;
  const rows = Array.from({ length: Math.min(requests, MOST_ROWS) }, (_, index) => {
    const step = auditStep(setup, audit, index);
    const figures = AUDIT_COLUMNS.map((column) => quantityText(step[column]));
    return [String(step.request), step.page, ...figures, step.forgiven ? 'forgiven' : ''];
  });
  if (requests > MOST_ROWS) rows.push(['…']);
  rows.push(['total', '', ...AUDIT_COLUMNS.slice(0, -1).map((column) => quantityText(totals[column]))]);
  const columns = [...TITLES.map((title): Column => ({ title, align: 'right' })), { title: '' }];
  const verdict = violations === 0 ? 'It holds on every request' : `It FAILS on ${violations} of them`;
  return [
    `\n${policy} at k = ${k}: ${claim}, with a ratio of ${quantityText(ratio)}\n`,
    formatTable(columns, rows),
    `Requests audited: ${requests}. ${verdict}. With no slack: ${tightSteps}. Forgiven: ${forgivenSteps}. OPT's misses: ${optMisses}.\n`,
    requests > MOST_ROWS ? `The first ${MOST_ROWS} are shown; --csv and --json give them all.\n` : '',
  ].join('');
}

function* auditsCsv(setup: Setup, audits: readonly Audit[]): Generator<string> {
  yield csvLine(['policy', 'k', 'request', 'page', ...AUDIT_COLUMNS, 'optPays', 'forgiven']);
  for (const audit of audits) {
    const { policy, k, requests } = audit.summary;
    for (let index = 0; index < requests; index++) {
      const step = auditStep(setup, audit, index);
      const figures = AUDIT_COLUMNS.map((column) => step[column].value);
      yield csvLine([policy, k, step.request, step.page, ...figures, Number(step.optPays), Number(step.forgiven)]);
    }
  }
}

/** One line, in pieces, because the steps of a long trace do not fit in a string. */
function* auditsJson(input: Input, setup: Setup, outcomes: readonly (Audit | PolicyFailure)[]): Generator<string> {
  yield `{"trace":${JSON.stringify(summarizeTrace(input.file, input.trace))},"results":[`;
  for (const [position, audit] of outcomes.entries()) {
    if (position > 0) yield ',';
    if (!succeeded(audit)) {
      yield JSON.stringify(audit);
      continue;
    }
    yield `${JSON.stringify(audit.summary).slice(0, -1)},"steps":[`;
    for (let index = 0; index < audit.summary.requests; index++) {
      const step = auditStep(setup, audit, index);
      const fractions = audit.fractions && byColumn((column) => step[column].fraction);
      yield `${index > 0 ? ',' : ''}${JSON.stringify({ ...step, ...byColumn((column) => step[column].value), fractions })}`;
    }
    yield ']}';
  }
  yield `],"warnings":${JSON.stringify(input.warnings)}}\n`;
}
