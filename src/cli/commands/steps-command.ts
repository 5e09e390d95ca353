import { Option, type Command } from 'commander';
import type { Span } from '../../analysis/buckets';
import {
  frameTableAsPlainParts,
  frameTables,
  frameTablesAs,
  type Frames,
  type FrameTextOptions,
} from '../../analysis/engine-views';
import { succeeded } from '../../analysis/results';
import { printable } from '../../base/printable';
import { withInput, type Input } from '../input';
import { addChoiceOptions, addReadOptions, wholeNumber, type TraceFlags } from '../options';
import { write, writeJson } from '../output';
import { withProgress } from '../progress-line';
import { traceJson } from '../results-output';
import { formatTable } from '../text-table';

interface StepsFlags extends TraceFlags, FrameTextOptions, Partial<Span> {
  markdown?: boolean;
  latex?: boolean;
}

export function registerSteps(program: Command): void {
  const command = program
    .command('steps')
    .description('the frame table: what a policy holds after each request, and what it evicts')
    .argument('<file>', 'a trace, or - for standard input');
  addChoiceOptions(command, [
    'k',
    'capacity',
    'sizeChange',
    'policies',
    'native',
    'predictor',
    'initial',
    'seed',
    'warmup',
  ])
    .option('--from <request>', 'the first request to show (default: 1)', wholeNumber)
    .option('--to <request>', 'the last (default: as far as 200 requests go)', wholeNumber)
    .option('--reasons', 'say why each victim was chosen')
    .addOption(new Option('--markdown', 'print Markdown').conflicts(['latex', 'json']))
    .addOption(new Option('--latex', 'print LaTeX, which needs no package').conflicts('json'))
    .option('--json', 'print JSON');
  addReadOptions(command).action((file: string, flags: StepsFlags) =>
    withInput(file, flags, (input) => writeSteps(input, flags)),
  );
}

async function writeSteps(input: Input, flags: StepsFlags): Promise<void> {
  const analysis = input.openAtOneSize(flags);
  const results = await withProgress('Running', (progress) => frameTables(analysis, flags, progress));
  input.reportFailures(analysis, results);
  const tables = results.filter((result) => succeeded(result));
  const [last, { requests }] = [tables.at(0)?.columns.at(-1)?.request, analysis.summary];
  if (flags.to === undefined && last && last < requests) {
    const message = `The table stops at request ${last} of ${requests}; --from and --to choose others`;
    input.report([{ severity: 'warning', message }]);
  }
  if (flags.json) return writeJson({ trace: traceJson(input, analysis), results, warnings: input.warnings });
  if (flags.markdown || flags.latex) return write(frameTablesAs(flags.latex ? 'latex' : 'markdown', tables, flags));
  write(tables.map((table) => terminalText(table, flags)).join('\n'));
}

function terminalText(frames: Frames, options: FrameTextOptions): string {
  const { caption, tables, reasons } = frameTableAsPlainParts(frames, options);
  const lines = (texts: string[]) => texts.map((text) => `${printable(text)}\n`).join('');
  const aligned = tables.map(([head, ...rows]) =>
    formatTable(
      head.map((title) => ({ title })),
      rows,
    ),
  );
  return [lines([caption]), ...aligned, lines(reasons)].filter(Boolean).join('\n');
}
