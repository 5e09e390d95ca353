// "What do worse predictions cost?": each policy's ratio to OPT, from true predictions to reversed ones.
import { amount } from '../base/figures';
import { succeeded, type PolicyOutcome } from './results';
import { ratioText, type Table, type TableCell } from './tables';

export interface NoiseQuestion {
  /** The chosen ones by default. */
  policies?: readonly string[];
  /** The values of σ for `noisy:σ`. */
  noise?: readonly (number | string)[];
}

export interface NoiseCurve {
  k: number;
  seed: string;
  /** Without OPT. */
  policies: string[];
  /** The least error first: `perfect`, the noisy ones, and `reversed`. */
  points: NoisePoint[];
  /** Sentences to show with it. */
  notes: string[];
}

export interface NoisePoint {
  predictor: string;
  /** σ, for a noisy predictor. */
  noise?: number;
  predictionError: number;
  errorToOpt: number;
  /** One for each policy. */
  outcomes: PolicyOutcome[];
}

/** A row for each predictor, and a column for each policy. */
export function noiseTable({ k, policies, points, notes }: NoiseCurve): Table {
  return {
    heading: [`The ratio to OPT as predictions get worse, at k = ${k}`],
    columns: [{ title: 'predictor', kind: 'text' }, { title: 'η/OPT' }, ...policies.map((title) => ({ title }))],
    rows: points.map(({ predictor, errorToOpt, outcomes }) => ({
      policy: predictor,
      cells: [predictor, amount(errorToOpt, 2), ...outcomes.map(ratioCell)],
    })),
    notes,
  };
}

function ratioCell(outcome: PolicyOutcome): TableCell {
  if (!succeeded(outcome)) return '–';
  return outcome.method === 'exact' ? ratioText(outcome) : { text: `≈ ${ratioText(outcome)}`, tone: 'sampled' };
}
