import { InputError } from '../../base/diagnostic';
import { ignoreProgress, type Progress } from '../../base/progress';
import { boundKind, NotExact, type BoundKind, type Policy } from '../../paging/policy';
import { wrapComment } from '../comment';
import { MAX_CAP, MAX_RATIO_K, ratioRefusal } from './reach';
import { StateGraph } from './state-graph';
import { witnessOf, type Witness } from './witness';
import { worstCycle, type Cycle } from './worst-cycle';

/** In about nanoseconds: what the search may spend to raise the cap on its own, and to reach one that it must. */
const OPTIONAL_WORK = 6e8;
const WORK_FOR_THE_LEAST_CAP = 2e9;
const WORK_FOR_A_CHOSEN_CAP = 2e10;
const REQUESTS_IN_A_WITNESS = 2000;

export interface RatioResult {
  policy: string;
  k: number;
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
  states: number;
  transitions: number;
  byCap: { cap: number; states: number; fraction: string }[];
  witness: Witness;
  /** The witness as the text of a `.trace`. */
  trace: string;
}

/** Without a `cap`, the cap rises to 3k + 1, past EQUITABLE2's forgiveness, or as far as is quick. */
export function competitiveRatio(
  policy: Policy,
  { k, cap }: { k: number; cap?: number },
  progress: Progress = ignoreProgress,
): RatioResult {
  const known = policy.isUnbounded?.(k) ? '. It is known to be unbounded at this k' : '';
  const refuse = (reason: string) =>
    new InputError(`Cannot compute the ratio of ${policy.id} at k = ${k}: ${reason}${known}`);
  const refusal = policy.refuses?.(k) ?? ratioRefusal(policy);
  if (refusal) throw refuse(refusal);
  if (k > MAX_RATIO_K) throw refuse(`the states are too many beyond k = ${MAX_RATIO_K}`);
  if (cap !== undefined && (cap <= k || cap > MAX_CAP)) throw refuse(`the cap must be from ${k + 1} to ${MAX_CAP}`);
  try {
    const graph = new StateGraph(policy, k);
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
    const reached = byCap.at(-1);
    if (!worst || !reached) throw refuse('it has too many states, even on k + 1 pages');
    if (cap && reached.cap < cap && worst.optMisses > 0)
      throw refuse(`it has too many states under a cap of ${cap}; the largest within reach is ${reached.cap}`);

    const ratio = worst.optMisses === 0 ? null : worst.misses.div(worst.optMisses).valueOf();
    const bound = policy.bound?.(k);
    const result = {
      policy: policy.id,
      k,
      ratio,
      ...reached,
      unbounded: ratio === null,
      lowerBound: ratio !== null,
      bound,
      boundKind: ratio === null ? 'unbounded' : boundKind(policy, k),
      tight: ratio !== null && bound !== undefined && Math.abs(ratio - bound) < 1e-12,
      transitions,
      byCap,
      witness: witnessOf(policy, k, graph, worst),
    };
    return { ...result, trace: witnessTrace(result) };
  } catch (error) {
    throw error instanceof NotExact ? refuse(error.message) : error;
  }
}

function ratioText({ misses, optMisses }: Cycle): string {
  return optMisses === 0 ? 'unbounded' : misses.div(optMisses).toFraction();
}

function witnessTrace({ policy, k, fraction, unbounded, witness }: Omit<RatioResult, 'trace'>): string {
  const { initial, prefix, cycle, misses, optMisses } = witness;
  const outcome = unbounded ? 'grows without bound' : `tends to ${fraction}`;
  const comment = `Each turn of the cycle costs ${policy} ${misses} and OPT ${optMisses}, so with more turns the ratio ${outcome}.`;
  return [
    wrapComment(comment).replace(/^/gm, '# '),
    `@k ${k}`,
    `@initial ${initial.join(' ')}`,
    `@policies opt ${policy}`,
    '',
    ...(prefix.length > 0 ? [wrapComment(prefix.join(' '))] : []),
    wrapComment(`(${cycle.join(' ')})*${Math.ceil(REQUESTS_IN_A_WITNESS / cycle.length)}`),
    '',
  ].join('\n');
}
