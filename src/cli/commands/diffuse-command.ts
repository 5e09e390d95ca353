import { Option, type Command } from 'commander';
import { cellsOf, csvLine, type Cell } from '../../analysis/csv-lines';
import { diffuseVerdict, strategyTable } from '../../analysis/theory-tables';
import { decimal } from '../../base/figures';
import { printable } from '../../base/printable';
import { diffuseReport, type DiffuseExtras, type DiffuseReport } from '../../library/diffuse-report';
import type { DiffusePoint } from '../../theory/diffuse/diffuse';
import { parseEpsilon, parseK } from '../../theory/inputs';
import { addOutputOptions, nativeOption, type OutputFlags } from '../options';
import { write, writeAll, writeJson } from '../output';
import { plotOption, savePlot, type PlotFlag } from '../plot-file';
import { engineFor, type NativeFlag } from '../policy-arguments';
import { withProgress } from '../progress-line';
import { formatTable, rightAligned, tableText } from '../text-table';

type DiffuseFlags = OutputFlags &
  NativeFlag &
  PlotFlag &
  DiffuseExtras & { k: string; epsilon: string; policy: string };

const CSV_COLUMNS = ['epsilon', 'ratio', 'youngLower', 'youngUpper', 'proposition210'] as const;

export function registerDiffuse(program: Command): void {
  const command = program
    .command('diffuse')
    .description("a deterministic policy's ratio against the diffuse adversary")
    .requiredOption('-k <size>', 'cache size')
    .requiredOption('--epsilon <epsilon>', 'the greatest probability of any page, such as 1/10 or 0.1')
    .option('-p, --policy <id>', 'a deterministic policy, or your own ./NAME.policy.ts', 'lru')
    .addOption(nativeOption())
    .option('--curve', 'add the ratio for a range of other values of ε')
    .addOption(plotOption('the ratio against ε'))
    .addOption(new Option('--strategy', "add the worst adversary's strategy").conflicts('csv'));
  addOutputOptions(command).action(async (flags: DiffuseFlags) => {
    const question = { ...flags, k: parseK(flags.k), epsilon: parseEpsilon(flags.epsilon) };
    const engine = await engineFor([flags.policy], flags);
    const solve = (extras?: DiffuseExtras) =>
      withProgress('Solving', (progress) => diffuseReport(engine, flags.policy, { ...question, ...extras }, progress));
    const report = await solve();
    await savePlot(flags, async ({ diffuseSvg }) => diffuseSvg(report.curve ? report : await solve({ curve: true })));
    if (flags.json) writeJson(report);
    else if (flags.csv) writeAll(reportRows(report).map(csvLine));
    else write(reportText(report));
  });
}

/** The published bounds are for LRU alone. */
function reportRows(report: DiffuseReport): Cell[][] {
  const { k, policy, curve = [report] } = report;
  if (policy === 'lru') return [['k', ...CSV_COLUMNS], ...curve.map((point) => [k, ...cellsOf(point, CSV_COLUMNS)])];
  return [
    ['k', 'epsilon', 'ratio', 'policy'],
    ...curve.map(({ epsilon, ratio, unbounded }) => [k, epsilon, unbounded ? 'unbounded' : ratio, policy]),
  ];
}

function reportText(report: DiffuseReport): string {
  const { policy, k, epsilon, ratio, youngLower, youngUpper, proposition210, curve, strategy } = report;
  const isLru = policy === 'lru';
  const lines = [
    `${isLru ? 'LRU' : policy}'s ratio against the diffuse adversary at k = ${k}, ε = ${epsilon}: ${ratio === null ? 'unbounded' : decimal(ratio)}`,
    diffuseVerdict(report) ?? `Young's bounds: ${decimal(youngLower)} to ${decimal(youngUpper)}`,
    ...(isLru && proposition210
      ? [`Koutsoupias and Papadimitriou's Proposition 2.10: ${decimal(proposition210)}`]
      : []),
  ];
  const parts = [
    `${lines.map(printable).join('\n')}\n`,
    curve && curveTable(curve, isLru),
    strategy && tableText(strategyTable({ ...report, strategy })),
  ];
  return parts.filter(Boolean).join('\n');
}

function curveTable(points: readonly DiffusePoint[], isLru: boolean): string {
  const titles = ['ε', 'ratio', "Young's lower", "Young's upper", 'Proposition 2.10'];
  const rows = points.map(({ epsilon, ratio, unbounded, youngLower, youngUpper, proposition210 }) => [
    epsilon,
    ratio?.toFixed(6) ?? (unbounded ? 'unbounded' : 'out of reach'),
    ...(isLru ? [youngLower, youngUpper, proposition210].map((bound) => bound?.toFixed(6) ?? '') : []),
  ]);
  return formatTable(rightAligned(...titles), rows);
}
