// What `run` and `at` do with a server trace.
import { csvLine } from '../analysis/reports';
import { withOpt, succeeded } from '../analysis/results';
import { ServerAnalysis } from '../analysis/servers/server-runs';
import {
  reportServerOutcome,
  SERVER_RESULT_COLUMNS,
  serverResultCells,
  summarizeServerTrace,
} from '../analysis/servers/server-reports';
import { requireServerSetup } from '../analysis/servers/server-setup';
import { InputError } from '../base/diagnostic';
import type { Input } from './input';
import { choicesOf, type ChoiceFlags, type OutputFlags } from './options';
import { BAD_INPUT, locate, write, writeAll, writeError, writeJson } from './output';
import { withProgress } from './progress-line';
import { costsTable, heading, stateCsv, stateText, stepsCsv, stepsTable } from '../analysis/servers/server-tables';

type Flags = ChoiceFlags & OutputFlags & { steps?: boolean };

/** `startOutput` returns whether this is the first file to print anything. */
export async function runServers(input: Input, flags: Flags, startOutput: () => boolean): Promise<void> {
  const { file, warnings } = input;
  const analysis = analyse(input, flags);
  const { setup } = analysis;
  const policies = flags.json || flags.csv ? setup.policies : withOpt(setup.policies);
  const outcomes = await withProgress('Running', (progress) =>
    analysis.compare({ policies, steps: flags.steps }, progress),
  );
  const results = outcomes.filter((outcome) => succeeded(outcome));

  const first = startOutput();
  if (flags.json) {
    writeJson({
      trace: summarizeServerTrace(file, setup),
      results: outcomes.map(reportServerOutcome),
      warnings,
    });
  } else if (flags.csv && flags.steps) {
    if (first) write(csvLine(['file', 'policy', 'k', 'method', 'request', 'requested', 'cost']));
    writeAll(stepsCsv(file, setup, results));
  } else if (flags.csv) {
    if (first) write(csvLine(['file', 'metric', 'requests', ...SERVER_RESULT_COLUMNS]));
    const summary = [file, setup.space.metric.kind, setup.problem.requests.length];
    writeAll(outcomes.map((outcome) => csvLine([...summary, ...serverResultCells(outcome)])));
  } else {
    write(`${first ? '' : '\n'}${heading(file, setup)}${costsTable(outcomes)}`);
    if (flags.steps) writeAll(stepsTable(setup, results));
  }
}

export async function showServersAt(input: Input, request: number, flags: Flags): Promise<void> {
  const analysis = analyse(input, flags);
  const state = await withProgress('Running', (progress) => analysis.stateAt(request, progress));
  if (flags.json) writeJson({ ...state, warnings: input.warnings });
  else if (flags.csv) writeAll(stateCsv(state));
  else write(stateText(state));
}

/** A policy that cannot run is a warning beside other results, but an error if nothing is left. */
function analyse(input: Input, flags: ChoiceFlags): ServerAnalysis {
  if (input.sizes(flags)?.[1]) throw new InputError('A server trace has one k: its number of servers');
  const setup = requireServerSetup(input.trace, {
    choices: choicesOf(flags, input.sizes(flags)),
    sourceMap: input.sourceMap,
  });
  input.report(setup.warnings);
  if (setup.refusals.length < setup.policies.length) input.report(setup.refusals);
  else {
    const lines = setup.refusals.map((refusal) => locate(input.file, refusal));
    input.warnings.push(...lines);
    writeError(`${lines.join('\n')}\n`);
    process.exitCode = BAD_INPUT;
  }
  return new ServerAnalysis(setup);
}
