// Questions about a server trace's metric and servers, in which its requests at most name the points.
import Fraction from 'fraction.js';
import { InputError } from '../../base/diagnostic';
import { decimal, shortFraction } from '../../base/figures';
import { fractionToNumber } from '../../base/fractions';
import type { Solver } from '../../base/linear-program';
import type { Progress } from '../../base/progress';
import type { ServerProblem } from '../../servers/algorithm';
import { SERVER_ALGORITHMS } from '../../servers/built-in-algorithms';
import type { Certificate } from '../../servers/optimal/certificate';
import { asRefusal, solveMetric } from '../../servers/optimal/solved-metrics';
import { wrapComment } from '../../theory/comment';
import { worstCase, type WorstCase } from '../../theory/finite/server-ratio';
import type { Trace } from '../../trace/trace';
import { quotePage } from '../../trace/write';
import type { Given } from '../model';
import { namesOptimalOnline, resolveServerSetup, type ServerSetup } from './server-setup';

const REQUESTS_IN_A_WITNESS = 2000;

export interface OptimalResult {
  k: number;
  /** The names of the certificate's points. */
  points: string[];
  /** That of `optimal-online`. */
  ratio: number;
  fraction: string;
  /** No randomized algorithm does better than this. */
  lowerBound: number;
  lowerBoundFraction: string;
  /** The two meet, so the algorithm is optimal. */
  tight: boolean;
  /** Offset functions, up to the metric's symmetries. */
  states: number;
  /** What the result does and does not prove, in words. */
  verdict: string;
  certificate: Certificate;
}

export interface ServerRatioResult {
  policy: string;
  k: number;
  points: number;
  /** Exact for these points and this start; `null` when it is unbounded. */
  ratio: number | null;
  fraction: string;
  unbounded: boolean;
  /** The upper bound that the literature proves, if any. It plays no part in the search. */
  bound?: number;
  states: number;
  transitions: number;
  /** The costs are those of one turn of the cycle. */
  witness: { prefix: string[]; cycle: string[]; cost: number; optCost: number };
  /** The witness as the text of a `.trace`. */
  trace: string;
}

export async function optimalRatio(setup: ServerSetup, solver: Solver): Promise<OptimalResult> {
  const { space, certificate } = await solveMetric(serverProblemOf(setup), solver);
  const { k, ratio, lowerBound, states } = certificate;
  const tight = new Fraction(ratio).equals(lowerBound);
  return {
    k,
    points: space.places.map(setup.space.nameOf),
    ratio: fractionToNumber(new Fraction(ratio)),
    fraction: ratio,
    lowerBound: fractionToNumber(new Fraction(lowerBound)),
    lowerBoundFraction: lowerBound,
    tight,
    states: states.length,
    verdict: tight
      ? 'This is optimal: an adversary forces the same ratio on every randomized algorithm.'
      : `This is an upper bound. The adversary forces only ${shortFraction(lowerBound) ?? `about ${decimal(fractionToNumber(new Fraction(lowerBound)))}`}, and an algorithm that remembers more than the offset function may do better.`,
    certificate: JSON.parse(JSON.stringify(certificate)) as Certificate,
  };
}

/** Solves for `optimal-online`, if it is named. What cannot be solved becomes its refusal when the trace is opened. */
export async function prepareServers(trace: Trace, given: Given, { solve }: { solve?: Solver }): Promise<void> {
  const setup = namesOptimalOnline(trace, given) ? resolveServerSetup(trace, given).setup : undefined;
  if (setup && solve) await optimalRatio(setup, solve).catch(asRefusal);
}

export function serverRatio(setup: ServerSetup, id: string, progress: Progress): ServerRatioResult {
  const [algorithm, problem] = [SERVER_ALGORITHMS.get(id), serverProblemOf(setup)];
  const worst = worstCase(algorithm, problem, progress);
  const { prefix, cycle, cost, optCost, points, states, transitions } = worst;
  const { nameOf, units } = setup.space;
  const unbounded = optCost === 0;
  const result = {
    policy: algorithm.id,
    k: setup.k,
    points,
    ratio: unbounded ? null : cost / optCost,
    fraction: unbounded ? 'unbounded' : new Fraction(BigInt(cost), BigInt(optCost)).toFraction(),
    unbounded,
    bound: algorithm.guarantee?.(problem).ratio,
    states,
    transitions,
    witness: {
      prefix: prefix.map(nameOf),
      cycle: cycle.map(nameOf),
      cost: units.value(cost),
      optCost: units.value(optCost),
    },
  };
  return { ...result, trace: witnessTrace(setup, result, worst) };
}

function witnessTrace(
  { space, problem }: ServerSetup,
  result: Omit<ServerRatioResult, 'trace'>,
  { prefix, cycle }: WorstCase,
): string {
  const { policy, fraction, unbounded, witness } = result;
  const words = (places: readonly number[]) => places.map((place) => quotePage(space.nameOf(place))).join(' ');
  const outcome = unbounded ? 'grows without bound' : `tends to ${fraction}`;
  const comment = `Each turn of the cycle costs ${policy} ${witness.cost} and OPT ${witness.optCost}, so with more turns the ratio ${outcome}.`;
  return [
    wrapComment(comment).replace(/^/gm, '# '),
    `@metric ${space.metric.kind}`,
    ...space.edges.map(({ from, to, length }) => `@edge ${words([from, to])} ${space.units.value(length)}`),
    `@servers ${words(problem.servers)}`,
    `@policies opt ${policy}`,
    '',
    ...(prefix.length > 0 ? [words(prefix)] : []),
    `(${words(cycle)})*${Math.ceil(REQUESTS_IN_A_WITNESS / cycle.length)}`,
    '',
  ].join('\n');
}

function serverProblemOf({ problem }: ServerSetup): ServerProblem {
  if ('tasks' in problem)
    throw new InputError('This works on the k-server problem, and @task makes this a task system.');
  return problem;
}
