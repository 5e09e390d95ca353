import type { Command } from 'commander';
import { succeeded, withOpt, type Curve, type PolicyOutcome } from '../../analysis/results';
import { decimal } from '../../base/figures';
import { withInput, type Input } from '../input';
import { addChoiceOptions, addOutputOptions, addReadOptions, addThreadsOption, type TraceFlags } from '../options';
import { write, writeAll } from '../output';
import { resultsCsv, resultsJson, writeHeading } from '../results-output';
import { formatTable, rightAligned } from '../text-table';
import { WorkerThreads } from '../threads';

export function registerCurve(program: Command): void {
  const command = program
    .command('curve')
    .description('miss ratio against cache size; without -k, from 1 to the number of pages')
    .argument('<file>', 'a trace, or - for standard input');
  addThreadsOption(addOutputOptions(addReadOptions(addChoiceOptions(command)))).action(
    (file: string, flags: TraceFlags) =>
      withInput(file, flags, (input) => writeCurve(input, flags), new WorkerThreads(flags.threads)),
  );
}

async function writeCurve(input: Input, flags: TraceFlags): Promise<void> {
  const analysis = input.open(flags);
  const chosen = analysis.summary.policies;
  const policies = flags.json || flags.csv ? chosen : withOpt(chosen);
  const curve = await input.carryOut(analysis.curve(policies));
  input.reportFailures(
    analysis,
    curve.outcomes.filter(({ policy }) => chosen.includes(policy)),
  );
  if (flags.json) return writeAll(resultsJson(input, analysis, curve.outcomes, { anomalies: curve.anomalies }));
  if (flags.csv) return writeAll(resultsCsv(input, analysis, curve.outcomes));
  writeHeading(input, analysis);
  write(curveTable(curve, policies));
}

function curveTable({ sizes, outcomes, anomalies }: Curve, policies: readonly string[]): string {
  const rows = sizes.map((k, row) => [
    String(k),
    ...outcomes.slice(row * policies.length, (row + 1) * policies.length).map(missRatioCell),
  ]);
  const notes = anomalies.map(
    ({ policy, smaller, larger }) =>
      `Belady's anomaly: ${policy} misses ${decimal(smaller.misses)} times at k = ${smaller.k} but ${decimal(larger.misses)} at k = ${larger.k}.\n`,
  );
  if (outcomes.some((outcome) => succeeded(outcome) && outcome.method === 'sampled'))
    notes.push('~ sampled, ± its 95% interval; the other ratios are exact.\n');
  return `Miss ratio by cache size\n${formatTable(rightAligned('k', ...policies), rows)}${notes.join('')}`;
}

function missRatioCell(outcome: PolicyOutcome): string {
  if (!succeeded(outcome)) return '-';
  const { method, missRatio, misses, ci95 } = outcome;
  if (method === 'exact') return missRatio.toFixed(4);
  return `~${missRatio.toFixed(4)}${ci95 && misses ? ` ±${((ci95 * missRatio) / misses).toFixed(4)}` : ''}`;
}
