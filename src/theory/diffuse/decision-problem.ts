// The diffuse adversary's Markov decision problem on any graph of states. Masses are in units of ε.
import type { Progress } from '../../base/progress';
import { NotExact } from '../../paging/policy';
import type { PagingEdge } from '../ratio/state-graph';

const TOLERANCE = 1e-11;
const SETTLED = 1e-14;
/** Keeping part of the old values stops a periodic chain from oscillating. */
const STEP = 0.75;
const SWEEPS_IN_A_ROUND = 40;
const WORK_OF_AN_EDGE = 10;

/** A request for any of `pages` alike pages, and the mass that the adversary gives them together. */
export interface Option extends Pick<PagingEdge, 'to' | 'move' | 'pages'> {
  misses: number;
  optPays: number;
  mass: number;
}

export interface Solution {
  /** `Infinity` if the policy can be kept missing while OPT is not. */
  ratio: number;
  /** A state from which the strategy attains it. */
  start: number;
  /** For each state, the options that get any mass. */
  strategy: Option[][];
}

/**
 * The adversary beats a ratio c if it can make misses − c·OPT grow without end. Value iteration either shows that no
 * state gains anything, or leads to a strategy whose own ratio is the next c (Dinkelbach's method).
 */
export function worstStrategy(
  edges: readonly PagingEdge[],
  { totalMass, mostWork }: { totalMass: number; mostWork: number },
  progress: Progress,
): Solution {
  const options: (Option & { worth: number })[][] = [];
  for (const { from, to, move, pages, cost, optPays } of edges)
    (options[from] ??= []).push({
      to,
      move,
      pages,
      misses: cost.valueOf(),
      optPays: Number(optPays),
      mass: 0,
      worth: 0,
    });
  const values = new Float64Array(options.length);
  const gains = new Float64Array(options.length);
  let best: Solution = { ratio: 0, start: 0, strategy: [] };
  let work = 0;
  const spend = () => {
    work += WORK_OF_AN_EDGE * edges.length;
    if (work > mostWork) throw new NotExact('its values settle too slowly');
    progress(work / mostWork);
  };

  for (let sweep = 1; best.ratio < Infinity; sweep++) {
    spend();
    options.forEach((choices, state) => {
      for (const option of choices) option.worth = option.misses - best.ratio * option.optPays + values[option.to];
      gains[state] = fillBestFirst(choices, totalMass) - values[state];
    });
    if (gains.every((gain) => gain < TOLERANCE)) break;
    gains.forEach((gain, state) => (values[state] += STEP * gain));
    if (sweep % SWEEPS_IN_A_ROUND !== 0) continue;

    const strategy = options.map((choices) => choices.filter(({ mass }) => mass > 0).map((option) => ({ ...option })));
    const [misses, optMisses] = (['misses', 'optPays'] as const).map((of) =>
      longRunRates(strategy, of, totalMass, spend),
    );
    const excess = misses.map((rate, state) => rate - best.ratio * optMisses[state]);
    const most = excess.reduce((a, b) => Math.max(a, b));
    if (most < TOLERANCE / 2) continue;
    const start = excess.findIndex((value) => value > most - TOLERANCE / 4);
    best = { ratio: optMisses[start] < TOLERANCE ? Infinity : misses[start] / optMisses[start], start, strategy };
  }
  return best;
}

/** The best distribution gives ε to each page in order of worth, until none is left. Returns its mean worth. */
function fillBestFirst(options: (Option & { worth: number })[], totalMass: number): number {
  if (options.some(({ worth }, index) => index > 0 && worth > options[index - 1].worth))
    options.sort((a, b) => b.worth - a.worth);
  let [left, sum] = [totalMass, 0];
  for (const option of options) {
    option.mass = Math.min(left, option.pages);
    left -= option.mass;
    sum += option.mass * option.worth;
  }
  return sum / totalMass;
}

/** From each state, the mean cost of a request far in the future. */
function longRunRates(strategy: Option[][], of: 'misses' | 'optPays', totalMass: number, spend: () => void) {
  const rates = Float64Array.from(
    strategy,
    (options) => options.reduce((sum, o) => sum + o.mass * o[of], 0) / totalMass,
  );
  const changes = new Float64Array(rates.length);
  do {
    spend();
    strategy.forEach((options, state) => {
      let sum = 0;
      for (const { mass, to } of options) sum += mass * rates[to];
      changes[state] = sum / totalMass - rates[state];
    });
    changes.forEach((change, state) => (rates[state] += STEP * change));
  } while (changes.some((change) => Math.abs(change) > SETTLED));
  return rates;
}
