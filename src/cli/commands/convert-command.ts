import type { Command } from 'commander';
import { basename } from 'node:path';
import type { ReadChoices } from '../../language/read-choices';
import { writeTrace } from '../../trace/write';
import { withInput } from '../input';
import { addReadOptions } from '../options';
import { writeAll } from '../output';
import { checkFree, saveText, type ForceFlag } from '../whole-files';

interface ConvertFlags extends ReadChoices, ForceFlag {
  output?: string;
}

export function registerConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('write a trace of any format as a .trace that gives the same results')
    .argument('<file>', 'a trace, or - for standard input')
    .option('-o, --output <file>', 'write to this new file, instead of standard output')
    .option('--force', 'replace the output file if it exists');
  addReadOptions(command).action(async (file: string, flags: ConvertFlags) => {
    const output = flags.output === '-' ? undefined : flags.output;
    if (output !== undefined) checkFree(output, flags);
    await withInput(file, flags, async ({ reading: { trace } }) => {
      const source = file === '-' ? 'standard input' : basename(file);
      const text = writeTrace(trace, `Converted from ${source} (format ${trace.format}).`);
      if (output === undefined) writeAll(text);
      else await saveText(text, output, flags);
    });
  });
}
