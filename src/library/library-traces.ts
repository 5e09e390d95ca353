import { analysisOf, createEngine, type ServerOutcome, type ServerState } from '../analysis/engine';
import type { Analysis } from '../analysis/model';
import { carryOut } from '../analysis/plans';
import { inspectReading, type Findings } from '../analysis/profile-reading';
import type { Choices, Curve, PolicyInfo, PolicyOutcome, State } from '../analysis/results';
import { throwFirstError, type Diagnostic } from '../base/diagnostic';
import { plainMemory, sharedMemory } from '../base/memory';
import { ignoreProgress } from '../base/progress';
import type { Reading } from '../trace/reading';
import type { Trace as TraceData } from '../trace/trace';
import { writeTrace } from '../trace/write';
import { forReader, type ReadOptions } from './library-options';

export interface Trace extends TraceData {
  warnings: Diagnostic[];
}

export interface Inspection extends Findings {
  warnings: Diagnostic[];
}

/** In shared memory where there is any, so that a program can hand a trace's requests to threads of its own. */
export const engine = createEngine({
  host: { memory: typeof SharedArrayBuffer === 'function' ? sharedMemory : plainMemory },
});

/** For `inspect`, and so that an unknown point is reported at its place. */
const readings = new WeakMap<Trace, Reading>();

/** Reads text in any text format. Throws an `InputError` at the first error. */
export function parseTrace(text: string, options: ReadOptions = {}): Trace {
  return checked(engine.parse(text, forReader(options)));
}

/** How a trace was read, and what it holds. A text that is refused throws nothing: the result has the `error`. */
export function inspect(trace: Trace): Inspection;
export function inspect(text: string, options?: ReadOptions): Inspection;
export function inspect(source: Trace | string, options: ReadOptions = {}): Inspection {
  if (typeof source === 'string') return inspected(engine.parse(source, forReader(options)));
  return inspected(readings.get(source) ?? { trace: source, diagnostics: [], skippedLines: 0, candidates: [] });
}

/**
 * One outcome for each policy, at k or at each of `sizes`. Choices win over the trace's directives. A trace with
 * `@metric` gives `cost` in place of `misses`: in TypeScript, call `compare<ServerOutcome>`.
 */
export function compare<Result extends PolicyOutcome | ServerOutcome = PolicyOutcome>(
  trace: Trace,
  { steps, ...choices }: Choices & { steps?: boolean } = {},
): Result[] {
  return carryOut(analyse(trace, choices).compare({ steps })) as Result[];
}

/** The state after a request, counted from 1; 0 is the start. For a trace with `@metric`, call `stateAt<ServerState>`. */
export function stateAt<Result extends State | ServerState = State>(
  trace: Trace,
  request: number,
  choices: Choices = {},
): Result {
  return analyse(trace, choices).stateAt(request, ignoreProgress) as Result;
}

/** Each policy at each of `sizes`, by default from 1 to the number of pages. */
export function curve(trace: Trace, choices: Omit<Choices, 'k'> = {}): Curve {
  return carryOut(analyse(trace, choices).curve()) as Curve;
}

/** The text of a `.trace` that gives the same results. */
export function convert(trace: Trace): string {
  return [...writeTrace(trace)].join('');
}

/** Those for paging, or those for the kind of this trace. */
export function listPolicies(trace?: Trace): PolicyInfo[] {
  return engine.listPolicies(trace);
}

export function inspected(reading: Reading): Inspection {
  const warnings = reading.diagnostics.filter(({ severity }) => severity === 'warning');
  return { ...inspectReading(engine, reading), warnings };
}

export function checked(reading: Reading): Trace {
  const { trace, diagnostics, sourceMap } = reading;
  throwFirstError(diagnostics);
  // Such as that numbers were rounded. Errors wait for a question, whose choices may mend them.
  const doubts = engine.open(trace, { sourceMap }).diagnostics.filter(({ severity }) => severity === 'warning');
  const result = { ...trace, warnings: [...diagnostics, ...doubts] };
  readings.set(result, reading);
  return result;
}

export function analyse(trace: Trace, choices: Choices): Analysis {
  return analysisOf(engine.open(trace, { choices, sourceMap: readings.get(trace)?.sourceMap }));
}
