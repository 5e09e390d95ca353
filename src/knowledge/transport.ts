import Fraction from 'fraction.js';

export interface Weighted<Configuration> {
  configuration: Configuration;
  weight: Fraction;
}

export interface Transport {
  /** The expected distance moved. */
  cost: Fraction;
  /** The probability that moves from each source to each target. */
  flow: Fraction[][];
}

/** The cheapest way to turn one distribution into another of the same total weight, by successive shortest paths. */
export function minimumTransport<Configuration>(
  sources: Weighted<Configuration>[],
  targets: Weighted<Configuration>[],
  distance: (from: Configuration, to: Configuration) => number,
): Transport {
  const costs = sources.map((source) => targets.map((target) => distance(source.configuration, target.configuration)));
  const flow = costs.map((row) => row.map(() => new Fraction(0)));
  const supply = sources.map(({ weight }) => weight);
  let cost = new Fraction(0);
  targets.forEach(({ weight }, target) => {
    for (let demand = weight; demand.gt(0);) {
      const { forward, backward, length } = cheapestPath(target, { costs, flow, supply });
      const [origin] = forward[forward.length - 1];
      const limits = [demand, supply[origin], ...backward.map(([from, to]) => flow[from][to])];
      const amount = limits.reduce((least, limit) => (limit.lt(least) ? limit : least));
      for (const [from, to] of forward) flow[from][to] = flow[from][to].add(amount);
      for (const [from, to] of backward) flow[from][to] = flow[from][to].sub(amount);
      supply[origin] = supply[origin].sub(amount);
      demand = demand.sub(amount);
      cost = cost.add(amount.mul(length));
    }
  });
  return { cost, flow };
}

interface Network {
  costs: number[][];
  flow: Fraction[][];
  supply: Fraction[];
}

/** Bellman–Ford from the sources with supply left. The path may take back flow, and is listed from its end. */
function cheapestPath(end: number, { costs, flow, supply }: Network) {
  const toSource = supply.map((left): number => (left.gt(0) ? 0 : Infinity));
  const toTarget = costs[0].map(() => Infinity);
  const beforeSource = supply.map(() => -1);
  const beforeTarget = costs[0].map(() => -1);
  for (let round = 0; round <= costs.length; round++) {
    costs.forEach((row, source) =>
      row.forEach((cost, target) => {
        if (toSource[source] + cost < toTarget[target]) {
          toTarget[target] = toSource[source] + cost;
          beforeTarget[target] = source;
        }
        if (toTarget[target] - cost < toSource[source] && flow[source][target].gt(0)) {
          toSource[source] = toTarget[target] - cost;
          beforeSource[source] = target;
        }
      }),
    );
  }
  const forward: [number, number][] = [];
  const backward: [number, number][] = [];
  for (let target = end; target >= 0;) {
    const source = beforeTarget[target];
    forward.push([source, target]);
    target = beforeSource[source];
    if (target >= 0) backward.push([source, target]);
  }
  return { forward, backward, length: toTarget[end] };
}
