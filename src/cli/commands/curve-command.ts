import { Option, type Command } from 'commander';
import { cellsOf, csvLine } from '../../analysis/csv-lines';
import { curveTables } from '../../analysis/curve-table';
import type { Analysis } from '../../analysis/model';
import { succeeded, withOpt, type CacheResult, type Curve, type Outcome } from '../../analysis/results';
import { parseTargetRatio, targetsOf, targetTable, type TargetQuestion, type Targets } from '../../analysis/targets';
import { withFigures, type FigureOptions } from '../../library/added-figures';
import { withInput, type Input } from '../input';
import {
  addChoiceOptions,
  addOutputOptions,
  addReadOptions,
  addThreadsOption,
  asInDirective,
  hitRatioOption,
  type TraceFlags,
} from '../options';
import { write, writeAll, writeJson } from '../output';
import { plotOption, savePlot, type PlotFlag } from '../plot-file';
import { policiesToShow, resultsCsv, resultsJson, traceJson, writeHeading } from '../results-output';
import { tableText } from '../text-table';
import { WorkerThreads } from '../threads';

type CurveFlags = TraceFlags & FigureOptions & PlotFlag & { bytes?: boolean; target?: number; byteTarget?: number };

const TARGET_COLUMNS = ['policy', 'method', 'size', 'reached', 'isSmallest', 'fallsShortAt', 'relapsesAt', 'error'];

export function registerCurve(program: Command): void {
  const command = program
    .command('curve')
    .description('miss ratio against cache size, or the smallest cache that reaches a target')
    .argument('<file>', 'a trace, or - for standard input');
  const ratio = asInDirective(parseTargetRatio);
  addChoiceOptions(command)
    .addOption(
      new Option(
        '--bytes',
        'count bytes, from the smallest object to all of them (default: pages, from 1 to all)',
      ).conflicts('k'),
    )
    .addOption(
      new Option('--target <ratio>', "find each policy's smallest cache with this miss ratio, such as 5%").argParser(
        ratio,
      ),
    )
    .addOption(
      new Option('--byte-target <ratio>', 'the same for the byte miss ratio')
        .argParser(ratio)
        .conflicts(['target', 'k'])
        .implies({ bytes: true }),
    )
    .addOption(plotOption('the miss ratios'))
    .addOption(hitRatioOption().conflicts(['target', 'byteTarget']));
  addThreadsOption(addOutputOptions(addReadOptions(command))).action((file: string, flags: CurveFlags) => {
    // Any one capacity switches sizes on, but a list would be the curve's sizes.
    const isSpread = flags.bytes && !flags.capacity;
    const act = (input: Input) => {
      const analysis = input.open(flags, isSpread ? { capacity: '100%' } : {});
      const ratio = flags.target ?? flags.byteTarget;
      if (ratio === undefined) return writeCurve(input, analysis, flags);
      return writeTargets(
        input,
        analysis,
        { ratio, figure: ratio === flags.target ? 'missRatio' : 'byteMissRatio' },
        flags,
      );
    };
    return withInput(file, isSpread ? { ...flags, capacity: ['100%'] } : flags, act, new WorkerThreads(flags.threads));
  });
}

async function writeCurve(input: Input, analysis: Analysis, flags: CurveFlags): Promise<void> {
  const curve = await input.sweep(analysis, analysis.curve(policiesToShow(analysis, flags)), 'sizes');
  input.reportChosenFailures(analysis, curve.outcomes);
  if (curve.outcomes.some(succeeded)) await plotCurve(input, analysis, flags, { curve });
  const outcomes = withFigures(curve.outcomes, flags);
  if (flags.json) return writeAll(resultsJson(input, analysis, outcomes, { anomalies: curve.anomalies }));
  if (flags.csv) return writeAll(resultsCsv(input, analysis, outcomes, flags));
  writeHeading(input, analysis);
  write(curveTables(curve, { hitRatios: flags.hitRatio }).map(tableText).join('\n'));
  const optimum = outcomes.find(({ policy }) => policy === 'opt');
  if (optimum && !succeeded(optimum)) write(`OPT was not run: ${optimum.error}.\n`);
}

async function writeTargets(
  input: Input,
  analysis: Analysis,
  question: TargetQuestion,
  flags: CurveFlags,
): Promise<void> {
  const targets = await input.carryOut(targetsOf(analysis, { ...question, policies: policiesToShow(analysis, flags) }));
  const { ratio, figure, unit, policies } = targets;
  input.reportChosenFailures(analysis, policies);
  if (policies.some(succeeded)) await plotCurve(input, analysis, flags, { targets });
  if (flags.json) return writeJson({ trace: traceJson(input, analysis), ...targets, warnings: input.warnings });
  if (flags.csv) {
    const rows = policies.map((target) => [input.file, ratio, figure, unit, ...cellsOf(target, TARGET_COLUMNS)]);
    return writeAll([['file', 'ratio', 'figure', 'unit', ...TARGET_COLUMNS], ...rows].map(csvLine));
  }
  writeHeading(input, analysis);
  write(tableText(targetTable(targets)));
}

/** The plot always has OPT, though the JSON and the CSV may not. */
function plotCurve(
  input: Input,
  analysis: Analysis,
  flags: CurveFlags,
  { curve, targets }: { curve?: Curve<Outcome<CacheResult>>; targets?: Targets },
): Promise<void> {
  return savePlot(flags, async ({ curveSvg }) => {
    const { summary } = analysis;
    const hasOpt = curve?.outcomes[0].policy === 'opt';
    const drawn = hasOpt ? curve : await input.carryOut(analysis.curve(withOpt(summary.policies)));
    return curveSvg(drawn, summary, targets);
  });
}
