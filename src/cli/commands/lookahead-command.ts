import type { Command } from 'commander';
import { lookaheadCsv, type LookaheadCurve } from '../../analysis/lookahead-results';
import { withInput, type Input } from '../input';
import {
  addChoiceOptions,
  addOutputOptions,
  addReadOptions,
  addThreadsOption,
  listOf,
  wholeNumber,
  type TraceFlags,
} from '../options';
import { write, writeJson } from '../output';
import { plotOption, savePlot, type PlotFlag } from '../plot-file';
import { traceJson, writeHeading } from '../results-output';
import { formatTable, rightAligned } from '../text-table';
import { WorkerThreads } from '../threads';

type LookaheadFlags = TraceFlags & PlotFlag & { lengths?: number[] };

export function registerLookahead(program: Command): void {
  const command = program
    .command('lookahead')
    .description('misses against the length ℓ of the lookahead, with the min(ℓ + 1, k) bound')
    .argument('<file>', 'a trace, or - for standard input')
    .option('--lengths <lengths>', 'values of ℓ, with commas (default: from 0 to 16·k)', listOf(wholeNumber))
    .addOption(plotOption('the misses and the ratios'));
  addThreadsOption(addOutputOptions(addReadOptions(addChoiceOptions(command, ['k', 'initial', 'warmup'])))).action(
    (file: string, flags: LookaheadFlags) =>
      withInput(file, flags, (input) => writeLookahead(input, flags), new WorkerThreads(flags.threads)),
  );
}

async function writeLookahead(input: Input, flags: LookaheadFlags): Promise<void> {
  const analysis = input.openAtOneSize(flags);
  const curve = await input.carryOut(analysis.lookahead(flags.lengths));
  await savePlot(flags, ({ lookaheadSvg }) => lookaheadSvg(curve, analysis.summary));
  if (flags.json) return writeJson({ trace: traceJson(input, analysis), ...curve, warnings: input.warnings });
  if (flags.csv) return write(lookaheadCsv(curve));
  writeHeading(input, analysis);
  write(curveText(curve));
}

function curveText({ k, optMisses, points, words }: LookaheadCurve): string {
  const { measure, bound } = words ?? { measure: `Misses at k = ${k}`, bound: 'min(ℓ + 1, k)' };
  const titles = ['ℓ', 'lookahead:ℓ', 'follow:ℓ', 'ratio', bound];
  const rows = points.map(({ lookahead, misses, followerMisses, ratio, bound }) =>
    [lookahead, misses, followerMisses, ratio?.toFixed(4) ?? '-', bound].map(String),
  );
  const table = formatTable(rightAligned(...titles), rows);
  return `${measure}, where OPT has ${optMisses}\n${table}follow:ℓ is online, and over a whole trace pays at most ${bound} times what lookahead:ℓ does.\n`;
}
