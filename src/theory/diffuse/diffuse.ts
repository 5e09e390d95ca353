import Fraction from 'fraction.js';
import { InputError } from '../../base/diagnostic';
import { decimal } from '../../base/figures';
import { ignoreProgress, partOf, type Progress } from '../../base/progress';
import { workOfAdversary, worstAdversary } from './adversary';
import { proposition210, youngBounds } from './bounds';

/** In about nanoseconds. */
const MOST_WORK = 2e10;
const MOST_WORK_OF_A_POINT = 5e8;
/** The values of 1/ε that a plot shows. */
const PLOTTED = [1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 10, 12, 16, 20, 25, 32, 50, 70, 100];
const MOST_PLOTTED = 1e6;

export interface DiffusePoint {
  /** As a fraction. */
  epsilon: string;
  inverseEpsilon: number;
  /** LRU's ratio, within 1e-9; `null` where it is out of reach. */
  ratio: number | null;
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

export function diffuseRatio(k: number, epsilon: Fraction, progress: Progress = ignoreProgress): DiffuseResult {
  const bounds = boundsAt(k, epsilon);
  if (workOfAdversary(k, epsilon) > MOST_WORK) {
    const [lower, upper] = [bounds.youngLower, bounds.youngUpper].map((bound) => Number(decimal(bound, 3)));
    throw new InputError(
      `There are too many offset functions at k = ${k} and ε = ${bounds.epsilon}; take a smaller k or a larger ε. Young's bounds put the ratio between ${Math.max(1, lower)} and ${Math.min(k, upper)}`,
    );
  }
  const { ratio, states } = worstAdversary(k, epsilon, progress);
  return { k, ...bounds, ratio, states: states.length };
}

/** From ε = 1 down, with the points that are already known among them. */
export function diffuseCurve(k: number, known: DiffusePoint[], progress: Progress = ignoreProgress): DiffusePoint[] {
  const nearThreshold = [k - 1, k, k + 1, 2 * k].filter((inverse) => inverse >= 1 && inverse <= MOST_PLOTTED);
  const wanted = [...new Set([...PLOTTED, ...nearThreshold])].filter((inverse) =>
    known.every(({ inverseEpsilon }) => inverseEpsilon !== inverse),
  );
  const points = wanted.map((inverse, index) => {
    const epsilon = new Fraction(inverse).inverse();
    const affordable = workOfAdversary(k, epsilon) <= MOST_WORK_OF_A_POINT;
    const ratio = affordable ? worstAdversary(k, epsilon, partOf(progress, index, wanted.length)).ratio : null;
    return { ...boundsAt(k, epsilon), ratio };
  });
  return [...points, ...known].sort((a, b) => a.inverseEpsilon - b.inverseEpsilon);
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
