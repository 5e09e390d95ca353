import Fraction from 'fraction.js';
import { InputError } from '../../base/diagnostic';
import { count } from '../../base/figures';
import { sortedDistinct } from '../../base/sorted-distinct';
import type { ServerProblem } from '../algorithm';
import type { Place } from '../metrics/metric';

const MOST_POINTS = 40;

/** A problem's metric as a table: all points of a tree or a graph, and otherwise the starting and requested ones. */
export interface FiniteSpace {
  /** By point. Of places at distance 0, the first stands for all. */
  places: Place[];
  /** Whole numbers of `unit`, with no common factor. */
  distances: number[][];
  unit: number;
  pointOf: (place: Place) => number;
}

/** A case is beyond reach; the message gives its size. */
export class TooLarge extends InputError {
  constructor(size: string) {
    super(`This case is too large: it has ${size}.`);
  }

  static check(size: number, most: number, measure: string): void {
    if (size > most) throw new TooLarge(`${count(size)} ${measure}, and the limit is ${count(most)}`);
  }
}

export function finiteSpaceOf({ metric, servers, requests, distinct, pointCount }: ServerProblem): FiniteSpace {
  TooLarge.check(pointCount || distinct, MOST_POINTS, 'points');
  const all = pointCount ? [...Array(pointCount).keys()] : sortedDistinct([...servers, ...requests]);
  const places = all.filter((place) => all.find((other) => metric.distance(place, other) === 0) === place);
  const lengths = places.map((from) => places.map((to) => metric.distance(from, to)));
  const unit =
    lengths
      .flat()
      .reduce((divisor, length) => divisor.gcd(length), new Fraction(0))
      .valueOf() || 1;
  return {
    places,
    distances: lengths.map((row) => row.map((length) => length / unit)),
    unit,
    pointOf: (place) => places.findIndex((other) => metric.distance(place, other) === 0),
  };
}

/** With a server on every point, nobody pays. */
export function checkMorePointsThanServers({ places }: FiniteSpace, k: number): void {
  if (places.length <= k)
    throw new InputError(`A ratio needs more points than servers, and here are ${places.length} and ${k}.`);
}
