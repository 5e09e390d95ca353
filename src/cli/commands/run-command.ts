import type { Command } from 'commander';
import { InputError } from '../../base/diagnostic';
import { withFigures, type FigureOptions } from '../../library/added-figures';
import { withInput, type Input } from '../input';
import {
  addChoiceOptions,
  addOutputOptions,
  addReadOptions,
  addThreadsOption,
  hitRatioOption,
  type TraceFlags,
} from '../options';
import { write, writeAll } from '../output';
import { policiesToShow, resultsCsv, resultsJson, stepsCsv, stepsTable, writeHeading } from '../results-output';
import { tableText } from '../text-table';
import { WorkerThreads } from '../threads';

export function registerRun(program: Command): void {
  const command = program
    .command('run')
    .description('misses of each policy at each cache size, beside OPT')
    .argument('<files...>', 'traces, or - for standard input');
  addChoiceOptions(command)
    .option('--steps', "add each request's miss probability")
    .option('--rank', 'put the best policy first, and show each gap to OPT')
    .addOption(hitRatioOption());
  addThreadsOption(addOutputOptions(addReadOptions(command))).action(runFiles);
}

async function runFiles(files: string[], flags: TraceFlags & FigureOptions & { steps?: boolean }): Promise<void> {
  const threads = new WorkerThreads(flags.threads);
  let csvHeading: string | undefined;
  let gap = '';
  const runFile = async (input: Input) => {
    const analysis = input.open(flags);
    const plan = analysis.compare({ policies: policiesToShow(analysis, flags), steps: flags.steps });
    const outcomes = withFigures(await input.sweep(analysis, plan, 'policies'), flags);
    input.reportChosenFailures(analysis, outcomes);

    if (flags.json) return writeAll(resultsJson(input, analysis, outcomes));
    if (flags.csv) {
      const lines = (flags.steps ? stepsCsv : resultsCsv)(input, analysis, outcomes, flags);
      const heading = lines.next().value as string;
      if (!csvHeading) write((csvHeading = heading));
      if (heading === csvHeading) return writeAll(lines);
      throw new InputError('This trace has other columns than the one before, so they cannot share one CSV');
    }
    write(gap);
    gap = '\n';
    writeHeading(input, analysis);
    write(tableText(analysis.resultsTable(outcomes, 'terminal', { ranked: flags.rank, hitRatios: flags.hitRatio })));
    if (flags.steps) writeAll(stepsTable(analysis, outcomes));
  };
  for (const file of files) await withInput(file, flags, runFile, threads);
}
