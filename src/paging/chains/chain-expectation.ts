import Fraction from 'fraction.js';
import { NotExact, type Expectation, type Instance } from '../policy';
import { cachedIn, TOO_MANY_STATES, type Chain } from './chain';
import type { Odds } from './choosers';

/** What the texts of all the states may take together. */
const MOST_LETTERS = 2_000_000;
/** After these, fractions are kept only while they are short. */
const REQUESTS_WITH_FRACTIONS = 256;
const SHORT = 2n ** 64n;
const LONGEST = 2n ** 1024n;
const WORK_OF_AN_OUTCOME = 4000;
const WORK_OF_A_LETTER = 60;

/** One state that the policy may be in. */
export interface Part {
  state: string;
  cached: number[];
  weight: number;
  /** The weight as a fraction, in plain data, while that is kept. */
  exact?: { n: bigint; d: bigint };
}

/** The distribution of a chain: every outcome of its draws is followed, and equal states are merged. */
export class ChainExpectation implements Expectation {
  work = 0;
  parts: readonly Part[];
  /** The number of the last request. */
  private served: number;

  constructor(
    private readonly chain: Chain,
    { initial }: Instance,
    /** Where to go on from, instead of the start. */
    from?: { parts: readonly Part[]; served: number },
  ) {
    this.parts = from?.parts ?? [{ state: chain.first(), cached: [], weight: 1, exact: { n: 1n, d: 1n } }];
    this.served = from?.served ?? -initial.length;
  }

  request(page: number): number {
    const miss = weightOf(this.parts.filter(({ cached }) => !cached.includes(page))) / weightOf(this.parts);
    this.skip(page);
    return miss;
  }

  skip(page: number): void {
    const { chain, parts } = this;
    const request = ++this.served;
    const states = parts.map(({ state }) => state);
    const successors = chain.successors(states, page, request - 1);

    const merged = new Map<string, Part>();
    const longest = request <= REQUESTS_WITH_FRACTIONS ? LONGEST : SHORT;
    let isExact = true;
    let letters = 0;
    parts.forEach((part, index) => {
      for (const [state, odds] of successors[index]) {
        this.work += chain.slowness * (WORK_OF_AN_OUTCOME + WORK_OF_A_LETTER * state.length);
        let next = merged.get(state);
        if (!next) {
          if ((letters += state.length) > MOST_LETTERS) throw new NotExact(TOO_MANY_STATES);
          merged.set(state, (next = { state, cached: cachedIn(state), weight: 0 }));
        }
        next.weight += odds.reduce((weight, [times, outOf]) => (weight * times) / outOf, part.weight);
        const exact = isExact ? exactShare(part, odds)?.add(next.exact ?? 0) : undefined;
        if (exact && exact.d < longest) next.exact = { n: exact.n, d: exact.d };
        else isExact = false;
      }
    });
    this.parts = [...merged.values()].map((part) => (isExact ? part : { ...part, exact: undefined }));
  }

  cached(): Map<number, number> {
    const sums = new Map<number, number>();
    for (const { cached, weight } of this.parts)
      for (const page of cached) sums.set(page, (sums.get(page) ?? 0) + weight);
    // Dividing by the total undoes rounding, so that a certainty is exactly 1.
    const total = weightOf(this.parts);
    return new Map([...sums].map(([page, sum]) => [page, sum / total]));
  }

  cachedFraction(page: number): Fraction | undefined {
    let sum = new Fraction(0);
    for (const { cached, exact } of this.parts) {
      if (!exact) return undefined;
      if (cached.includes(page)) sum = sum.add(exact);
    }
    return sum;
  }
}

function weightOf(parts: readonly Part[]): number {
  return parts.reduce((sum, { weight }) => sum + weight, 0);
}

function exactShare({ exact }: Part, odds: readonly Odds[]): Fraction | undefined {
  if (!exact || !odds.flat().every(Number.isSafeInteger)) return undefined;
  return odds.reduce((share, [times, outOf]) => share.mul(BigInt(times)).div(BigInt(outOf)), new Fraction(exact));
}
