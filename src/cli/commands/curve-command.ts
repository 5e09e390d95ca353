import type { Command } from 'commander';
import { curvePlan, type Curve } from '../../analysis/paging/curve';
import { withOpt, succeeded, type PolicyOutcome } from '../../analysis/results';
import { withInput } from '../input';
import {
  addChoiceOptions,
  addOutputOptions,
  addReadOptions,
  addThreadsOption,
  type ChoiceFlags,
  type OutputFlags,
  type ReadFlags,
} from '../options';
import { write } from '../output';
import { withProgress } from '../progress-line';
import { reportFailures, RESULTS_CSV_HEADER, writeHeading, writeResultsCsv, writeResultsJson } from '../results-output';
import { decimal, formatTable, type Column } from '../text-table';
import { Threads } from '../threads';

type CurveFlags = ReadFlags & ChoiceFlags & OutputFlags & { threads?: number };

export function registerCurve(program: Command): void {
  const command = program
    .command('curve')
    .description('miss ratio against cache size; without -k, from 1 to the number of pages')
    .argument('<file>', 'a trace, or - for standard input');
  addThreadsOption(addOutputOptions(addReadOptions(addChoiceOptions(command)))).action(
    (file: string, flags: CurveFlags) => {
      const threads = new Threads(flags.threads);
      return withInput(
        file,
        flags,
        async (input) => {
          const setup = input.setup(flags);
          const policies = flags.json || flags.csv ? setup.policies : withOpt(setup.policies);
          const plan = curvePlan(setup, { sizes: input.sizes(flags), policies });
          const curve = await withProgress('Running', (progress) => threads.carryOut(setup, plan, progress));
          reportFailures(
            input,
            setup,
            curve.outcomes.filter(({ policy }) => setup.policies.includes(policy)),
          );
          if (flags.json) writeResultsJson(input, curve.outcomes, { anomalies: curve.anomalies });
          else if (flags.csv) {
            write(RESULTS_CSV_HEADER);
            writeResultsCsv(input, curve.outcomes);
          } else {
            writeHeading(input, setup);
            write(curveTable(curve, policies));
          }
        },
        threads,
      );
    },
  );
}

function curveTable({ sizes, outcomes, anomalies }: Curve, policies: readonly string[]): string {
  const columns = ['k', ...policies].map((title): Column => ({ title, align: 'right' }));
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
  return `Miss ratio by cache size\n${formatTable(columns, rows)}${notes.join('')}`;
}

function missRatioCell(outcome: PolicyOutcome): string {
  if (!succeeded(outcome)) return '-';
  const { method, missRatio, misses, ci95 } = outcome;
  if (method === 'exact') return missRatio.toFixed(4);
  return `~${missRatio.toFixed(4)}${ci95 && misses ? ` ±${((ci95 * missRatio) / misses).toFixed(4)}` : ''}`;
}
