import type { Command } from 'commander';
import { runSeries } from '../../analysis/engine-views';
import type { Analysis } from '../../analysis/model';
import { withoutSteps, type Outcome } from '../../analysis/results';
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
import { plotOption, savePlot, type PlotFlag } from '../plot-file';
import { policiesToShow, resultsCsv, resultsJson, stepsCsv, stepsTable, writeHeading } from '../results-output';
import { tableText } from '../text-table';
import { WorkerThreads } from '../threads';

type RunFlags = TraceFlags & FigureOptions & PlotFlag & { steps?: boolean };

const ONE_SIZE = '--plot draws one cache size here; `curve --plot` draws several';

export function registerRun(program: Command): void {
  const command = program
    .command('run')
    .description('misses of each policy at each cache size, beside OPT')
    .argument('<files...>', 'traces, or - for standard input');
  addChoiceOptions(command)
    .option('--steps', "add each request's miss probability")
    .option('--rank', 'put the best policy first, and show each gap to OPT')
    .addOption(hitRatioOption())
    .addOption(plotOption('the misses or costs along the trace'));
  addThreadsOption(addOutputOptions(addReadOptions(command))).action(runFiles);
}

async function runFiles(files: string[], flags: RunFlags): Promise<void> {
  if (flags.plot && files.length > 1) throw new InputError('--plot draws one trace; give each its own command');
  const threads = new WorkerThreads(flags.threads);
  let csvHeading: string | undefined;
  let gap = '';
  const runFile = async (input: Input) => {
    const analysis = flags.plot ? input.openAtOneSize(flags, ONE_SIZE) : input.open(flags);
    const outcomes = withFigures(await compareAndPlot(input, analysis, flags), flags);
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

/** A plot needs OPT and each request's cost, which must not change what is printed. */
async function compareAndPlot(input: Input, analysis: Analysis, flags: RunFlags): Promise<Outcome[]> {
  const shown = policiesToShow(analysis, flags);
  if (!flags.plot) return input.sweep(analysis, analysis.compare({ policies: shown, steps: flags.steps }), 'policies');
  const plan = analysis.compare({ policies: [...new Set([...shown, 'opt'])], steps: true, record: true });
  const outcomes = await input.sweep(analysis, plan, 'policies');
  await savePlot(flags, ({ runSvg }) => runSvg(runSeries(analysis, outcomes), outcomes, analysis.summary));
  const printed = outcomes.filter(({ policy }) => shown.includes(policy));
  return flags.steps ? printed : printed.map(withoutSteps);
}
