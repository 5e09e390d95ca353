import { Assignment } from './assignment';
import { type Metric, type Place, spread } from './metrics/metric';

/** Double coverage's potential, Φ = k × matching + spread. At every request, its cost + ΔΦ ≤ k × OPT's cost. */
export interface Potential {
  /** The cheapest way to pair its servers with OPT's. */
  matching: number;
  /** The sum of the distances between its own servers. */
  spread: number;
  value: number;
}

export function coveragePotential(metric: Metric, servers: readonly Place[], optServers: readonly Place[]): Potential {
  const parts = { matching: matchingCost(metric, servers, optServers), spread: spread(metric, servers) };
  return { ...parts, value: servers.length * parts.matching + parts.spread };
}

export function matchingCost(metric: Pick<Metric, 'distance'>, from: readonly Place[], to: readonly Place[]): number {
  const costs = from.map((place) => Float64Array.from(to, (other) => metric.distance(place, other)));
  const size = from.length;
  const assignment = new Assignment({
    size,
    costs: (row) => costs[row],
    first: () => 0,
    end: () => size,
  });
  for (let row = 0; row < size; row++) assignment.addRow(row);
  return costs.reduce((sum, ofRow, row) => sum + ofRow[assignment.columnOf[row]], 0);
}
