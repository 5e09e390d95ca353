import { InputError } from '../../base/diagnostic';
import { amount } from '../../base/figures';
import { predictorNamed } from '../../paging/predictions/predictors';
import type { NoiseCurve, NoisePoint, NoiseQuestion } from '../noise';
import type { Plan } from '../plans';
import { succeeded, type PolicyOutcome } from '../results';
import { comparison, PROBE_EFFORT } from './compare';
import { Forecast } from './forecast';
import { drawNote } from './prediction-notes';
import { expandSets, type Setup } from './setup';

const DEFAULT_NOISE = [0.5, 1, 2, 3, 5, 10, 20, 50, 200];

export function* noisePlan(
  setup: Setup,
  { policies: asked, noise = DEFAULT_NOISE }: NoiseQuestion = {},
): Plan<NoiseCurve> {
  const { catalog, k, seed } = setup;
  const ids = expandSets(asked ?? setup.policies, setup).map((id) => catalog.get(id).id);
  const policies = [...new Set(ids)].filter((id) => id !== 'opt');
  const readers = policies.filter((id) => catalog.get(id).readsPredictions);
  if (readers.length === 0)
    throw new InputError('None of the policies reads predictions; add one, such as blind-oracle');
  const predictors = ['perfect', ...noise.map((sigma) => `noisy:${sigma}`), 'reversed'].map(predictorNamed);

  const options = { sizes: [k], effort: PROBE_EFFORT };
  const others = policies.filter((id) => !readers.includes(id));
  const [optimum, ...flat] = yield* comparison(setup, { ...options, policies: ['opt', ...others] });
  if (!succeeded(optimum) || optimum.misses === 0) throw new InputError('OPT never misses here, so there is no ratio');

  // One predictor is done before the next starts, so all use the same memory.
  const buffer = setup.memory.allocate(Float64Array.BYTES_PER_ELEMENT * setup.instance.requests.length);
  const points: NoisePoint[] = [];
  for (const predictor of predictors) {
    const forecast = new Forecast(predictor, setup.forecast.input, { allocate: () => buffer });
    const measured = [...flat, ...(yield* comparison({ ...setup, forecast }, { ...options, policies: readers }))];
    const { predictionError = 0 } = forecast.fields;
    points.push({
      predictor: predictor.id,
      ...(predictor.isDrawn && { noise: Number(predictor.id.split(':')[1]) }),
      predictionError,
      errorToOpt: predictionError / optimum.misses,
      outcomes: policies.map((id) => measured[[...others, ...readers].indexOf(id)]),
    });
  }
  points.sort((a, b) => a.predictionError - b.predictionError);
  const notes = [
    'With perfect predictions, the ratio shows consistency. With reversed ones, it shows robustness on this trace.',
    ...(noise.length > 0 ? [drawNote(seed)] : []),
    ...outcomeNotes(
      points.flatMap(({ outcomes }) => outcomes),
      optimum.misses,
    ),
  ];
  return { k, seed, policies, points, notes };
}

function outcomeNotes(outcomes: readonly PolicyOutcome[], optMisses: number): string[] {
  const failures = outcomes.flatMap((outcome) => (succeeded(outcome) ? [] : `${outcome.policy}: ${outcome.error}`));
  const sampled = outcomes.filter(succeeded).filter(({ method }) => method === 'sampled');
  const widest = Math.max(...sampled.map(({ ci95 }) => ci95 ?? Infinity)) / optMisses;
  const spread = widest === Infinity ? 'from one run' : `with a 95% interval of at most ± ${amount(widest, 3)}`;
  return [
    ...(sampled.length > 0 ? [`A ratio marked as approximate is sampled, ${spread}.`] : []),
    ...new Set(failures),
  ];
}
