// RANDOM_SLACK's distribution is written once, and followed in doubles and, while they are short, in fractions.
import Fraction from 'fraction.js';
import type { Place } from '../metrics/metric';

export interface Slack<T> {
  /** Returns the expected cost. */
  serve(point: Place): T;
  configurations(): [places: Place[], probability: T][];
  /** So far, in about nanoseconds with doubles, if it has no bound in advance. */
  readonly work?: number;
}

export interface NumberSystem<T> {
  ratio(numerator: number, denominator: number): T;
  add(a: T, b: T): T;
  multiply(a: T, b: T): T;
  invert(a: T): T;
}

export const FLOATS: NumberSystem<number> = {
  ratio: (a, b) => a / b,
  add: (a, b) => a + b,
  multiply: (a, b) => a * b,
  invert: (a) => 1 / a,
};

export const FRACTIONS: NumberSystem<Fraction> = {
  ratio: (a, b) => new Fraction(BigInt(a), BigInt(b)),
  add: (a, b) => a.add(b),
  multiply: (a, b) => a.mul(b),
  invert: (a) => a.inverse(),
};
