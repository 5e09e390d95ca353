import type { Command } from 'commander';
import { csvLine } from '../../analysis/csv-lines';
import { createEngine, MODELS } from '../../analysis/engine';
import type { PolicyInfo } from '../../analysis/results';
import { addOutputOptions, type OutputFlags } from '../options';
import { write, writeAll, writeJson } from '../output';
import { formatTable } from '../text-table';

export function registerPolicies(program: Command): void {
  const command = program.command('policies').description('the policies, with their competitive ratios');
  addOutputOptions(command).action((flags: OutputFlags) => {
    const lists = MODELS.map((model) => ({ ...model, policies: model.policies(createEngine()) }));
    if (flags.json) return writeJson(Object.fromEntries(lists.map(({ key, policies }) => [key, policies])));
    if (flags.csv)
      return writeAll([['id', 'competitiveRatio', 'description'], ...rowsOf(lists[0].policies)].map(csvLine));
    for (const { title, policies } of lists)
      write(`${formatTable([{ title }, { title: 'ratio' }, { title: 'rule' }], rowsOf(policies))}\n`);
    write('In lookahead:1 and follow:1, any length ℓ may stand for the 1. H_k = 1 + 1/2 + … + 1/k.\n');
    write('-p also takes all, production (those that real caches run), and your own ./NAME.policy.ts.\n');
    for (const { id, aliases } of lists[0].policies)
      if (aliases) write(`Other names for ${id}: ${aliases.join(', ')}.\n`);
  });
}

function rowsOf(policies: readonly PolicyInfo[]): string[][] {
  return policies.map(({ id, competitiveRatio, description }) => [id, competitiveRatio, description]);
}
