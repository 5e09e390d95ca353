import type { ServerProblem } from '../algorithm';
import type { Metric, Place } from '../metrics/metric';
import type { NumberSystem, Slack } from './slack-numbers';

/** One server always stands on the last request, so there are at most two configurations a point. */
export class TwoServerSlack<T> implements Slack<T> {
  private readonly metric: Metric;
  private last: Place;
  /** By the server that stands on `last`: where the other may be, and how likely that is. */
  private others: Map<Place, T>[];

  constructor(
    { metric, servers }: ServerProblem,
    private readonly arithmetic: NumberSystem<T>,
  ) {
    this.metric = metric;
    this.last = servers[0];
    this.others = [new Map([[servers[1], arithmetic.ratio(1, 1)]]), new Map<Place, T>()];
  }

  serve(point: Place): T {
    const { metric, arithmetic, last } = this;
    const next = [new Map<Place, T>(), new Map<Place, T>()];
    let cost = arithmetic.ratio(0, 1);
    const move = (server: number, length: number, other: Place, probability: T) => {
      const known = next[server].get(other);
      next[server].set(other, known === undefined ? probability : arithmetic.add(known, probability));
      cost = arithmetic.add(cost, arithmetic.multiply(probability, arithmetic.ratio(length, 1)));
    };
    const fromLast = metric.distance(point, last);
    this.others.forEach((others, server) => {
      for (const [other, probability] of others) {
        const fromOther = metric.distance(point, other);
        const apart = metric.distance(last, other);
        // Of two servers in one place, the first moves.
        const [odds, whole] = apart === 0 ? [1 - server, 1] : [fromOther + apart - fromLast, 2 * apart];
        if (odds > 0) move(server, fromLast, other, arithmetic.multiply(probability, arithmetic.ratio(odds, whole)));
        if (odds < whole) {
          move(1 - server, fromOther, last, arithmetic.multiply(probability, arithmetic.ratio(whole - odds, whole)));
        }
      }
    });
    this.last = point;
    this.others = next;
    return cost;
  }

  configurations(): [Place[], T][] {
    return this.others.flatMap((others, server) =>
      [...others].map(([other, probability]): [Place[], T] => [
        server === 0 ? [this.last, other] : [other, this.last],
        probability,
      ]),
    );
  }
}
