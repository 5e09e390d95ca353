import type { Command } from 'commander';
import { printable } from '../../base/printable';
import type { DifferResult } from '../../theory/differ';
import { parseK } from '../../theory/inputs';
import { addWitnessOptions, type WitnessFlags } from '../options';
import { write, writeError, writeJson } from '../output';
import { engineFor } from '../policy-arguments';
import { withProgress } from '../progress-line';
import { formatTable, rightAligned } from '../text-table';

export function registerDiffer(program: Command): void {
  const command = program
    .command('differ')
    .description("a shortest trace on which two policies' misses differ")
    .argument('<first>', 'a policy (see `paging-lab policies`), or your own ./NAME.policy.ts')
    .argument('<second>', 'another')
    .requiredOption('-k <size>', 'cache size');
  addWitnessOptions(command).action(async (first: string, second: string, flags: WitnessFlags & { k: string }) => {
    const engine = await engineFor([first, second], flags);
    const result = await withProgress('Searching', (progress) =>
      engine.differ(first, second, parseK(flags.k), progress),
    );
    if (flags.json) writeJson(result);
    else if (!flags.witness) write(differText(result));
    else if (result.trace) write(result.trace);
    else writeError(`paging-lab: ${printable(result.verdict)}\n`);
  });
}

function differText({ policies, verdict, requests, misses }: DifferResult): string {
  if (!requests || !misses) return `${printable(verdict)}\n`;
  const rows = policies.map((policy, index) => [policy, misses[index]]);
  return `${printable(verdict)}\nRequests: ${requests.join(' ')}\n${formatTable([{ title: 'policy' }, ...rightAligned('misses')], rows)}`;
}
