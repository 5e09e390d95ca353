// Checks a certificate from the definitions, in exact fractions. It uses nothing of the search that wrote it.
import Fraction from 'fraction.js';
import { cheapestMatching, choose } from '../../base/combinations';
import { minimumTransport } from '../../knowledge/transport';
import type { Certificate, CertifiedState, Link } from './certificate';

/** Lists each way in which it fails to prove that the best ratio is from `lowerBound` to `ratio`. */
export function checkCertificate(certificate: Certificate): string[] {
  try {
    return new Checker(certificate).faults();
  } catch (error) {
    return [`It is malformed: ${error instanceof Error ? error.message : String(error)}`];
  }
}

/** A fraction that must be there. `Fraction` itself reads a missing one as 0. */
function exact(text: string): Fraction {
  if (!/^-?\d+(\/\d+)?$/.test(text)) throw new Error(`${text} is no fraction`);
  return new Fraction(text);
}

const sumOf = (terms: Fraction[]) => terms.reduce((sum, term) => sum.add(term), new Fraction(0));
const isDistribution = (weights: string[], size: number) =>
  weights.length === size && sumOf(weights.map(exact)).equals(1) && weights.every((weight) => exact(weight).gte(0));
const unless = (holds: boolean, fault: string) => (holds ? [] : [fault]);

class Checker {
  private readonly points: number[];
  private readonly all: number[][];
  /** Between configurations. */
  private readonly apart: number[][];

  constructor(private readonly certificate: Certificate) {
    const { distances, k } = certificate;
    this.points = [...distances.keys()];
    this.all = choose(this.points, k);
    this.apart = this.all.map((from) => this.all.map((to) => cheapestMatching(from, to, (a, b) => distances[a][b])));
  }

  faults(): string[] {
    const { all, points, certificate } = this;
    const { distances: d, configurations, starts, states } = certificate;
    const isMetric = points.every((a) =>
      points.every(
        (b) =>
          Number.isSafeInteger(d[a][b]) &&
          d[a][b] === d[b][a] &&
          (a === b ? d[a][b] === 0 : d[a][b] > 0) &&
          points.every((c) => d[a][c] <= d[a][b] + d[b][c]),
      ),
    );
    if (!isMetric) return ['The distances are no metric in whole numbers'];
    return [
      ...unless(all.join(' ') === configurations.join(' '), 'The configurations are not all listed in order'),
      ...unless(
        all.every((_, start) => this.leadsTo(starts[start], this.apart[start])),
        'A start is not its cone',
      ),
      ...unless(
        states.some(({ adversary }) => adversary),
        'There is no adversary',
      ),
      ...states.flatMap((state, number) =>
        [...this.checkAlgorithm(state), ...this.checkAdversary(state)].map((fault) => `State ${number}: ${fault}`),
      ),
    ];
  }

  /** On each request, cost + ΔΦ ≤ ratio × what OPT pays. */
  private checkAlgorithm(state: CertifiedState): string[] {
    const { states, ratio } = this.certificate;
    if (!isDistribution(state.distribution, this.all.length)) return ['its probabilities are no distribution'];
    const weighted = (weights: string[]) =>
      weights.flatMap((weight, configuration) => (exact(weight).gt(0) ? { configuration, weight: exact(weight) } : []));
    const faults = this.points.flatMap((request) => {
      const link = state.next[request];
      const { offsets, paid } = this.update(state.offsets, request);
      if (!this.leadsTo(link, offsets)) return [`request ${request} leads to another offset function`];
      const after = states[link.state];
      if (!isDistribution(after.distribution, this.all.length)) return [];
      const targets = weighted(this.seenThrough(link, after.distribution));
      const { cost } = minimumTransport(weighted(state.distribution), targets, (from, to) => this.apart[from][to]);
      const amortized = cost.add(exact(after.potential)).sub(exact(state.potential));
      return [
        ...unless(
          targets.every(({ configuration }) => this.all[configuration].includes(request)),
          `request ${request} is not served`,
        ),
        ...unless(amortized.lte(exact(ratio).mul(paid)), `on request ${request}, cost + ΔΦ is above the ratio`),
      ];
    });
    return [...unless(exact(state.potential).gte(0), 'its potential is negative'), ...faults];
  }

  /**
   * V(ω, X) ≤ E[least D(X, Y) + V(ω′, Y) − lowerBound × what OPT pays]. The adversary repeats the requests that change
   * nothing until they are all held, so X and Y hold them. Its other requests change ω, so OPT's cost keeps growing.
   */
  private checkAdversary({ offsets, next, adversary }: CertifiedState): string[] {
    if (!adversary) return [];
    const { states, lowerBound } = this.certificate;
    if (!isDistribution(adversary.requests, this.points.length)) return ['the adversary has no distribution'];
    const requests = this.points.filter((request) => exact(adversary.requests[request]).gt(0));
    if (requests.some((request) => this.changesNothing(offsets, request))) return ['the adversary may stand still'];
    const gains = requests.map((request) => {
      const after = this.update(offsets, request);
      const values = this.seenThrough(next[request], states[next[request].state].adversary?.values ?? []);
      const held = this.held(after.offsets);
      return (from: number) =>
        held
          .map((to) => exact(values[to]).add(this.apart[from][to]))
          .reduce((least, other) => (other.lt(least) ? other : least))
          .sub(exact(lowerBound).mul(after.paid))
          .mul(exact(adversary.requests[request]));
    });
    const holds = this.held(offsets).every((from) =>
      exact(adversary.values[from]).lte(sumOf(gains.map((gain) => gain(from)))),
    );
    return unless(holds, 'the adversary does not force the lower bound');
  }

  private update(before: number[], request: number) {
    const serving = this.all.flatMap((points, number) => (points.includes(request) ? number : []));
    const work = this.apart.map((row) => Math.min(...serving.map((via) => before[via] + row[via])));
    const paid = Math.min(...work);
    return { offsets: work.map((value) => value - paid), paid };
  }

  private changesNothing(before: number[], request: number): boolean {
    const { offsets, paid } = this.update(before, request);
    return paid === 0 && offsets.join() === before.join();
  }

  private held(offsets: number[]): number[] {
    const common = this.points.filter((point) => this.changesNothing(offsets, point));
    return this.all.flatMap((points, number) => (common.every((point) => points.includes(point)) ? number : []));
  }

  /** Whether the renaming keeps every distance, and turns these offsets into those of the link's state. */
  private leadsTo(link: Link, offsets: number[]): boolean {
    const { distances, states } = this.certificate;
    const { points } = this;
    return (
      points.every((a) => points.every((b) => distances[a][b] === distances[link.renaming[a]][link.renaming[b]])) &&
      this.seenThrough(link, states[link.state].offsets).every((value, index) => value === offsets[index])
    );
  }

  /** A list of the link's state, by the configurations' names before the link. */
  private seenThrough<Value>({ renaming }: Link, list: Value[]): Value[] {
    return this.all.map(
      (points) => list[this.all.findIndex((other) => points.every((point) => other.includes(renaming[point])))],
    );
  }
}
