import type { ServerOutcome, ServerState } from '../analysis/engine';
import type { NoiseCurve, NoiseQuestion } from '../analysis/noise';
import { carryOut } from '../analysis/plans';
import type { Curve, Failure, ObjectsResult, ObjectsState, PolicyOutcome, State } from '../analysis/results';
import { targetsOf, type TargetQuestion, type Targets } from '../analysis/targets';
import { ignoreProgress } from '../base/progress';
import { withFigures, type AddedFigures, type FigureOptions } from './added-figures';
import { engine } from './library-engine';
import type { RunChoices, SizedChoices } from './library-options';
import { analyse, type Trace } from './library-traces';
import { noisePolicies } from './noise-policies';

/** One policy at one cache size, with sizes or costs. */
export type ObjectsOutcome = ObjectsResult | Failure;

type CompareOptions = FigureOptions & { steps?: boolean };
type CurveOptions = Pick<FigureOptions, 'hitRatio'>;

/**
 * One outcome for each policy, at each cache size. Where the trace's own directives change its kind, name the type in
 * TypeScript: `compare<ServerOutcome>` for `@metric`, and `compare<ObjectsOutcome>` for `@capacity` or `@cost`.
 */
export function compare(trace: Trace, choices: SizedChoices & CompareOptions): (ObjectsOutcome & AddedFigures)[];
export function compare<Result extends PolicyOutcome | ServerOutcome | ObjectsOutcome = PolicyOutcome>(
  trace: Trace,
  choices?: RunChoices & CompareOptions,
): (Result & AddedFigures)[];
export function compare(trace: Trace, { steps, ...choices }: RunChoices & CompareOptions = {}): object[] {
  return withFigures(carryOut(analyse(trace, choices).compare({ steps })), choices);
}

/** The state after a request, counted from 1; 0 is the start. As with `compare`, name `ServerState` or `ObjectsState`. */
export function stateAt(trace: Trace, request: number, choices: SizedChoices): ObjectsState;
export function stateAt<Result extends State | ServerState | ObjectsState = State>(
  trace: Trace,
  request: number,
  choices?: RunChoices,
): Result;
export function stateAt(trace: Trace, request: number, choices: RunChoices = {}): object {
  return analyse(trace, choices).stateAt(request, ignoreProgress);
}

/** Each policy at each of `sizes` or `capacities`. By default, those go from the least to one that holds everything. */
export function curve(trace: Trace, choices: SizedChoices & CurveOptions): Curve<ObjectsOutcome & AddedFigures>;
export function curve<Result extends PolicyOutcome | ObjectsOutcome = PolicyOutcome>(
  trace: Trace,
  choices?: Omit<RunChoices, 'k'> & CurveOptions,
): Curve<Result & AddedFigures>;
export function curve(trace: Trace, choices: RunChoices & CurveOptions = {}): Curve<object> {
  const found = carryOut(analyse(trace, choices).curve());
  return { ...found, outcomes: withFigures(found.outcomes, { hitRatio: choices.hitRatio }) };
}

/** Each policy's smallest cache that reaches a miss ratio, such as `'5%'`: in pages, or with any `capacity` in bytes. */
export function smallestCache(
  trace: Trace,
  ratio: number | string,
  { figure, ...choices }: RunChoices & Pick<TargetQuestion, 'figure'> = {},
): Targets {
  return carryOut(targetsOf(analyse(trace, choices), { ratio, figure }));
}

/** The ratio to OPT as predictions get worse. `noise` holds the values of σ for `noisy:σ`. */
export function noise(trace: Trace, { noise, ...choices }: RunChoices & Pick<NoiseQuestion, 'noise'> = {}): NoiseCurve {
  const analysis = analyse(trace, choices);
  return carryOut(engine.noise(analysis, { policies: noisePolicies(analysis, choices), noise }));
}
