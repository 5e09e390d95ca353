// The potentials are written once, and computed in fractions where that is cheap and in doubles elsewhere.
import Fraction from 'fraction.js';
import { fractionToNumber } from '../base/fractions';
import { Blocks } from '../paging/probability/blocks';
import { blockFraction } from '../paging/probability/equitable-fraction';
import { EquitableProbability } from '../paging/probability/equitable-probability';
import type { LayerSizes } from './layer-sizes';

export const MOST_PAGES_FOR_FRACTIONS = 64;

/** A number for display or JSON, with its exact value where that is known. */
export interface Quantity {
  value: number;
  fraction?: string;
}

/** A value cannot be had as a fraction; the caller starts again in doubles. */
export class NoFraction extends Error {}

export abstract class Arithmetic<T> {
  private readonly harmonics: T[] = [];
  readonly isExact: boolean = false;

  abstract of(numerator: number, denominator?: number): T;
  abstract add(a: T, b: T): T;
  abstract sub(a: T, b: T): T;
  abstract mul(a: T, b: T): T;
  /** For a value that the engine offers both ways. */
  abstract either(double: number, fraction: () => Fraction | undefined): T;
  /** The probability that EQUITABLE caches a page of this layer, counted from 0. */
  abstract equitableChance(sizes: LayerSizes, layer: number): T;
  abstract quantity(value: T): Quantity;

  sum(terms: readonly T[]): T {
    return terms.reduce((sum, term) => this.add(sum, term), this.of(0));
  }

  complement(chance: T): T {
    return this.sub(this.of(1), chance);
  }

  harmonic(n: number): T {
    const { harmonics } = this;
    for (let i = harmonics.length; i <= n; i++)
      harmonics.push(i === 0 ? this.of(0) : this.add(harmonics[i - 1], this.of(1, i)));
    return harmonics[n];
  }
}

export class Fractions extends Arithmetic<Fraction> {
  override readonly isExact = true;
  of = (numerator: number, denominator = 1) => new Fraction(numerator, denominator);
  add = (a: Fraction, b: Fraction) => a.add(b);
  sub = (a: Fraction, b: Fraction) => a.sub(b);
  mul = (a: Fraction, b: Fraction) => a.mul(b);
  quantity = (value: Fraction) => ({ value: fractionToNumber(value), fraction: value.toFraction() });

  either(_: number, fraction: () => Fraction | undefined): Fraction {
    const exact = fraction();
    if (!exact) throw new NoFraction();
    return exact;
  }

  equitableChance(sizes: LayerSizes, layer: number): Fraction {
    const blocks = new Blocks(sizes.length);
    const block = sizes.map((size) => blocks.addLayer(size))[layer];
    if (blocks.pageTotal > MOST_PAGES_FOR_FRACTIONS) throw new NoFraction();
    return block < 0 ? this.of(1) : blockFraction(blocks, block);
  }
}

export class Doubles extends Arithmetic<number> {
  of = (numerator: number, denominator = 1) => numerator / denominator;
  add = (a: number, b: number) => a + b;
  sub = (a: number, b: number) => a - b;
  mul = (a: number, b: number) => a * b;
  either = (double: number) => double;
  quantity = (value: number) => ({ value });

  equitableChance(sizes: LayerSizes, layer: number): number {
    const probability = new EquitableProbability(sizes.length);
    const block = sizes.map((size) => probability.blocks.addLayer(size))[layer];
    return block < 0 ? 1 : probability.ofBlock(block);
  }
}
