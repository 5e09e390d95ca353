import type { Command } from 'commander';
import { listPolicies } from '../../analysis/policy-list';
import { csvLine } from '../../analysis/reports';
import { listServerPolicies } from '../../analysis/servers/server-policy-list';
import { POLICIES } from '../../paging/built-in-policies';
import { addOutputOptions, type OutputFlags } from '../options';
import { write, writeAll, writeJson } from '../output';
import { serverPoliciesTables } from '../../analysis/servers/server-tables';
import { formatTable } from '../text-table';

export function registerPolicies(program: Command): void {
  const command = program.command('policies').description('the policies, with their competitive ratios');
  addOutputOptions(command).action((flags: OutputFlags) => {
    const policies = listPolicies();
    const rows = policies.map(({ id, competitiveRatio, description }) => [id, competitiveRatio, description]);
    if (flags.json) writeJson({ policies, ...listServerPolicies() });
    else if (flags.csv) writeAll([['id', 'competitiveRatio', 'description'], ...rows].map(csvLine));
    else {
      write(formatTable([{ title: 'policy' }, { title: 'ratio' }, { title: 'rule' }], rows));
      write(serverPoliciesTables());
      write('\nIn lookahead:1 and follow:1, any length ℓ may stand for the 1. H_k = 1 + 1/2 + … + 1/k.\n');
      for (const { id, aliases } of POLICIES) if (aliases) write(`Other names for ${id}: ${aliases.join(', ')}.\n`);
    }
  });
}
