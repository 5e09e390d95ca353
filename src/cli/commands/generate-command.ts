import { Option, type Command } from 'commander';
import { GENERATORS } from '../../theory/generators/all-generators';
import { GENERATE_DEFAULTS } from '../../theory/generators/generate';
import { nativeOption } from '../options';
import { write } from '../output';
import { engineFor, type NativeFlag } from '../policy-arguments';
import { formatTable } from '../text-table';

export function registerGenerate(program: Command): void {
  const command = program
    .command('generate')
    .description("a workload or an adversary's trace, on standard output")
    .argument('<kind>', GENERATORS.map(({ kind }) => kind).join(', '))
    .option('-k <size>', 'cache size', GENERATE_DEFAULTS.k)
    .option('-n <count>', 'number of requests', GENERATE_DEFAULTS.length)
    .option('--seed <seed>', 'one seed always gives one trace', GENERATE_DEFAULTS.seed)
    .addHelpText('after', kindsHelp);
  const flags = kindFlags();
  for (const flag of flags) command.addOption(flag);
  command.addOption(nativeOption()).action(async (kind: string, given: Record<string, string | undefined>) => {
    const options: Record<string, string> = {};
    for (const flag of flags) {
      const text = given[flag.attributeName()];
      if (text !== undefined) options[flag.name()] = text;
    }
    const engine = await engineFor(given.policy ? [given.policy] : [], command.opts<NativeFlag>());
    for (const chunk of engine.generate({ kind, k: given.k, length: given.n, seed: given.seed, options })) write(chunk);
  });
}

/** One flag for each name, however many kinds take it. */
function kindFlags(): Option[] {
  const byName = new Map(GENERATORS.flatMap(({ options }) => options.map((option) => [option.name, option])));
  return [...byName.values()].map(
    ({ name, description }) => new Option(`${name === 'policy' ? '-p, ' : ''}--${name} <value>`, description),
  );
}

function kindsHelp(): string {
  const rows = GENERATORS.map(({ kind, options, description }) => [
    kind,
    options.map(({ name }) => `--${name}`).join(' '),
    description,
  ]);
  return `\n${formatTable([{ title: 'kind' }, { title: 'options' }, { title: 'trace' }], rows).trimEnd()}`;
}
