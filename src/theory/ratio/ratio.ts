import Fraction from 'fraction.js';
import { InputError } from '../../base/diagnostic';
import { ignoreProgress, type Progress } from '../../base/progress';
import { NotExact, type BoundKind } from '../../paging/policy';
import { commentedTrace } from '../comment';
import { observedWitness, REPLAYED_TURNS } from './observed-witness';
import { provenBound } from './proven-bound';
import { MAX_CAP, MAX_RATIO_K, ratioRefusal } from './reach';
import { StateGraph } from './state-graph';
import type { Explorable } from './subject';
import { witnessOf, type Witness } from './witness';
import { worstCycle, type Cycle } from './worst-cycle';

/** In about nanoseconds: what the search may spend to raise the cap on its own, and to reach one that it must. */
const OPTIONAL_WORK = 6e8;
const WORK_FOR_THE_LEAST_CAP = 2e9;
const WORK_FOR_A_CHOSEN_CAP = 2e10;
const REQUESTS_IN_A_WITNESS = 2000;

export interface RatioLimits {
  k: number;
  cap?: number;
  /** OPT's cache, from 1 to k pages. It is k by default. */
  optSize?: number;
}

export interface RatioResult {
  policy: string;
  k: number;
  /** Present when OPT's cache is smaller than k. */
  optSize?: number;
  /** `null` when it is unbounded. */
  ratio: number | null;
  /** `unbounded`, or the exact value. */
  fraction: string;
  unbounded: boolean;
  /** The adversary was kept to a support of `cap` pages, and might force more without that. */
  lowerBound: boolean;
  cap: number;
  /** The upper bound that the literature proves, if any. It plays no part in the search. */
  bound?: number;
  /** Whether `bound` is there, and if not, whether the policy is known to have none at this k. */
  boundKind: BoundKind;
  /** The lower bound meets the proven upper bound, so it is the ratio. */
  tight: boolean;
  /** Its states never repeat, so the figure is only what this many turns of the witness showed, and no proof. */
  observedTurns?: number;
  states: number;
  transitions: number;
  byCap: { cap: number; states: number; fraction: string }[];
  witness: Witness;
  /** The witness as the text of a `.trace`. */
  trace: string;
}

/** Without a `cap`, the cap rises to 3k + 1, past EQUITABLE2's forgiveness, or as far as is quick. */
export function competitiveRatio(
  policy: Explorable,
  limits: RatioLimits,
  progress: Progress = ignoreProgress,
): RatioResult {
  const { k, cap, optSize = k } = limits;
  const known = optSize === k && policy.isUnbounded?.(k) ? '. It is known to be unbounded at this k' : '';
  const refuse = (reason: string) =>
    new InputError(`Cannot compute the ratio of ${policy.id} at k = ${k}: ${reason}${known}`);
  const refusal = policy.refuses?.(k) ?? ratioRefusal(policy);
  if (refusal) throw refuse(refusal);
  if (k > MAX_RATIO_K) throw refuse(`the states are too many beyond k = ${MAX_RATIO_K}`);
  if (cap !== undefined && (cap <= k || cap > MAX_CAP)) throw refuse(`the cap must be from ${k + 1} to ${MAX_CAP}`);
  if (!Number.isInteger(optSize) || optSize < 1 || optSize > k)
    throw refuse(`OPT's size must be a whole number from 1 to k, not ${optSize}`);
  try {
    const exact = search(policy, limits, progress);
    const { sketchAfter } = policy;
    const found = exact ?? (sketchAfter && search({ ...policy, describeAfter: sketchAfter }, limits, progress));
    if (!found) throw refuse('it has too many states, even on k + 1 pages');
    const { graph, worst, transitions } = found;
    const last = found.byCap[found.byCap.length - 1];
    if (cap && last.cap < cap && worst.optMisses > 0)
      throw refuse(`it has too many states under a cap of ${cap}; the largest within reach is ${last.cap}`);
    const witness = (exact ? witnessOf : observedWitness)(graph, worst);
    if (!witness)
      throw refuse('its states never repeat, and the worst cycle that was guessed did not hold when replayed');

    const costs = { misses: new Fraction(witness.misses), optMisses: witness.optMisses };
    const reached = { ...last, fraction: ratioText(costs) };
    const ratio = costs.optMisses === 0 ? null : costs.misses.div(costs.optMisses).valueOf();
    const { bound, boundKind } = provenBound(policy, k, optSize);
    const result = {
      policy: policy.id,
      k,
      ...(optSize < k && { optSize }),
      ratio,
      ...reached,
      unbounded: ratio === null,
      lowerBound: ratio !== null,
      bound,
      boundKind: ratio === null ? 'unbounded' : boundKind,
      tight: ratio !== null && bound !== undefined && Math.abs(ratio - bound) < 1e-12,
      transitions,
      byCap: exact ? exact.byCap : [reached],
      witness,
      ...(!exact && { observedTurns: REPLAYED_TURNS }),
    };
    return { ...result, trace: witnessTrace(result) };
  } catch (error) {
    throw error instanceof NotExact ? refuse(error.message) : error;
  }
}

/** Returns nothing if the states do not close under any cap. */
function search(policy: Explorable, { k, cap, optSize }: RatioLimits, progress: Progress) {
  const graph = new StateGraph(policy, k, { optSize });
  const byCap: RatioResult['byCap'] = [];
  let worst: Cycle | undefined;
  let transitions = 0;
  while (graph.cap < (cap ?? 3 * k + 1) && worst?.optMisses !== 0) {
    const budget = cap ? WORK_FOR_A_CHOSEN_CAP : graph.cap < k + 2 ? WORK_FOR_THE_LEAST_CAP : OPTIONAL_WORK;
    if (!graph.widen((work) => (progress(Math.min(1, work / budget)), work < budget))) break;
    worst = worstCycle(graph.edges, graph.paths.length, worst);
    transitions = graph.edges.length;
    if (worst) byCap.push({ cap: graph.cap, states: graph.paths.length, fraction: ratioText(worst) });
  }
  return worst && { graph, worst, byCap, transitions };
}

function ratioText({ misses, optMisses }: Omit<Cycle, 'edges'>): string {
  return optMisses === 0 ? 'unbounded' : misses.div(optMisses).toFraction();
}

function witnessTrace(result: Omit<RatioResult, 'trace'>): string {
  const { policy, k, optSize, fraction, unbounded, witness, observedTurns } = result;
  const { initial, cycle, misses, optMisses } = witness;
  // The smaller cache could not hold the initial pages, so they are requested.
  const prefix = optSize ? [...initial.toReversed(), ...witness.prefix] : witness.prefix;
  const sizes = optSize
    ? ` Run it with -k ${optSize},${k}, and set ${policy} at k = ${k} against OPT at k = ${optSize}.`
    : '';
  const outcome = unbounded ? 'grows without bound' : `tends to ${fraction}`;
  const reason = observedTurns ? `as seen over ${observedTurns} turns. If that goes on,` : 'so with more turns';
  const comment = `Each turn of the cycle costs ${policy} ${misses} and ${optSize ? 'the smaller ' : ''}OPT ${optMisses}, ${reason} the ratio ${outcome}.${sizes}`;
  const directives = [
    { name: 'k', values: [k] },
    ...(optSize ? [] : [{ name: 'initial', values: initial }]),
    { name: 'policies', values: ['opt', policy] },
  ];
  const turns = Math.ceil(REQUESTS_IN_A_WITNESS / cycle.length);
  return commentedTrace(comment, directives, [prefix.join(' '), `(${cycle.join(' ')})*${turns}`]);
}
