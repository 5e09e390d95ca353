// What users type for the theory commands, checked in one place for the terminal and the editor.
import Fraction from 'fraction.js';
import { InputError } from '../base/diagnostic';
import { count } from '../base/figures';
import { nearestWord } from '../base/nearest-word';

const LEAST_EPSILON = 1e-6;
const MAX_K = 1_000_000;

/** Takes `1000000`, `1,000,000`, `1_000_000` and `1e6`. */
export function parseWhole(what: string, text: string, [least, most]: readonly [number, number]): number {
  const written = /^(\d+(e\d+)?|\d{1,3}([,_]\d{3})+)$/i.test(text.trim());
  const value = written ? Number(text.replace(/[,_]/g, '')) : NaN;
  if (value >= least && value <= most) return value;
  throw new InputError(`${what} must be a whole number from ${least} to ${count(most)}, not ${JSON.stringify(text)}`);
}

export function parseK(text: string): number {
  return parseWhole('The cache size k', text, [1, MAX_K]);
}

export function parseDecimal(what: string, text: string, [least, most]: readonly [number, number]): number {
  const value = /^(\d+\.?\d*|\.\d+)$/.test(text.trim()) ? Number(text) : NaN;
  if (value >= least && value <= most) return value;
  throw new InputError(`${what} must be a number from ${least} to ${most}, not ${JSON.stringify(text)}`);
}

/** Exact, so that `0.1` and `1/10` are the same adversary. */
export function parseEpsilon(text: string): Fraction {
  const [, numerator, exponent = 0, denominator = 1] =
    /^(\d{1,20}(?:\.\d{1,20})?|\.\d{1,20})(?:e-(\d{1,2}))?(?:\s*\/\s*(\d{1,20}(?:\.\d{1,20})?))?$/i.exec(text.trim()) ??
    [];
  if (numerator && Number(denominator) > 0) {
    const epsilon = new Fraction(numerator).div(denominator).div(10n ** BigInt(exponent));
    if (epsilon.valueOf() >= LEAST_EPSILON && epsilon.lte(1)) return epsilon;
  }
  throw new InputError(`ε must be from 1/1000000 to 1, written like 1/10 or 0.1, not ${JSON.stringify(text)}`);
}

export function unknownChoice(noun: string, text: string, choices: readonly string[]): InputError {
  const nearest = nearestWord(text, choices);
  const hint = nearest ? `did you mean ${nearest}?` : `choose from ${choices.join(', ')}`;
  return new InputError(`Unknown ${noun} ${JSON.stringify(text)}; ${hint}`);
}
