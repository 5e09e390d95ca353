import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../base/diagnostic';
import { replaceWhole, writeDraft } from '../../io/save-file';
import type { ReadChoices } from '../../language/read-choices';
import { writeTrace } from '../../trace/write';
import { withInput } from '../input';
import { addReadOptions } from '../options';
import { writeAll } from '../output';
import { deferringSignals } from '../stop-signals';

interface ConvertFlags extends ReadChoices {
  output?: string;
  force?: boolean;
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
    // Before reading, which may take a minute.
    if (output !== undefined) checkFree(output, flags);
    await withInput(file, flags, async ({ reading: { trace } }) => {
      const source = file === '-' ? 'standard input' : basename(file);
      const text = writeTrace(trace, `Converted from ${source} (format ${trace.format}).`);
      if (output === undefined) writeAll(text);
      else await save(text, output, flags);
    });
  });
}

function checkFree(path: string, { force }: ConvertFlags): void {
  if (!force && existsSync(path)) throw new InputError(`${path} exists already; add --force to replace it.`);
}

function save(text: Iterable<string>, path: string, flags: ConvertFlags): Promise<void> {
  return deferringSignals((signal) =>
    replaceWhole(path, async (draft) => {
      await writeDraft(draft, text, signal);
      // The file may have appeared meanwhile.
      checkFree(path, flags);
    }),
  );
}
