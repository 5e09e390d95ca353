import type { Command } from 'commander';
import { csvLine } from '../../analysis/csv-lines';
import { inspectReading, type Findings } from '../../analysis/profile-reading';
import { workloadOf } from '../../analysis/profile-reuse';
import { throwFirstError } from '../../base/diagnostic';
import type { ReadChoices } from '../../language/read-choices';
import { readInput } from '../input';
import { inspectionText } from '../inspection-text';
import { addOutputOptions, addReadOptions, type OutputFlags } from '../options';
import { reportFailure, write, writeJson } from '../output';
import { plotOption, savePlot, type PlotFlag } from '../plot-file';

type InspectFlags = ReadChoices & OutputFlags & PlotFlag;

export function registerInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('how a file is read, and what it holds')
    .argument('<file>', 'a trace, or - for standard input')
    .addOption(plotOption('popularity and reuse distances'));
  addOutputOptions(addReadOptions(command)).action((file: string, flags: InspectFlags) =>
    inspectFile(file, flags).catch((error) => reportFailure(error, file)),
  );
}

/** A file that is refused is shown as far as it was read, and then its error follows. */
async function inspectFile(file: string, flags: InspectFlags): Promise<void> {
  const input = await readInput(file, flags);
  const { diagnostics } = input.reading;
  const inspection = inspectReading(input.engine, input.reading);
  input.report(diagnostics.filter(({ severity }) => severity === 'warning'));
  if (inspection.error === undefined)
    await savePlot(flags, ({ inspectSvg }) => inspectSvg(workloadOf(input.reading.trace)));
  if (flags.json) writeJson({ ...inspection, trace: { file, ...inspection.trace }, warnings: input.warnings });
  else write(flags.csv ? inspectionCsv(file, inspection) : inspectionText(file, inspection, flags));
  throwFirstError(diagnostics);
}

function inspectionCsv(file: string, { trace, profile, reads, writes, pageSize, roles, error }: Findings): string {
  if (error !== undefined) return '';
  const { format, requests, distinct } = trace;
  const { seenOnce, seenOnceShare } = profile ?? {};
  const row = { file, format, requests, distinct, seenOnce, seenOnceShare, reads, writes, pageSize, roles };
  return csvLine(Object.keys(row)) + csvLine(Object.values(row));
}
