import { parseCacheSizes } from '../analysis/cache-sizes';
import { byteSize } from '../analysis/capacities';
import { analysisOf, createEngine, type Engine } from '../analysis/engine';
import type { Analysis } from '../analysis/model';
import type { Plan } from '../analysis/plans';
import { succeeded, type Failure, type PolicyFailure } from '../analysis/results';
import { InputError, throwFirstError, type Diagnostic } from '../base/diagnostic';
import { sharedMemory } from '../base/memory';
import { solve } from '../io/load-solver';
import { readTraceFile } from '../io/read-file';
import { readChoicesIn, type ReadChoices } from '../language/read-choices';
import type { Reading } from '../trace/reading';
import type { ChoiceFlags } from './options';
import { BAD_INPUT, locate, reportFailure, writeError } from './output';
import { withProgress } from './progress-line';
import type { WorkerThreads } from './threads';

/** A file as it was read. */
export class Input {
  /** As printed, for the JSON. */
  readonly warnings: string[] = [];

  constructor(
    readonly file: string,
    readonly engine: Engine,
    readonly reading: Reading,
  ) {}

  /** Prints the warnings, and throws the first error. */
  report(diagnostics: readonly Diagnostic[]): void {
    throwFirstError(diagnostics);
    for (const { message, range } of diagnostics) {
      this.warnings.push(locate(this.file, { message, range }));
      writeError(`${locate(this.file, { message: `warning: ${message}`, range })}\n`);
    }
  }

  open({ k, policies, initial, seed, method, runs, warmup }: ChoiceFlags): Analysis {
    const { trace, sourceMap } = this.reading;
    const choices = { sizes: k && parseCacheSizes(k, trace.distinct), policies, initial, seed, method, runs, warmup };
    const settled = this.engine.open(trace, { choices, sourceMap });
    this.report(settled.diagnostics);
    return analysisOf(settled);
  }

  /** For the commands that work at one size. */
  openAtOneSize(flags: ChoiceFlags): Analysis {
    if (parseCacheSizes(flags.k ?? [], this.reading.trace.distinct).length > 1)
      throw new InputError('This command takes one cache size');
    return this.open(flags);
  }

  carryOut<Result>(plan: Plan<Result>): Promise<Result> {
    return withProgress('Running', (progress) => this.engine.carryOut(plan, progress));
  }

  /** A policy that cannot run is a warning beside other results, but an error if nothing is left or exactness was demanded. */
  reportFailures({ refusals }: Analysis, outcomes: readonly (PolicyFailure | object)[]): void {
    const failures = outcomes.filter((outcome): outcome is Failure & { capacity?: number } => !succeeded(outcome));
    for (const { policy, k, capacity, error, code } of failures) {
      const fault = refusals?.find((refusal) => refusal.policy === policy) ?? {
        message: `${policy} at ${capacity ? byteSize(capacity) : `k = ${k}`}: ${error}`,
      };
      if (failures.length < outcomes.length && code !== 'not-exact') this.report([{ ...fault, severity: 'warning' }]);
      else {
        this.warnings.push(locate(this.file, fault));
        writeError(`${locate(this.file, fault)}
`);
        process.exitCode = BAD_INPUT;
      }
    }
  }
}

/** Reads a file and acts on it. A failure is reported under the file's name, and does not stop later files. */
export async function withInput(
  file: string,
  flags: ReadChoices & Pick<ChoiceFlags, 'policies' | 'initial'>,
  act: (input: Input) => void | Promise<void>,
  threads?: WorkerThreads,
): Promise<void> {
  try {
    const input = await readInput(file, flags, threads);
    input.report(input.reading.diagnostics);
    await input.engine.prepare(input.reading.trace, { choices: { policies: flags.policies, initial: flags.initial } });
    await act(input);
  } catch (error) {
    reportFailure(error, file);
  }
}

/** What is wrong with the file is left in the reading's diagnostics. */
export async function readInput(file: string, flags: ReadChoices, threads?: WorkerThreads): Promise<Input> {
  const onRequests = threads?.prepareFor(file);
  const engine = createEngine({ host: { memory: sharedMemory, threads, readFile: readTraceFile, solve } });
  const reading = await withProgress('Reading', (progress) =>
    engine.read(file, { ...readChoicesIn(flags), progress, onRequests }),
  );
  return new Input(file, engine, reading);
}
