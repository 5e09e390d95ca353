// A predictor says, with each request, when its page will be requested next.
import { InputError } from '../../base/diagnostic';
import { nearestWord } from '../../base/nearest-word';
import { Random } from '../../base/seeded-random';
import type { Instance } from '../policy';
import { nextRequestsOf, type Requests } from './next-requests';
import { pleco } from './pleco';

export interface PredictorInput extends Requests {
  seed: string;
  column?: Float64Array;
}

export interface Predictor {
  /** As users type it, with its parameter. */
  id: string;
  description: string;
  /** Its predictions depend on the seed. */
  isDrawn?: boolean;
  /** Fills in a prediction for each request. Returns those for the initial pages, if it has any. */
  predict(input: PredictorInput, predictions: Float64Array): Float64Array | void;
}

const MOST_NOISE = 1000;
/** As in the published experiments. With n + 1, modest noise would hide which pages never return. */
const NEVER_IN_LENGTHS = 10_000;

export const PREDICTORS: readonly Predictor[] = [
  { id: 'perfect', description: 'The true next request', predict: fromTruth(() => (time) => time) },
  noisy(10),
  {
    id: 'reversed',
    description: 'The opposite of the truth: the page that is needed first looks farthest',
    predict: fromTruth(() => (time) => -time),
  },
  {
    id: 'lru',
    description: 'The least recent page looks farthest',
    predict: (_, predictions) => predictions.forEach((_, index) => (predictions[index] = -(index + 1))),
  },
  {
    id: 'popu',
    description: 'By popularity: a page with a share p of the requests so far is expected in 1/p requests',
    predict({ requests, pageCount }, predictions) {
      const counts = new Int32Array(pageCount);
      for (let time = 1; time <= requests.length; time++)
        predictions[time - 1] = time + time / ++counts[requests[time - 1]];
    },
  },
  {
    id: 'pleco',
    description: 'As popu, but recent requests weigh more',
    predict: (input, predictions) => pleco(nextRequestsOf(input), predictions),
  },
  {
    id: 'column',
    description: 'The prediction column of the trace, as numbers of requests from 1',
    predict: ({ column }, predictions) =>
      column?.forEach((time, index) => (predictions[index] = Number.isNaN(time) ? Infinity : time)),
  },
];

function noisy(noise: number): Predictor {
  return {
    id: `noisy:${noise}`,
    description: 'The truth plus exp(σZ), where σ is the number and Z is drawn from a standard normal distribution',
    isDrawn: true,
    predict: fromTruth(({ requests: { length }, seed }) => {
      // No run has this stream.
      const random = new Random(seed, -1);
      const normal = () => Math.sqrt(-2 * Math.log(1 - random.unit())) * Math.cos(2 * Math.PI * random.unit());
      return (time) => (time > length ? NEVER_IN_LENGTHS * length : time) + Math.exp(noise * normal());
    }),
  };
}

function fromTruth(distortionFor: (input: PredictorInput) => (time: number) => number): Predictor['predict'] {
  return (input, predictions) => {
    const [{ next, first }, distort] = [nextRequestsOf(input), distortionFor(input)];
    for (let i = 0; i < next.length; i++) predictions[i] = distort(next[i]);
    return Float64Array.from(input.initial, (page) => distort(first[page]));
  };
}

export function predictorNamed(text: string): Predictor {
  const wanted = text.trim().toLowerCase();
  if (wanted.split(':')[0] === 'noisy') {
    const noise = Number(/^noisy:(\d*\.?\d+(?:e-\d+)?)$/.exec(wanted)?.[1]);
    if (noise <= MOST_NOISE) return noisy(noise);
    throw new InputError(`noisy needs a σ from 0 to ${MOST_NOISE}, as in noisy:10, not ${JSON.stringify(text)}`);
  }
  const predictor = PREDICTORS.find(({ id }) => id === wanted);
  if (predictor) return predictor;
  const known = PREDICTORS.map(({ id }) => id);
  const nearest = nearestWord(wanted, known);
  const hint = nearest ? `did you mean ${nearest}?` : `the predictors are ${known.join(', ')}`;
  throw new InputError(`Unknown predictor ${JSON.stringify(text)}; ${hint}`);
}

/** What came with the request at this position, from 0. The initial pages come before 0. */
export function predictionAt({ predictions, initialPredictions }: Instance, position: number): number {
  return (position >= 0 ? predictions?.[position] : initialPredictions?.[-1 - position]) ?? Infinity;
}

/** η: how far the predictions from a position on are from the truth, in all. Any past the end count as never. */
export function predictionError(instance: Requests, predictions: Float64Array, from = 0): number {
  const { next } = nextRequestsOf(instance);
  let error = 0;
  for (let i = from; i < next.length; i++) error += Math.abs(Math.min(predictions[i], next.length + 1) - next[i]);
  return error;
}
