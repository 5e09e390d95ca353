import type { Command } from 'commander';
import { csvLine, summarizeTrace } from '../../analysis/reports';
import { LOOKAHEAD_COLUMNS, lookaheadPlan, type LookaheadCurve } from '../../analysis/paging/theory/lookahead-curve';
import { withInput } from '../input';
import {
  addChoiceOptions,
  addOutputOptions,
  addReadOptions,
  addThreadsOption,
  listOf,
  wholeNumber,
  type ChoiceFlags,
  type OutputFlags,
  type ReadFlags,
} from '../options';
import { write, writeAll, writeJson } from '../output';
import { withProgress } from '../progress-line';
import { writeHeading } from '../results-output';
import { formatTable, type Column } from '../text-table';
import { Threads } from '../threads';

type LookaheadFlags = ReadFlags & ChoiceFlags & OutputFlags & { lengths?: number[]; threads?: number };

export function registerLookahead(program: Command): void {
  const command = program
    .command('lookahead')
    .description('misses against the length ℓ of the lookahead, with the min(ℓ + 1, k) bound')
    .argument('<file>', 'a trace, or - for standard input')
    .option('--lengths <lengths>', 'values of ℓ, with commas (default: from 0 to 16·k)', listOf(wholeNumber));
  addThreadsOption(addOutputOptions(addReadOptions(addChoiceOptions(command, ['k', 'initial', 'warmup'])))).action(
    (file: string, flags: LookaheadFlags) =>
      withInput(file, flags, async (input) => {
        const setup = input.setupAtOneSize(flags);
        const plan = lookaheadPlan(setup, flags.lengths);
        const curve = await withProgress('Running', (progress) =>
          new Threads(flags.threads).carryOut(setup, plan, progress),
        );
        if (flags.json) writeJson({ trace: summarizeTrace(file, input.trace), ...curve, warnings: input.warnings });
        else if (flags.csv) {
          const rows = curve.points.map((point) => [curve.k, ...LOOKAHEAD_COLUMNS.map((column) => point[column])]);
          writeAll([['k', ...LOOKAHEAD_COLUMNS], ...rows].map(csvLine));
        } else {
          writeHeading(input, setup);
          write(curveText(curve));
        }
      }),
  );
}

function curveText({ k, optMisses, points }: LookaheadCurve): string {
  const titles = ['ℓ', 'lookahead:ℓ', 'follow:ℓ', 'ratio', 'min(ℓ + 1, k)'];
  const rows = points.map(({ lookahead, misses, followerMisses, ratio, bound }) =>
    [lookahead, misses, followerMisses, ratio?.toFixed(4) ?? '-', bound].map(String),
  );
  const table = formatTable(
    titles.map((title): Column => ({ title, align: 'right' })),
    rows,
  );
  return `Misses at k = ${k}, where OPT has ${optMisses}\n${table}follow:ℓ is online, and over a whole trace pays at most min(ℓ + 1, k) times what lookahead:ℓ does.\n`;
}
