// The offset functions that requests can reach, one for each class under the metric's symmetries.
import { count } from '../../base/figures';
import { sortedDistinct } from '../../base/sorted-distinct';
import { TooLarge } from '../finite/finite-space';
import type { Configurations, WorkValues } from '../finite/server-configurations';

const MOST_VARIABLES = 12_000;
/** Symmetries × configurations. */
const MOST_IMAGES = 1_500_000;

interface Symmetry {
  /** What each point becomes. */
  points: number[];
  /** What each configuration becomes. */
  configurations: number[];
  /** And what it was. */
  origins: number[];
}

export interface Arrival {
  state: number;
  symmetry: Symmetry;
}

export interface OffsetState {
  offsets: WorkValues;
  /** The symmetries that leave it as it is. */
  stabilizer: Symmetry[];
  /** The requests that change it. The other points are common to its whole support. */
  requests: number[];
  /** The configurations that hold those other points. */
  held: number[];
  /** By request. */
  next: (Arrival & { paid: number })[];
}

export class OffsetGraph {
  readonly states: OffsetState[] = [];
  /** By configuration, its cone. */
  readonly starts: Arrival[];
  private readonly symmetries: Symmetry[];
  private readonly numbers = new Map<string, number>();

  /** Throws `TooLarge` as soon as the linear program would be. */
  constructor(readonly configurations: Configurations) {
    this.symmetries = symmetriesOf(configurations);
    this.starts = configurations.all.map((points) => this.arriveAt(configurations.cone(points)));
    let variables = 0;
    for (const state of this.states) {
      state.next = configurations.points.map((request) => {
        const { offsets, paid } = configurations.update(state.offsets, request);
        return { ...this.arriveAt(offsets), paid };
      });
      for (const [request] of requestClasses(state))
        variables += state.held.length * this.states[state.next[request].state].held.length;
      if (variables > MOST_VARIABLES) {
        const states = `at least ${count(this.states.length)} offset functions on ${configurations.points.length} points`;
        throw new TooLarge(`${states}, which need more than the limit of ${count(MOST_VARIABLES)} variables`);
      }
    }
  }

  private arriveAt(values: WorkValues): Arrival {
    const symmetry = this.symmetries.reduce((best, other) => (compare(values, other, best) < 0 ? other : best));
    const offsets = symmetry.origins.map((origin) => values[origin]);
    return { state: this.numbers.get(offsets.join()) ?? this.add(offsets), symmetry };
  }

  private add(offsets: WorkValues): number {
    const { configurations, symmetries } = this;
    const common = configurations.points.filter((point) => {
      const after = configurations.update(offsets, point);
      return after.paid === 0 && after.offsets.join() === offsets.join();
    });
    this.numbers.set(offsets.join(), this.states.length);
    const state = {
      offsets,
      stabilizer: symmetries.filter((symmetry) => compare(offsets, symmetry, symmetries[0]) === 0),
      requests: configurations.points.filter((point) => !common.includes(point)),
      held: configurations.all.flatMap((points, number) =>
        common.every((point) => points.includes(point)) ? number : [],
      ),
      next: [],
    };
    return this.states.push(state) - 1;
  }
}

/** The requests that change a state, with symmetric ones together. */
export function requestClasses({ requests, stabilizer }: OffsetState): number[][] {
  return classesOf(
    requests,
    stabilizer.map(({ points }) => points),
  );
}

export function heldClasses({ held, stabilizer }: OffsetState): number[][] {
  return classesOf(
    held,
    stabilizer.map(({ configurations }) => configurations),
  );
}

function classesOf(items: readonly number[], mappings: readonly number[][]): number[][] {
  const orbits = items.map((item) => sortedDistinct(mappings.map((mapping) => mapping[item])));
  return orbits.filter(([least], index) => least === items[index]);
}

/** Orders two images of a function as a dictionary would. */
function compare(values: WorkValues, a: Symmetry, b: Symmetry): number {
  for (let index = 0; index < values.length; index++) {
    const difference = values[a.origins[index]] - values[b.origins[index]];
    if (difference !== 0) return difference;
  }
  return 0;
}

/** The identity is the first. */
function symmetriesOf(configurations: Configurations): Symmetry[] {
  const { all, points, distances } = configurations;
  const most = Math.floor(MOST_IMAGES / all.length);
  const found: number[][] = [];
  const extend = (images: number[]) => {
    if (images.length === points.length && found.push(images) > most)
      throw new TooLarge(`${points.length} points, with more than the limit of ${count(most)} symmetries`);
    for (const point of points) {
      const fits = images.every((image, earlier) => distances[image][point] === distances[earlier][images.length]);
      if (fits) extend([...images, point]);
    }
  };
  extend([]);
  return found.map((images) => {
    const numbers = all.map((held) => configurations.numberOf(held.map((point) => images[point])));
    const origins = [...numbers];
    numbers.forEach((number, origin) => (origins[number] = origin));
    return { points: images, configurations: numbers, origins };
  });
}
