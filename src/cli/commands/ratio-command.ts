import { Option, type Command } from 'commander';
import { createEngine } from '../../analysis/engine';
import { decimal } from '../../base/figures';
import { parseK } from '../../theory/inputs';
import type { RatioResult } from '../../theory/ratio/ratio';
import { ratioVerdict } from '../../theory/ratio/verdict';
import { wholeNumber } from '../options';
import { write, writeJson } from '../output';
import { withProgress } from '../progress-line';

interface RatioFlags {
  k: string;
  cap?: number;
  json?: boolean;
  witness?: boolean;
}

export function registerRatio(program: Command): void {
  program
    .command('ratio')
    .description("a policy's competitive ratio, or a lower bound on it, with a trace that attains that")
    .argument('<policy>', 'an online policy (see `paging-lab policies`)')
    .requiredOption('-k <size>', 'cache size')
    .option('--cap <pages>', 'the largest support to explore (default: 3k + 1, or as far as is quick)', wholeNumber)
    .option('--json', 'print JSON')
    .addOption(new Option('--witness', 'print only the trace, for `paging-lab run -`').conflicts('json'))
    .action(async (id: string, flags: RatioFlags) => {
      const limits = { k: parseK(flags.k), cap: flags.cap };
      const result = await withProgress('Exploring', (progress) => createEngine().ratio(id, limits, progress));
      if (flags.json) writeJson(result);
      else write(flags.witness ? result.trace : ratioText(result));
    });
}

function ratioText(result: RatioResult): string {
  const { policy, k, ratio, fraction, tight, unbounded, states, transitions, trace } = result;
  const value = ratio !== null && fraction.includes('/') ? `${fraction} ≈ ${decimal(ratio)}` : fraction;
  return [
    `Competitive ratio of ${policy} at k = ${k}: ${tight || unbounded ? '' : 'at least '}${value}`,
    ratioVerdict(result),
    `States, up to renaming pages: ${states}. Transitions: ${transitions}.`,
    '',
    trace,
  ].join('\n');
}
