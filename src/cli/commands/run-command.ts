import type { Command } from 'commander';
import { withOpt } from '../../analysis/results';
import { InputError } from '../../base/diagnostic';
import { withInput, type Input } from '../input';
import { addChoiceOptions, addOutputOptions, addReadOptions, addThreadsOption, type TraceFlags } from '../options';
import { write, writeAll } from '../output';
import { resultsCsv, resultsJson, stepsCsv, stepsTable, writeHeading } from '../results-output';
import { tableText } from '../text-table';
import { WorkerThreads } from '../threads';

export function registerRun(program: Command): void {
  const command = program
    .command('run')
    .description('misses of each policy at each cache size, beside OPT')
    .argument('<files...>', 'traces, or - for standard input');
  addChoiceOptions(command).option('--steps', "add each request's miss probability");
  addThreadsOption(addOutputOptions(addReadOptions(command))).action(runFiles);
}

async function runFiles(files: string[], flags: TraceFlags & { steps?: boolean }): Promise<void> {
  const threads = new WorkerThreads(flags.threads);
  let csvHeading: string | undefined;
  let gap = '';
  const runFile = async (input: Input) => {
    const analysis = input.open(flags);
    const chosen = analysis.summary.policies;
    const policies = flags.json || flags.csv ? chosen : withOpt(chosen);
    const outcomes = await input.carryOut(analysis.compare({ policies, steps: flags.steps }));
    input.reportFailures(
      analysis,
      outcomes.filter(({ policy }) => chosen.includes(policy)),
    );

    if (flags.json) return writeAll(resultsJson(input, analysis, outcomes));
    if (flags.csv) {
      const lines = (flags.steps ? stepsCsv : resultsCsv)(input, analysis, outcomes);
      const heading = lines.next().value as string;
      if (!csvHeading) write((csvHeading = heading));
      if (heading === csvHeading) return writeAll(lines);
      throw new InputError('This trace has other columns than the one before, so they cannot share one CSV');
    }
    write(gap);
    gap = '\n';
    writeHeading(input, analysis);
    write(tableText(analysis.resultsTable(outcomes, 'terminal')));
    if (flags.steps) writeAll(stepsTable(analysis, outcomes));
  };
  for (const file of files) await withInput(file, flags, runFile, threads);
}
