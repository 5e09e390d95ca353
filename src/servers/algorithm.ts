import type Fraction from 'fraction.js';
import { count } from '../base/figures';
import type { Progress } from '../base/progress';
import type { Random } from '../base/seeded-random';
import type { Knowledge } from '../knowledge/knowledge-picture';
import type { Metric, Place } from './metrics/metric';

/** An instance of the k-server problem. */
export interface ServerProblem {
  metric: Metric;
  /** Where the servers start, in the order that breaks ties. */
  servers: readonly Place[];
  requests: Float64Array;
  /** How many different points are requested. */
  distinct: number;
  /** Of a tree or a graph, whose points are the places from 0 on. */
  pointCount?: number;
}

/** An algorithm for the k-server problem or for task systems. */
export interface Algorithm<Problem> {
  /** As users type it, with its parameter: `greedy`, `follow:2`. */
  id: string;
  aliases?: readonly string[];
  /** One line. */
  description: string;
  /** The proven ratio in words. */
  competitiveRatio: string;
  isRandomized?: boolean;
  guarantee?: (problem: Problem) => Guarantee;
  /** Why it does not apply to the problem, if it does not. */
  refuses?: (problem: Problem) => string | undefined;
  /** Whether it is left out of a trace that names no policies. */
  isExtra?: (problem: Problem) => boolean;
  limit?: SizeLimit<Problem>;
  /** One that can be sampled throws `NotExact` past a `budget` of work, in about nanoseconds. */
  run(problem: Problem, progress: Progress, budget?: number): Run;
  /** Where the expectation may be out of reach. */
  sampler?: (problem: Problem) => Sampler | undefined;
}

/** Starts one concrete run of a randomized algorithm. */
export type Sampler = (random: Random) => Step;

/** Serves one request (from 0) by changing `servers`, and returns what that cost. */
export type Step = (servers: Place[], request: number) => number;

/** The theorem that cost ≤ ratio × the cost of `against` + additive. */
export interface Guarantee {
  ratio: number;
  /** The ratio exactly, if it is not whole. */
  fraction?: string;
  against: string;
  additive: number;
}

export interface SizeLimit<Problem> {
  /** What `size` counts, in words. */
  measure: string;
  size(problem: Problem): number;
  most: number;
}

/** What an algorithm did. For a randomized one, costs are expectations. */
export interface Run {
  /** By request, from 0. */
  costs: Float64Array;
  /** A deterministic algorithm's places, request after request. */
  history?: Float64Array;
  /** A randomized algorithm's total, when the fraction is short. */
  fraction?: Fraction;
  /** Where the servers may stand after each of the requests `first` to `last`; request 0 is the start. */
  configurations(first: number, last: number): Iterable<Configuration[]>;
  /** The place through which it went to serve a request (from 1), if it makes detours. */
  detour?: (request: number) => Place;
  /** Its knowledge states after a request, if it has any. */
  knowledge?: (request: number) => Knowledge;
}

export interface Configuration {
  /** By server, unless the algorithm does not tell its servers apart. */
  places: Place[];
  probability: number;
}

/** Why the algorithm cannot run on the problem, if it cannot. Takes no time to speak of. */
export function refusal<Problem>(algorithm: Algorithm<Problem>, problem: Problem): string | undefined {
  const { id, limit } = algorithm;
  const reason = algorithm.refuses?.(problem);
  if (reason !== undefined || !limit || limit.size(problem) <= limit.most) return reason;
  return `${id} is limited to ${count(limit.most)} ${limit.measure}, and this trace has ${count(limit.size(problem))}.`;
}
