import type { Command } from 'commander';
import { comparison } from '../../analysis/paging/compare';
import { withOpt } from '../../analysis/results';
import { isServerTrace } from '../../analysis/servers/server-directives';
import { InputError } from '../../base/diagnostic';
import { sharedMemory } from '../../base/memory';
import { withInput, type Input } from '../input';
import {
  addChoiceOptions,
  addOutputOptions,
  addReadOptions,
  addThreadsOption,
  type ChoiceFlags,
  type OutputFlags,
  type ReadFlags,
} from '../options';
import { write, writeAll } from '../output';
import { withProgress } from '../progress-line';
import { reportFailures, RESULTS_CSV_HEADER, writeHeading, writeResultsCsv, writeResultsJson } from '../results-output';
import { resultsTable, STEPS_CSV_HEADER, stepsCsv, stepsTable } from '../../analysis/paging/paging-tables';
import { runServers } from '../servers';
import { Threads } from '../threads';

export interface RunFlags extends ReadFlags, ChoiceFlags, OutputFlags {
  steps?: boolean;
  threads?: number;
}

export function registerRun(program: Command): void {
  const command = program
    .command('run')
    .description('misses of each policy at each cache size, beside OPT')
    .argument('<files...>', 'traces, or - for standard input');
  addChoiceOptions(command).option('--steps', "add each request's miss probability");
  addThreadsOption(addOutputOptions(addReadOptions(command))).action(async (files: string[], flags: RunFlags) => {
    const threads = new Threads(flags.threads);
    let firstIsServers: boolean | undefined;
    const startOutput = (input: Input) => {
      const isFirst = firstIsServers === undefined;
      firstIsServers ??= isServerTrace(input.trace);
      if (flags.csv && isServerTrace(input.trace) !== firstIsServers)
        throw new InputError('Paging traces and server traces have different columns, so they cannot share one CSV');
      return isFirst;
    };
    for (const file of files) {
      await withInput(
        file,
        flags,
        (input) => runFile(input, flags, { threads, startOutput: () => startOutput(input) }),
        threads,
      );
    }
  });
}

interface Context {
  threads: Threads;
  /** Returns whether this is the first file to print anything. */
  startOutput: () => boolean;
}

async function runFile(input: Input, flags: RunFlags, { threads, startOutput }: Context): Promise<void> {
  if (isServerTrace(input.trace)) return runServers(input, flags, startOutput);
  const setup = input.setup(flags);
  const asTable = !flags.json && !flags.csv;
  const policies = asTable ? withOpt(setup.policies) : setup.policies;
  const plan = comparison(setup, { sizes: input.sizes(flags), memory: sharedMemory, policies, steps: flags.steps });
  const outcomes = await withProgress('Running', (progress) => threads.carryOut(setup, plan, progress));
  reportFailures(
    input,
    setup,
    outcomes.filter(({ policy }) => setup.policies.includes(policy)),
  );

  const first = startOutput();
  if (flags.json) writeResultsJson(input, outcomes);
  else if (flags.csv) {
    if (first) write(flags.steps ? STEPS_CSV_HEADER : RESULTS_CSV_HEADER);
    if (flags.steps) writeAll(stepsCsv(input.file, setup, outcomes));
    else writeResultsCsv(input, outcomes);
  } else {
    if (!first) write('\n');
    writeHeading(input, setup);
    write(resultsTable(outcomes));
    if (flags.steps) writeAll(stepsTable(setup, outcomes));
  }
}
