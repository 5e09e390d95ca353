import { amount } from '../../base/figures';
import { succeeded, type CacheResult, type Outcome } from '../results';

/** What a table of results says of the predictions behind them. */
export function predictionNotes(outcomes: readonly Outcome<CacheResult>[]): string[] {
  const results = outcomes.filter(succeeded).filter(({ predictor }) => predictor);
  if (results.length === 0) return [];
  const [{ predictor, predictionError = 0, errorToOpt, predictorSeed }] = results;
  const isOneRatio = typeof errorToOpt === 'number' && results.every((other) => other.errorToOpt === errorToOpt);
  return [
    `Predictions come from ${predictor}. Their error η is ${amount(predictionError, 2)}${isOneRatio ? `, and η/OPT is ${amount(errorToOpt, 2)}` : ''}.`,
    ...(predictorSeed === undefined ? [] : [drawNote(predictorSeed)]),
  ];
}

export function drawNote(seed: string): string {
  return `The noise was drawn once, from seed ${seed}. The figures of policies that read it, exact ones too, hold for that draw.`;
}
