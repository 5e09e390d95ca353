import { choose } from '../../base/combinations';
import { matchingCost } from '../potential';
import { TooLarge } from './finite-space';

const MOST_CONFIGURATIONS = 500;
const MOST_SERVERS = 10;

/** A value for each configuration, by its number. */
export type WorkValues = readonly number[];

/** Every way to place k servers on a few points, numbered, and the work function over them. */
export class Configurations {
  /** Each in increasing order. */
  readonly all: number[][];
  readonly points: number[];
  private readonly numbers: Map<string, number>;
  /** By request and configuration: those that differ from it by one server, which stands on the request. */
  private readonly detours: { via: number; length: number }[][][] = [];

  /** @param repeats Whether servers may share a point. From a start where none do, that never helps. */
  constructor(
    readonly distances: readonly (readonly number[])[],
    readonly k: number,
    repeats = false,
  ) {
    const items = distances.length + (repeats ? k - 1 : 0);
    let size = 1;
    for (let taken = 0; taken < k; taken++) size = (size * (items - taken)) / (taken + 1);
    TooLarge.check(Math.round(size), MOST_CONFIGURATIONS, 'configurations');
    // Listing them tries every subset of the points when k is close to their number.
    TooLarge.check(k, MOST_SERVERS, 'servers');
    this.points = [...distances.keys()];
    this.all = choose(this.points, k, repeats);
    this.numbers = new Map(this.all.map((points, number) => [points.join(), number]));
  }

  /** Those that servers can usefully reach from these points. */
  static from(distances: readonly (readonly number[])[], start: readonly number[]): Configurations {
    return new Configurations(distances, start.length, new Set(start).size < start.length);
  }

  numberOf(points: readonly number[]): number {
    return this.numbers.get(points.toSorted((a, b) => a - b).join()) ?? -1;
  }

  distance(from: readonly number[], to: readonly number[]): number {
    return matchingCost({ distance: (a, b) => this.distances[a][b] }, from, to);
  }

  /** The work function before any request. */
  cone(start: readonly number[]): WorkValues {
    return this.all.map((points) => this.distance(start, points));
  }

  /** The offset function after a request: the work function less its least value, which OPT pays. */
  update(values: WorkValues, request: number): { offsets: WorkValues; paid: number } {
    const detours = (this.detours[request] ??= this.all.map((points, number) =>
      points.includes(request)
        ? [{ via: number, length: 0 }]
        : points.map((point, server) => ({
            via: this.numberOf(points.with(server, request)),
            length: this.distances[point][request],
          })),
    ));
    const updated = detours.map((ways) =>
      ways.reduce((least, { via, length }) => Math.min(least, values[via] + length), Infinity),
    );
    const paid = Math.min(...updated);
    return { offsets: updated.map((value) => value - paid), paid };
  }
}
