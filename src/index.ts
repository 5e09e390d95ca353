// The library. Whatever it exports must keep working in every later release, so it exports little.
import { comparison } from './analysis/paging/compare';
import { missRatioCurve } from './analysis/paging/curve';
import { carryOut } from './analysis/plans';
import type { Choices, Curve, PolicyOutcome, State } from './analysis/results';
import { ServerAnalysis } from './analysis/servers/server-runs';
import { isServerTrace } from './analysis/servers/server-directives';
import type { ServerOutcome } from './analysis/servers/server-results';
import { requireServerSetup, resolveServerSetup } from './analysis/servers/server-setup';
import { resolveSetup, type Setup } from './analysis/paging/setup';
import { StateIndex } from './analysis/paging/state';
import { throwFirstError, type Diagnostic } from './base/diagnostic';
import { sharedMemory } from './base/memory';
import { readTraceFile as readFile } from './io/read-file';
import { parseTrace as parseText } from './trace/parse';
import type { Reading, ReadOptions } from './trace/reading';
import type { SourceMap } from './trace/source-map';
import type { Trace as TraceData } from './trace/trace';

export { listPolicies, type PolicyInfo } from './analysis/policy-list';
export type {
  Choices,
  Curve,
  PolicyFailure,
  PolicyOutcome,
  PolicyResult,
  PolicyState,
  State,
} from './analysis/results';
export type { ServerOutcome, ServerResult } from './analysis/servers/server-results';
export { InputError, type Diagnostic } from './base/diagnostic';
export type { ReadOptions };

export interface Trace extends TraceData {
  warnings: Diagnostic[];
}

/** So that an unknown point is reported at its place. */
const sourceMaps = new WeakMap<Trace, SourceMap | undefined>();

/** Reads text in any text format. Throws an `InputError` at the first error. */
export function parseTrace(text: string, options: ReadOptions = {}): Trace {
  return checked(parseText(text, { ...options, memory: sharedMemory }));
}

/** Streams a file in any format, compression and encoding. Rejects with an `InputError` at the first error. */
export async function readTraceFile(path: string, options: ReadOptions = {}): Promise<Trace> {
  return checked(await readFile(path, { ...options, memory: sharedMemory }));
}

/**
 * One outcome for each policy. Choices win over the trace's directives. A trace with `@metric` gives `cost` in place of
 * `misses`: in TypeScript, call `compare<ServerOutcome>`.
 */
export function compare<Outcome extends PolicyOutcome | ServerOutcome = PolicyOutcome>(
  trace: Trace,
  options?: Choices & { steps?: boolean },
): Outcome[];
export function compare(trace: Trace, options: Choices & { steps?: boolean } = {}): PolicyOutcome[] | ServerOutcome[] {
  if (isServerTrace(trace)) {
    const setup = requireServerSetup(trace, { choices: options, sourceMap: sourceMaps.get(trace) });
    return new ServerAnalysis(setup).compare({ steps: options.steps });
  }
  const setup = setupOf(trace, options);
  const outcomes = carryOut(setup, comparison(setup, { steps: options.steps }));
  for (const outcome of outcomes) if ('runMisses' in outcome) delete outcome.runMisses;
  return outcomes;
}

/** The layers and cache probabilities after a request, counted from 1; 0 is the start. */
export function stateAt(trace: Trace, request: number, choices: Choices = {}): State {
  return new StateIndex(setupOf(trace, choices)).at(request);
}

/** Each policy at each of `sizes`, by default from 1 to the number of pages. */
export function curve(trace: Trace, options: Omit<Choices, 'k'> & { sizes?: readonly number[] } = {}): Curve {
  return missRatioCurve(setupOf(trace, options), { sizes: options.sizes });
}

function checked({ trace, diagnostics, sourceMap }: Reading): Trace {
  throwFirstError(diagnostics);
  const result = { ...trace, warnings: diagnostics };
  if (!isServerTrace(trace)) return result;
  sourceMaps.set(result, sourceMap);
  // Such as that numbers were rounded. Errors wait for `compare`, whose choices may mend them.
  result.warnings.push(
    ...resolveServerSetup(trace, { sourceMap }).diagnostics.filter(({ severity }) => severity === 'warning'),
  );
  return result;
}

function setupOf(trace: Trace, choices: Choices): Setup {
  const { setup, diagnostics } = resolveSetup(trace, choices);
  throwFirstError(diagnostics);
  return setup;
}
