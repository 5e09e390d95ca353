import type { Command } from 'commander';
import { printable } from '../../base/printable';
import { parseWhole } from '../../theory/inputs';
import { countText } from '../../theory/offset/count';
import { DEFAULT_LIMIT, inspectOffsetFunction, MAX_LIMIT, type OffsetReport } from '../../theory/offset/inspect';
import { parseOffsetFunction } from '../../theory/offset/notation';
import { quotePage } from '../../trace/write';
import { write, writeError, writeJson } from '../output';
import { formatTable, quantityText, rightAligned } from '../text-table';

const BOTH_DISTRIBUTIONS = rightAligned('equitable', 'tournament');

export function registerOffset(program: Command): void {
  program
    .command('offset')
    .description('one offset function: configurations, distributions, potentials')
    .argument('<layers>', "in layer notation, 'a|b,c|d', or bar notation, 'a|bcd||'")
    .option('--configuration <pages>', 'also give the value at this cache, such as a,b,x')
    .option('--limit <count>', 'the most configurations and strategies to list', String(DEFAULT_LIMIT))
    .option('--json', 'print JSON')
    .action((text: string, flags: { configuration?: string; limit: string; json?: boolean }) => {
      const { layers, warnings } = parseOffsetFunction(text);
      const limit = parseWhole('The limit', flags.limit, [1, MAX_LIMIT]);
      const report = inspectOffsetFunction(layers, { limit, configuration: flags.configuration });
      for (const warning of warnings) writeError(`paging-lab: warning: ${printable(warning)}\n`);
      if (flags.json) writeJson({ ...report, warnings });
      else write([heading(report), layersText(report), configurationsText(report), strategiesText(report)].join('\n'));
    });
}

function heading(report: OffsetReport): string {
  const { notation, k, support, revealed, lazyPotential, savingsPotential, configuration } = report;
  const lines = [
    `ω = (${notation}): k = ${k}, a support of ${support}, ${revealed} revealed`,
    `Φ = ${quantityText(lazyPotential) || 'out of reach at this size'}, Ψ = ${quantityText(savingsPotential)}`,
  ];
  if (configuration) {
    const { pages, offset, equitable, tournament } = configuration;
    const chances = equitable ? `; equitable ${quantityText(equitable)}, tournament ${quantityText(tournament)}` : '';
    lines.push(`ω(${spell(pages, ',')}) = ${offset}: ${offset === 0 ? `valid${chances}` : 'not valid'}`);
  }
  return lines.map((line) => `${printable(line)}\n`).join('');
}

function layersText({ layers }: OffsetReport): string {
  const rows = layers.map(({ pages, equitable, tournament }, index) => [
    `L${index + 1}`,
    quantityText(equitable),
    quantityText(tournament),
    spell(pages, ','),
  ]);
  return `Probability that a page is cached\n${formatTable([{ title: 'layer' }, ...BOTH_DISTRIBUTIONS, { title: 'pages' }], rows)}`;
}

function configurationsText({ configurations: { count, listed } }: OffsetReport): string {
  const rows = listed.map(({ pages, equitable, tournament }) => [
    spell(pages, ','),
    quantityText(equitable),
    quantityText(tournament),
  ]);
  return `Valid configurations: ${counted(count, listed.length)}\n${formatTable([{ title: 'cache' }, ...BOTH_DISTRIBUTIONS], rows)}`;
}

function strategiesText({ k, revealed, strategies: { count, listed, cheapest, dearest } }: OffsetReport): string {
  if (revealed === k) return 'The layers are a cone, so a lazy adversary has nothing to request.\n';
  const rows = listed.map(({ requests, equitable, tournament }) => [
    spell(requests, ' '),
    quantityText(equitable),
    quantityText(tournament),
  ]);
  const table = rows.length > 0 ? formatTable([{ title: 'requests' }, ...BOTH_DISTRIBUTIONS], rows) : '';
  const text = `Lazy strategies and their costs: ${counted(count, listed.length)}\n${table}`;
  if (!cheapest || !dearest) return text;
  const [least, most] = [cheapest, dearest].map(({ tournament }) => quantityText(tournament));
  const range = `from ${least}, on ${spell(cheapest.requests, ' ')}, to ${most}, on ${spell(dearest.requests, ' ')}`;
  return `${text}The tournament pays ${printable(least === most ? `${least} on all of them` : range)}.\n`;
}

function counted(count: string, listed: number): string {
  return count === String(listed) ? countText(count) : `${countText(count)}, of which ${listed} are listed`;
}

function spell(pages: readonly string[], separator: string): string {
  return pages.map(quotePage).join(separator);
}
