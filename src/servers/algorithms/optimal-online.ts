import Fraction from 'fraction.js';
import { fractionToNumber } from '../../base/fractions';
import { minimumTransport, type Weighted } from '../../knowledge/transport';
import type { Algorithm, Configuration, ServerProblem } from '../algorithm';
import { Configurations } from '../finite/server-configurations';
import type { Place } from '../metrics/metric';
import type { Link } from '../optimal/certificate';
import { asRefusal, solvedMetric, type Solved } from '../optimal/solved-metrics';
import { expectedRun, type Distribution } from '../randomized-runs';

/** The algorithm of a certificate. Its state follows from the requests, so each request costs one transport. */
export const optimalOnline: Algorithm<ServerProblem> = {
  id: 'optimal-online',
  description: 'On a small metric, the best randomized algorithm that remembers only the offset function.',
  competitiveRatio: 'computed for the metric',
  isRandomized: true,
  isExtra: () => true,
  guarantee(problem) {
    const { solved, link, separation } = new CertifiedDistribution(problem, solvedMetric(problem));
    const ratio = new Fraction(solved.certificate.ratio);
    // OPT, started where the separated servers stand, pays at most their separation more.
    const additive = ratio
      .add(1)
      .mul(separation)
      .add(solved.certificate.states[link.state].potential)
      .mul(solved.space.unit);
    return {
      ratio: fractionToNumber(ratio),
      fraction: ratio.toFraction(),
      against: 'opt',
      additive: fractionToNumber(additive),
    };
  },
  refuses(problem) {
    try {
      return void solvedMetric(problem);
    } catch (error) {
      return `optimal-online cannot run. ${asRefusal(error).message}`;
    }
  },
  run(problem, progress) {
    const solved = solvedMetric(problem);
    const { finished, ...run } = expectedRun(problem, () => new CertifiedDistribution(problem, solved), progress);
    return { ...run, fraction: finished.total() };
  },
};

class CertifiedDistribution implements Distribution {
  link: Link;
  /** Servers that share a point act as if they started on the nearest different points, which are this far. */
  readonly separation: number;
  private readonly table: Configurations;
  /** Until the first request. */
  private start?: number[];
  /** By state and request. */
  private readonly steps = new Map<string, { exact: Fraction; cost: number; times: number }>();

  constructor(
    private readonly problem: ServerProblem,
    readonly solved: Solved,
  ) {
    const { certificate, space } = solved;
    this.table = new Configurations(certificate.distances, certificate.k);
    this.start = problem.servers.map(space.pointOf);
    const cone = this.table.cone(this.start);
    this.separation = Math.min(...cone);
    this.link = certificate.starts[cone.indexOf(this.separation)];
  }

  serve(place: Place): number {
    const { link, start, solved } = this;
    const request = link.renaming[solved.space.pointOf(place)];
    const next = solved.certificate.states[link.state].next[request];
    this.link = { state: next.state, renaming: link.renaming.map((name) => next.renaming[name]) };
    this.start = undefined;
    const key = start ? 'start' : `${link.state} ${request}`;
    let step = this.steps.get(key);
    if (!step) {
      const sources = start ? [{ configuration: start, weight: new Fraction(1) }] : this.weights(link);
      const { cost } = minimumTransport(sources, this.weights(this.link), (from, to) => this.table.distance(from, to));
      const exact = cost.mul(solved.space.unit);
      this.steps.set(key, (step = { exact, cost: fractionToNumber(exact), times: 0 }));
    }
    step.times++;
    return step.cost;
  }

  total(): Fraction {
    return [...this.steps.values()].reduce((sum, { exact, times }) => sum.add(exact.mul(times)), new Fraction(0));
  }

  configurations(): Configuration[] {
    if (this.start) return [{ places: [...this.problem.servers], probability: 1 }];
    return this.weights(this.link).map(({ configuration, weight }) => ({
      places: configuration.map((point) => this.solved.space.places[point]),
      probability: fractionToNumber(weight),
    }));
  }

  private weights({ state, renaming }: Link): Weighted<number[]>[] {
    return this.solved.certificate.states[state].distribution.flatMap((weight, number) =>
      weight === '0'
        ? []
        : { configuration: this.table.all[number].map((name) => renaming.indexOf(name)), weight: new Fraction(weight) },
    );
  }
}
