import type { Command } from 'commander';
import { curveTables } from '../../analysis/curve-table';
import { withOpt } from '../../analysis/results';
import { withInput, type Input } from '../input';
import { addChoiceOptions, addOutputOptions, addReadOptions, addThreadsOption, type TraceFlags } from '../options';
import { write, writeAll } from '../output';
import { resultsCsv, resultsJson, writeHeading } from '../results-output';
import { tableText } from '../text-table';
import { WorkerThreads } from '../threads';

export function registerCurve(program: Command): void {
  const command = program
    .command('curve')
    .description('miss ratio against cache size; without -k, from 1 to the number of pages')
    .argument('<file>', 'a trace, or - for standard input');
  addThreadsOption(addOutputOptions(addReadOptions(addChoiceOptions(command)))).action(
    (file: string, flags: TraceFlags) =>
      withInput(file, flags, (input) => writeCurve(input, flags), new WorkerThreads(flags.threads)),
  );
}

async function writeCurve(input: Input, flags: TraceFlags): Promise<void> {
  const analysis = input.open(flags);
  const chosen = analysis.summary.policies;
  const policies = flags.json || flags.csv ? chosen : withOpt(chosen);
  const curve = await input.carryOut(analysis.curve(policies));
  input.reportFailures(
    analysis,
    curve.outcomes.filter(({ policy }) => chosen.includes(policy)),
  );
  if (flags.json) return writeAll(resultsJson(input, analysis, curve.outcomes, { anomalies: curve.anomalies }));
  if (flags.csv) return writeAll(resultsCsv(input, analysis, curve.outcomes));
  writeHeading(input, analysis);
  write(curveTables(curve).map(tableText).join('\n'));
}
