import type { Command } from 'commander';
import { csvLine } from '../../analysis/csv-lines';
import { withInput } from '../input';
import { addChoiceOptions, addOutputOptions, addReadOptions, wholeNumber, type TraceFlags } from '../options';
import { write, writeAll, writeJson } from '../output';
import { withProgress } from '../progress-line';
import { tableText } from '../text-table';

export function registerAt(program: Command): void {
  const command = program
    .command('at')
    .description('the state after one request: what each policy holds, or where the servers stand')
    .argument('<file>', 'a trace, or - for standard input')
    .argument('<request>', 'counted from 1; 0 is the start', wholeNumber);
  addOutputOptions(addReadOptions(addChoiceOptions(command))).action(
    (file: string, request: number, flags: TraceFlags) =>
      withInput(file, flags, async (input) => {
        const analysis = input.openAtOneSize(flags);
        const state = await withProgress('Running', (progress) => analysis.stateAt(request, progress));
        input.reportFailures(analysis, state.policies);
        if (flags.json) writeJson({ ...(analysis.stateJson?.(state) ?? state), warnings: input.warnings });
        else if (flags.csv) writeAll(Array.from(analysis.stateRows(state), csvLine));
        else write(tableText(analysis.stateTable(state)));
      }),
  );
}
