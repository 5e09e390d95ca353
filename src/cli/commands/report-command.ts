import type { Command } from 'commander';
import { basename } from 'node:path';
import { readPage } from '../../io/page-file';
import { pathsAmong } from '../../language/named-policies';
import { readChoicesIn } from '../../language/read-choices';
import { columnsForReport, reportData } from '../../report/report-data';
import { pageWith } from '../../report/report-page';
import type { Trace } from '../../trace/trace';
import { withInput, type Input } from '../input';
import { addChoiceOptions, addReadOptions, choicesIn, type TraceFlags } from '../options';
import { write } from '../output';
import { withProgress } from '../progress-line';
import { checkFree, saveText, statOf, type ForceFlag } from '../whole-files';

interface ReportFlags extends TraceFlags, ForceFlag {
  output: string;
  hideKeys?: boolean;
}

export function registerReport(program: Command): void {
  const command = program
    .command('report')
    .description('write one HTML file that holds the trace and shows the whole panel, with no installation')
    .argument('<file>', 'a trace, or - for standard input')
    .requiredOption('-o, --output <file>', 'write to this new file, or - for standard output')
    .option('--force', 'replace the output file if it exists')
    .option('--hide-keys', 'replace the keys with numbers, and leave out the name of the file');
  addReadOptions(addChoiceOptions(command)).action(async (file: string, flags: ReportFlags) => {
    if (flags.output !== '-') checkFree(flags.output, flags);
    await withInput(file, flags, (input) => writeReport(input, flags));
  });
}

async function writeReport(input: Input, flags: ReportFlags): Promise<void> {
  const { summary } = input.openAtOneSize(flags);
  const choices = { ...choicesIn(flags), k: flags.k && summary.k, capacity: flags.capacity && summary.capacity };
  const trace = await withEveryColumn(input, flags);
  const report = await reportData(
    { trace, choices, summary, skippedLines: input.reading.skippedLines },
    { name: input.file === '-' ? undefined : basename(input.file), hideKeys: flags.hideKeys },
  );
  const leftOut = (path: string) => `${path} is left out, since a report never holds or runs a policy file`;
  input.report(pathsAmong(summary.policies).map((path) => ({ severity: 'warning', message: leftOut(path) })));
  const page = pageWith(await readPage(), { report });
  if (flags.output === '-') write(page);
  else await saveText([page], flags.output, flags);
}

/** A pipe cannot be read again. */
async function withEveryColumn({ file, engine, reading: { trace } }: Input, flags: ReportFlags): Promise<Trace> {
  const columns = columnsForReport(trace);
  if (!columns || file === '-' || !statOf(file)?.isFile()) return trace;
  const options = { ...readChoicesIn(flags), columns };
  const again = await withProgress('Reading', (progress) => engine.read(file, { ...options, progress }));
  // A column that these choices do not need may be unreadable.
  return again.diagnostics.some(({ severity }) => severity === 'error') ? trace : again.trace;
}
