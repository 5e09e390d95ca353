import type Fraction from 'fraction.js';
import { LIMITS } from '../../servers/server-limits';
import { canonicalDecimal, canonicalInteger } from '../../trace/pages/numeral';
import { type Findings, quote, type Written } from './server-directives';

/** Powers of ten are exact doubles up to here. */
const MOST_DECIMALS = 22;

/** The one spelling of a number, with no exponent, or undefined for other text. */
export function decimalOf(text: string): string | undefined {
  if (/^[1-9]\d*$/.test(text)) return text;
  return canonicalInteger(text) ?? canonicalDecimal(text);
}

/** A length or a cost, spelled by `decimalOf`. */
export function readAmount(what: string, { text, range }: Written, findings: Findings): Written | undefined {
  const decimal = decimalOf(text);
  if (decimal === undefined) return findings.fail(`${what} must be a number, not ${quote(text)}`, range);
  if (decimal.startsWith('-')) return findings.fail(`${what} cannot be negative`, range);
  return { text: decimal, range };
}

/** Counts in the last decimal place that a trace uses, so that 0.1 + 0.2 ties with 0.3. */
export class Units {
  readonly perOne: number;

  constructor(private readonly decimals: number) {
    this.perOne = Number(`1e${decimals}`);
  }

  /** `reach` bounds every sum that an algorithm may form. Numbers too fine for it are rounded, with a warning. */
  static fitting(numbers: readonly Written[], reach: number, findings: Findings): Units | undefined {
    if (reach > LIMITS.units) {
      const size = ({ text }: Written) => Math.abs(Number(text));
      const { text, range } = numbers.reduce((largest, other) => (size(other) > size(largest) ? other : largest));
      return findings.fail(`${quote(text)} is too large: costs could pass 10^15, the limit of exact sums`, range);
    }
    const room = Math.min(MOST_DECIMALS, Math.floor(Math.log10(LIMITS.units / reach)));
    const rounded = numbers.find(({ text }) => decimalsIn(text) > room);
    if (rounded) {
      const message = `Numbers such as ${quote(rounded.text)} are rounded to ${room} decimal places, to keep sums exact`;
      findings.warn(message, rounded.range);
    }
    return new Units(rounded ? room : numbers.reduce((most, { text }) => Math.max(most, decimalsIn(text)), 0));
  }

  /** Of a number spelled by `decimalOf`. */
  of(decimal: string): number {
    // Adding 0 turns −0 into 0.
    return Math.round(Number(`${decimal}e${this.decimals}`)) + 0;
  }

  value(units: number): number {
    return units / this.perOne;
  }

  fraction(units: Fraction): string {
    return units.div(10n ** BigInt(this.decimals)).toFraction();
  }
}

function decimalsIn(decimal: string): number {
  return decimal.includes('.') ? decimal.length - decimal.indexOf('.') - 1 : 0;
}
