import { csvLine, reportOutcome, RESULT_COLUMNS, resultCells, summarizeTrace } from '../analysis/reports';
import { succeeded, type PolicyFailure, type PolicyOutcome } from '../analysis/results';
import type { Setup } from '../analysis/paging/setup';
import { plural } from '../base/figures';
import type { Input } from './input';
import { BAD_INPUT, locate, printable, write, writeAll, writeError } from './output';

const STEPS_PER_PIECE = 4096;

/** A policy that cannot run is a warning beside other results, but an error if nothing is left or exactness was demanded. */
export function reportFailures(input: Input, setup: Setup, outcomes: readonly (PolicyFailure | object)[]): void {
  const failures = outcomes.filter((outcome): outcome is PolicyFailure => !succeeded(outcome));
  for (const { policy, k, error } of failures) {
    const message = `${policy} at k = ${k}: ${error}`;
    if (failures.length < outcomes.length && !(setup.method === 'exact' && error.startsWith('no exact result'))) {
      input.report([{ severity: 'warning', message }]);
    } else {
      input.warnings.push(locate(input.file, { message }));
      writeError(`${locate(input.file, { message })}\n`);
      process.exitCode = BAD_INPUT;
    }
  }
}

export function writeHeading({ file, trace }: Input, { warmup }: Setup): void {
  const { requests, distinct, format } = trace;
  const counted = warmup > 0 ? `, the first ${warmup} not counted` : '';
  write(
    `${printable(file)}: ${plural(requests.length, 'request', String)}${counted}, ${plural(distinct, 'page', String)}, format ${format}\n`,
  );
}

/** One line, written in pieces, because the steps of a long trace do not fit in a string. */
export function writeResultsJson(input: Input, outcomes: readonly PolicyOutcome[], extra: object = {}): void {
  function* pieces() {
    yield `{"trace":${JSON.stringify(summarizeTrace(input.file, input.trace))},"results":[`;
    for (const [index, outcome] of outcomes.entries()) {
      const steps = succeeded(outcome) ? outcome.steps : undefined;
      const fields = JSON.stringify(reportOutcome({ ...outcome, steps: undefined }));
      yield `${index > 0 ? ',' : ''}${steps ? `${fields.slice(0, -1)},"steps":[` : fields}`;
      if (!steps) continue;
      for (let start = 0; start < steps.length; start += STEPS_PER_PIECE) {
        yield `${start > 0 ? ',' : ''}${steps.subarray(start, start + STEPS_PER_PIECE).join()}`;
      }
      yield ']}';
    }
    yield `],${JSON.stringify({ ...extra, warnings: input.warnings }).slice(1)}\n`;
  }
  writeAll(pieces());
}

export const RESULTS_CSV_HEADER = csvLine(['file', 'format', 'requests', 'distinct', ...RESULT_COLUMNS]);

export function writeResultsCsv({ file, trace }: Input, outcomes: readonly PolicyOutcome[]): void {
  writeAll(
    outcomes.map((outcome) =>
      csvLine([file, trace.format, trace.requests.length, trace.distinct, ...resultCells(outcome)]),
    ),
  );
}
