import { InvalidArgumentError, Option } from 'commander';
import type * as CommandPlots from '../plots/command-plots';
import { reportFailure } from './output';
import { saveText } from './whole-files';

export interface PlotFlag {
  plot?: string;
}

export function plotOption(what: string): Option {
  return new Option('--plot <file.svg>', `also draw ${what} in this file, replacing it`).argParser((path) => {
    // This also keeps a forgotten name from making the trace the file to replace.
    if (!/\.svg$/i.test(path)) throw new InvalidArgumentError('A plot is a vector image, whose name ends in .svg.');
    return path;
  });
}

/** Does nothing without the flag. A plot that cannot be made is an error, but the command's output still follows. */
export async function savePlot(
  { plot }: PlotFlag,
  draw: (plots: typeof CommandPlots) => string | Promise<string>,
): Promise<void> {
  if (plot === undefined) return;
  try {
    await saveText([await draw(await import('../plots/command-plots'))], plot, { force: true });
  } catch (error) {
    reportFailure(error);
  }
}
