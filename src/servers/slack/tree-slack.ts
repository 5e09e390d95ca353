import { NotExact } from '../../paging/policy';
import type { ServerProblem } from '../algorithm';
import type { Metric, Place } from '../metrics/metric';
import type { NumberSystem, Slack } from './slack-numbers';

const MOST_CONFIGURATIONS = 20_000;
const WORK_OF_A_SERVER = 1000;

interface Branch<T> {
  resistance: T;
  chances: [server: number, probability: T][];
}

/**
 * The probability that a random walk from the point meets each server first, where an edge conducts 1/length. That is
 * the server's share of a current from the point, in the tree of the paths to the servers.
 */
export function meetingChances<T>(
  metric: Metric,
  servers: readonly Place[],
  point: Place,
  numbers: NumberSystem<T>,
): Branch<T>['chances'] {
  const distances = servers.map((place) => metric.distance(point, place));
  // Twice the length that the paths to two servers have in common.
  const shared = (a: number, b: number) => distances[a] + distances[b] - metric.distance(servers[a], servers[b]);
  const branch = (members: number[], depth: number): Branch<T> => {
    const fork = Math.min(...members.map((server) => shared(members[0], server)));
    const stem = numbers.ratio(fork - depth, 2);
    const blocker = members.find((server) => 2 * distances[server] === fork);
    if (blocker !== undefined) return { resistance: stem, chances: [[blocker, numbers.ratio(1, 1)]] };
    const groups: number[][] = [];
    for (const server of members) {
      const group = groups.find(([first]) => shared(first, server) > fork);
      if (group) group.push(server);
      else groups.push([server]);
    }
    const branches = groups.map((group) => branch(group, fork));
    const conductances = branches.map(({ resistance }) => numbers.invert(resistance));
    const together = numbers.invert(conductances.reduce((sum, part) => numbers.add(sum, part)));
    return {
      resistance: numbers.add(stem, together),
      chances: branches.flatMap(({ chances }, index) => {
        const share = numbers.multiply(conductances[index], together);
        return chances.map(([server, chance]): [number, T] => [server, numbers.multiply(share, chance)]);
      }),
    };
  };
  return branch([...servers.keys()], 0).chances;
}

/** Any number of servers on a line or a tree. They are not told apart. */
export class TreeSlack<T> implements Slack<T> {
  work = 0;
  private readonly metric: Metric;
  private parts: [Place[], T][];

  constructor(
    { metric, servers }: ServerProblem,
    private readonly numbers: NumberSystem<T>,
  ) {
    this.metric = metric;
    this.parts = [[[...servers], numbers.ratio(1, 1)]];
  }

  serve(point: Place): T {
    const { metric, numbers } = this;
    const next = new Map<string, [Place[], T]>();
    let cost = numbers.ratio(0, 1);
    for (const [servers, weight] of this.parts) {
      for (const [server, chance] of meetingChances(metric, servers, point, numbers)) {
        const probability = numbers.multiply(weight, chance);
        const places = servers.with(server, point).sort((a, b) => a - b);
        const known = next.get(places.join());
        if (known) known[1] = numbers.add(known[1], probability);
        else next.set(places.join(), [places, probability]);
        cost = numbers.add(
          cost,
          numbers.multiply(probability, numbers.ratio(metric.distance(point, servers[server]), 1)),
        );
        this.work += WORK_OF_A_SERVER * servers.length;
      }
      if (next.size > MOST_CONFIGURATIONS)
        throw new NotExact('its distribution spreads over too many states to follow');
    }
    this.parts = [...next.values()];
    return cost;
  }

  configurations(): [Place[], T][] {
    return this.parts;
  }
}
