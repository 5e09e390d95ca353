import type { Command } from 'commander';
import { csvLine } from '../../analysis/csv';
import { decimal } from '../../base/figures';
import { diffuseCurve, diffuseRatio, type DiffusePoint, type DiffuseResult } from '../../theory/diffuse/diffuse';
import { parseEpsilon, parseK } from '../../theory/inputs';
import { addOutputOptions, type OutputFlags } from '../options';
import { write, writeAll, writeJson } from '../output';
import { withProgress } from '../progress-line';
import { formatTable, rightAligned } from '../text-table';

const CSV_COLUMNS = ['epsilon', 'ratio', 'youngLower', 'youngUpper', 'proposition210'] as const;

export function registerDiffuse(program: Command): void {
  const command = program
    .command('diffuse')
    .description("LRU's ratio against the diffuse adversary")
    .requiredOption('-k <size>', 'cache size')
    .requiredOption('--epsilon <epsilon>', 'the greatest probability of any page, such as 1/10 or 0.1')
    .option('--curve', 'add the ratio for a range of other values of ε');
  addOutputOptions(command).action(async (flags: OutputFlags & { k: string; epsilon: string; curve?: boolean }) => {
    const [k, epsilon] = [parseK(flags.k), parseEpsilon(flags.epsilon)];
    const result = await withProgress('Solving', (progress) => diffuseRatio(k, epsilon, progress));
    const curve = flags.curve
      ? await withProgress('Solving', (progress) => diffuseCurve(k, [result], progress))
      : undefined;
    if (flags.json) writeJson({ ...result, curve });
    else if (flags.csv) {
      const rows = (curve ?? [result]).map((point) => [k, ...CSV_COLUMNS.map((column) => point[column])]);
      writeAll([['k', ...CSV_COLUMNS], ...rows].map(csvLine));
    } else write(resultText(result) + (curve ? `\n${curveTable(curve)}` : ''));
  });
}

function resultText({ k, epsilon, ratio, youngLower, youngUpper, proposition210 }: DiffuseResult): string {
  return [
    `LRU's ratio against the diffuse adversary at k = ${k}, ε = ${epsilon}: ${decimal(ratio)}\n`,
    `Young's bounds: ${decimal(youngLower)} to ${decimal(youngUpper)}\n`,
    proposition210 ? `Koutsoupias and Papadimitriou's Proposition 2.10: ${decimal(proposition210)}\n` : '',
  ].join('');
}

function curveTable(points: readonly DiffusePoint[]): string {
  const titles = ['ε', 'ratio', "Young's lower", "Young's upper", 'Proposition 2.10'];
  const rows = points.map(({ epsilon, ratio, youngLower, youngUpper, proposition210 }) => [
    epsilon,
    ratio?.toFixed(6) ?? 'out of reach',
    youngLower.toFixed(6),
    youngUpper.toFixed(6),
    proposition210?.toFixed(6) ?? '',
  ]);
  return formatTable(rightAligned(...titles), rows);
}
