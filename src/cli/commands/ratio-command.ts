import { Option, type Command } from 'commander';
import type { ServerRatioResult } from '../../analysis/engine';
import { InputError } from '../../base/diagnostic';
import { decimal, plural } from '../../base/figures';
import { printable } from '../../base/printable';
import { parseK } from '../../theory/inputs';
import type { RatioResult } from '../../theory/ratio/ratio';
import { ratioVerdict } from '../../theory/ratio/verdict';
import { withInput } from '../input';
import { addWitnessOptions, wholeNumber, type WitnessFlags } from '../options';
import { write, writeJson } from '../output';
import { plotOption, savePlot, type PlotFlag } from '../plot-file';
import { engineFor } from '../policy-arguments';
import { withProgress } from '../progress-line';
import { fractionText } from '../text-table';

interface RatioFlags extends WitnessFlags, PlotFlag {
  k?: string;
  cap?: number;
  optSize?: number;
  on?: string;
}

export function registerRatio(program: Command): void {
  const command = program
    .command('ratio')
    .description("a policy's competitive ratio, or a lower bound on it, with a trace that attains that")
    .argument('<policy>', 'an online policy (see `paging-lab policies`), or your own ./NAME.policy.ts')
    .option('-k <size>', 'cache size')
    .option('--cap <pages>', 'the largest support to explore (default: 3k + 1, or as far as is quick)', wholeNumber)
    .option('--opt-size <pages>', 'against an OPT with this smaller cache (default: k)', wholeNumber)
    .addOption(plotOption('the worst cycle'))
    .addOption(
      new Option('--on <file>', "for a server algorithm: on this trace's points, from its servers' start").conflicts([
        'k',
        'cap',
        'optSize',
        'plot',
      ]),
    );
  addWitnessOptions(command).action((id: string, flags: RatioFlags) =>
    flags.on === undefined ? pagingRatio(id, flags) : serverRatio(id, flags.on, flags),
  );
}

async function pagingRatio(id: string, flags: RatioFlags): Promise<void> {
  if (flags.k === undefined)
    throw new InputError("required option '-k <size>' not specified; a server algorithm takes --on <file> instead");
  const limits = { k: parseK(flags.k), cap: flags.cap, optSize: flags.optSize };
  const engine = await engineFor([id], flags);
  const result = await withProgress('Exploring', (progress) => engine.ratio(id, limits, progress));
  await savePlot(flags, ({ ratioSvg }) => ratioSvg(result));
  const { policy, k, optSize, tight, unbounded, states, transitions } = result;
  const against = optSize ? ` against OPT with ${plural(optSize, 'page')}` : '';
  writeRatio(result, flags, [
    `Competitive ratio of ${policy} at k = ${k}${against}: ${tight || unbounded ? '' : 'at least '}${fractionText(result)}`,
    ratioVerdict(result),
    `States, up to renaming pages: ${states}. Transitions: ${transitions}.`,
  ]);
}

function serverRatio(id: string, file: string, flags: RatioFlags): Promise<void> {
  return withInput(file, { needsNoRequests: true }, async (input) => {
    const analysis = input.open({});
    const result = await withProgress('Exploring', (progress) => input.engine.ratioOn(id, analysis, progress));
    const { policy, k, points, bound, states, transitions } = result;
    writeRatio(result, flags, [
      `Competitive ratio of ${policy} with ${plural(k, 'server')} on ${plural(points, 'point')}: ${fractionText(result)}`,
      `This is exact for these points and this start.${bound === undefined ? '' : ` The proven upper bound is ${decimal(bound)}.`}`,
      `States: ${states}. Transitions: ${transitions}.`,
    ]);
  });
}

function writeRatio(result: RatioResult | ServerRatioResult, { json, witness }: RatioFlags, lines: string[]): void {
  if (json) writeJson(result);
  else write(witness ? result.trace : [...lines.map(printable), '', result.trace].join('\n'));
}
