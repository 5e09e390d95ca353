import { parseCacheSizes } from '../analysis/cache-sizes';
import { byteSize } from '../analysis/capacities';
import { analysisOf, createEngine, type Engine } from '../analysis/engine';
import type { Analysis } from '../analysis/model';
import type { Finding, Plan } from '../analysis/plans';
import { succeeded, type Choices, type PolicyFailure, type Total } from '../analysis/results';
import { InputError, throwFirstError, type Diagnostic } from '../base/diagnostic';
import { sharedMemory } from '../base/memory';
import { solve } from '../io/load-solver';
import { readTraceFile } from '../io/read-file';
import { readChoicesIn, type ReadChoices } from '../language/read-choices';
import type { Reading } from '../trace/reading';
import type { ColumnName } from '../trace/trace';
import { findingsLines, type FindingsLayout } from './findings-table';
import { choicesIn, type ChoiceFlags } from './options';
import { BAD_INPUT, isTerminal, locate, placeOfMistake, reportFailure, STDERR, writeError } from './output';
import { givenPolicyFiles, skippedPolicyFiles } from './policy-arguments';
import { withProgress } from './progress-line';
import type { WorkerThreads } from './threads';
import { statOf } from './whole-files';

type Failed = Omit<PolicyFailure, 'k'> & Pick<Total, 'k' | 'capacity'>;

/** A file as it was read. */
export class Input {
  /** As printed, for the JSON. */
  readonly warnings: string[] = [];

  constructor(
    readonly file: string,
    readonly engine: Engine,
    readonly reading: Reading,
    private readonly threads?: WorkerThreads,
  ) {}

  /** Prints the warnings, and throws the first error. */
  report(diagnostics: readonly Diagnostic[]): void {
    throwFirstError(diagnostics);
    for (const diagnostic of diagnostics) this.tell(this.file, diagnostic, 'warning: ');
  }

  open(flags: ChoiceFlags, more?: Choices): Analysis {
    const { trace, sourceMap } = this.reading;
    const choices = { ...choicesIn(flags), sizes: flags.k && parseCacheSizes(flags.k, trace.distinct), ...more };
    const settled = this.engine.open(trace, { choices, sourceMap });
    this.report(settled.diagnostics);
    return analysisOf(settled);
  }

  /** For the commands that work at one size. */
  openAtOneSize(flags: ChoiceFlags, refusal = 'This command takes one cache size'): Analysis {
    const sizes = flags.capacity ?? parseCacheSizes(flags.k ?? [], this.reading.trace.distinct);
    if (sizes.length > 1) throw new InputError(refusal);
    return this.open(flags);
  }

  carryOut<Result>(plan: Plan<Result>): Promise<Result> {
    return withProgress('Running', (progress) => this.engine.carryOut(plan, progress));
  }

  /** On a terminal, its first results do not wait for its last. */
  async sweep<Result>({ summary }: Analysis, plan: Plan<Result>, rows: FindingsLayout['rows']): Promise<Result> {
    const findings: Finding[] = [];
    const layout = { rows, sizeText: summary.capacity ? byteSize : (k: number) => `k = ${k}` };
    if (this.threads && isTerminal(STDERR)) this.threads.onFinding = (finding) => findings.push(finding);
    return withProgress(
      'Running',
      (progress) => this.engine.carryOut(plan, progress),
      (most) => findingsLines(findings, layout, most),
    );
  }

  /** A policy that cannot run is a warning beside other results, but an error if nothing is left or exactness was demanded. */
  reportFailures({ refusals }: Analysis, outcomes: readonly (Failed | object)[]): void {
    const failures = outcomes.filter((outcome): outcome is Failed => !succeeded(outcome));
    const told = new Set<string>();
    for (const { policy, k, capacity, error, code, mistake } of failures) {
      const isError = failures.length === outcomes.length || code === 'not-exact';
      if (isError) process.exitCode = BAD_INPUT;
      // A curve meets the same fault at each of its sizes.
      const kind = [policy, mistake?.kind ?? error, mistake?.line].join();
      if (told.has(kind)) continue;
      told.add(kind);
      const at = capacity ? ` at ${byteSize(capacity)}` : k ? ` at k = ${k}` : '';
      const fault = refusals?.find((refusal) => refusal.policy === policy) ?? {
        message: mistake ? `${mistake.cause} (${this.file}${at})` : `${policy}${at}: ${error}`,
      };
      this.tell(mistake ? placeOfMistake(policy, mistake) : this.file, fault, isError ? '' : 'warning: ');
    }
  }

  /** The same, but for OPT where a table added it unasked. */
  reportChosenFailures(analysis: Analysis, outcomes: readonly { policy: string }[]): void {
    this.reportFailures(
      analysis,
      outcomes.filter(({ policy }) => analysis.summary.policies.includes(policy)),
    );
  }

  private tell(place: string, { message, range }: Pick<Diagnostic, 'message' | 'range'>, label: string): void {
    const line = locate(place, { message, range });
    if (this.warnings.includes(line)) return;
    this.warnings.push(line);
    writeError(`${locate(place, { message: label + message, range })}\n`);
  }
}

/** Reads a file and acts on it. A failure is reported under the file's name, and does not stop later files. */
export async function withInput(
  file: string,
  flags: ReadChoices & ChoiceFlags & { needsNoRequests?: boolean },
  act: (input: Input) => void | Promise<void>,
  threads?: WorkerThreads,
): Promise<void> {
  try {
    const input = await readInput(file, flags, threads);
    input.report(input.reading.diagnostics.filter(({ code }) => !flags.needsNoRequests || code !== 'no-requests'));
    await input.engine.prepare(input.reading.trace, { choices: choicesIn(flags) });
    await act(input);
  } catch (error) {
    reportFailure(error, file);
  }
}

/** What is wrong with the file is left in the reading's diagnostics. */
export async function readInput(
  file: string,
  flags: ReadChoices & ChoiceFlags,
  threads?: WorkerThreads,
): Promise<Input> {
  const given = givenPolicyFiles(flags.policies ?? [], flags);
  const engine = createEngine({ host: { memory: sharedMemory, threads, readFile: readTraceFile, solve } });
  const reading = await readWithColumns(engine, file, flags, threads);
  const policyFiles = [...given, ...skippedPolicyFiles(file, reading.trace, flags.policies)];
  if (threads) threads.policyFiles = policyFiles;
  return new Input(file, await engine.withPolicyFiles(policyFiles), reading, threads);
}

/** Only the content tells whether its times are needed, so a file may be read twice. A pipe cannot be. */
async function readWithColumns(
  engine: Engine,
  file: string,
  flags: ReadChoices & ChoiceFlags,
  threads?: WorkerThreads,
): Promise<Reading> {
  const [options, choices] = [readChoicesIn(flags), choicesIn(flags)];
  const read = (columns: readonly ColumnName[]) =>
    withProgress('Reading', (progress) =>
      engine.read(file, { ...options, columns, progress, ...threads?.prepareFor(file) }),
    );
  const columns = engine.columnsFor(choices, options);
  const isPipe = file === '-' || !statOf(file)?.isFile();
  const reading = await read(isPipe && columns.includes('ttl') ? [...columns, 'time'] : columns);
  const isRefused = reading.diagnostics.some(({ severity }) => severity === 'error');
  const needed = isRefused ? undefined : engine.columnsToReread(reading.trace, choices, options);
  if (!needed) return reading;
  if (!isPipe) return read(needed);
  throw new InputError(
    `Its directives need the columns ${needed.join(', ')}, and a pipe cannot be read again; give them as flags, or save it to a file`,
  );
}
