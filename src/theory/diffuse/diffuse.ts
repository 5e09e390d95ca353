import Fraction from 'fraction.js';
import { InputError } from '../../base/diagnostic';
import { decimal } from '../../base/figures';
import { ignoreProgress, partOf, type Progress } from '../../base/progress';
import { isRandomized, NotExact, type Policy } from '../../paging/policy';
import { lru } from '../../paging/policies/lru';
import { ratioRefusal } from '../ratio/reach';
import { workOfAdversary, worstAdversary } from './adversary';
import { proposition210, youngBounds } from './bounds';
import { conservativePlay } from './conservative-play';
import { listStrategy, type DiffuseStrategy } from './diffuse-strategy';
import { jointAdversary, type Solved } from './joint-adversary';

/** In about nanoseconds. */
const MOST_WORK = 2e10;
const MOST_WORK_OF_A_GRAPH = 6e9;
const MOST_WORK_OF_A_POINT = 5e8;
/** The values of 1/ε that a plot shows. */
const PLOTTED = [1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 10, 12, 16, 20, 25, 32, 50, 70, 100];
const MOST_PLOTTED = 1e6;
const STRATEGY_ROWS = 50;

export interface DiffusePoint {
  /** As a fraction. */
  epsilon: string;
  inverseEpsilon: number;
  /** Within 1e-9; `null` where it is out of reach or unbounded. */
  ratio: number | null;
  unbounded?: true;
  /** These bounds are LRU's, whatever the policy. */
  youngLower: number;
  youngUpper: number;
  /** For k = 2 and a whole 1/ε above 1: the closed form, which its authors prove as a lower bound. */
  proposition210?: number;
}

export interface DiffuseResult extends DiffusePoint {
  k: number;
  ratio: number;
  /** The offset functions, up to renaming pages, that the adversary can reach. */
  states: number;
}

export interface DiffuseAnswer extends DiffusePoint {
  policy: string;
  k: number;
  /** Of the policy and the layers together, up to renaming pages. */
  states: number;
  /** The least that any deterministic policy can have. */
  lruRatio: number;
  strategy: DiffuseStrategy;
}

export function diffuseRatio(k: number, epsilon: Fraction, progress: Progress = ignoreProgress): DiffuseResult {
  const { ratio, states } = solveOrRefuse(lru, k, epsilon, progress);
  return { k, ...boundsAt(k, epsilon), ratio, states };
}

/** Any deterministic policy's ratio, with the first `limit` states of the worst adversary's strategy. */
export function diffuseAgainst(
  policy: Policy,
  { k, epsilon, limit = STRATEGY_ROWS }: { k: number; epsilon: Fraction; limit?: number },
  progress: Progress = ignoreProgress,
): DiffuseAnswer {
  const { ratio, states, play } = solveOrRefuse(policy, k, epsilon, progress);
  const lruRatio = policy === lru ? ratio : worstAdversary(k, epsilon).ratio;
  const strategy = listStrategy(play, epsilon, limit);
  return { policy: policy.id, k, ...pointAt(k, epsilon, ratio), states, lruRatio, strategy };
}

/** From ε = 1 down, with the points that are already known among them. */
export function diffuseCurve(
  k: number,
  known: DiffusePoint[],
  progress: Progress = ignoreProgress,
  policy: Policy = lru,
): DiffusePoint[] {
  checkPolicy(policy, k);
  const nearThreshold = [k - 1, k, k + 1, 2 * k].filter((inverse) => inverse >= 1 && inverse <= MOST_PLOTTED);
  const wanted = [...new Set([...PLOTTED, ...nearThreshold])].filter((inverse) =>
    known.every(({ inverseEpsilon }) => inverseEpsilon !== inverse),
  );
  const points = wanted.map((inverse, index) => {
    const epsilon = new Fraction(inverse).inverse();
    try {
      const { ratio } = solve(policy, k, epsilon, MOST_WORK_OF_A_POINT, partOf(progress, index, wanted.length));
      return pointAt(k, epsilon, ratio);
    } catch (error) {
      if (error instanceof NotExact) return pointAt(k, epsilon, null);
      throw error;
    }
  });
  return [...points, ...known].sort((a, b) => a.inverseEpsilon - b.inverseEpsilon);
}

/** Why a policy cannot face the diffuse adversary at any k, if it cannot. */
export function diffuseRefusal(policy: Policy): string | undefined {
  return isRandomized(policy) ? 'it is randomized, and only deterministic policies are solved' : ratioRefusal(policy);
}

function checkPolicy(policy: Policy, k: number): void {
  const refusal = policy.refuses?.(k) ?? diffuseRefusal(policy);
  if (refusal) throw new InputError(`Cannot set ${policy.id} against the diffuse adversary: ${refusal}`);
}

/** For LRU a conservative adversary is the worst, which leaves far fewer states. */
function solve(policy: Policy, k: number, epsilon: Fraction, mostWork: number, progress: Progress): Solved {
  if (policy !== lru) return jointAdversary(policy, k, epsilon, Math.min(mostWork, MOST_WORK_OF_A_GRAPH), progress);
  if (workOfAdversary(k, epsilon) > mostWork) throw new NotExact('it has too many offset functions');
  const adversary = worstAdversary(k, epsilon, progress);
  return { ratio: adversary.ratio, states: adversary.states.length, play: conservativePlay(adversary, k) };
}

function solveOrRefuse(policy: Policy, k: number, epsilon: Fraction, progress: Progress): Solved {
  checkPolicy(policy, k);
  try {
    return solve(policy, k, epsilon, MOST_WORK, progress);
  } catch (error) {
    if (!(error instanceof NotExact)) throw error;
    const bounds = boundsAt(k, epsilon);
    const where = `at k = ${k} and ε = ${bounds.epsilon}`;
    const [lower, upper] = [bounds.youngLower, bounds.youngUpper].map((bound) => Number(decimal(bound, 3)));
    throw new InputError(
      policy === lru
        ? `There are too many offset functions ${where}; take a smaller k or a larger ε. Young's bounds put the ratio between ${Math.max(1, lower)} and ${Math.min(k, upper)}`
        : `Cannot set ${policy.id} against the diffuse adversary ${where}: ${error.message}`,
    );
  }
}

function pointAt(k: number, epsilon: Fraction, ratio: number | null): DiffusePoint {
  return { ...boundsAt(k, epsilon), ...(ratio === Infinity ? { ratio: null, unbounded: true } : { ratio }) };
}

function boundsAt(k: number, epsilon: Fraction): Omit<DiffusePoint, 'ratio'> {
  const inverseEpsilon = epsilon.inverse().valueOf();
  const { lower, upper } = youngBounds(k, inverseEpsilon);
  const hasClosedForm = k === 2 && epsilon.n === 1n && inverseEpsilon > 1;
  return {
    epsilon: epsilon.toFraction(),
    inverseEpsilon,
    youngLower: lower,
    youngUpper: upper,
    ...(hasClosedForm && { proposition210: proposition210(inverseEpsilon - 1) }),
  };
}
