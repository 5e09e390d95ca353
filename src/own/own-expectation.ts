import Fraction from 'fraction.js';
import { NotExact, type Expectation } from '../paging/policy';
import { factsOf, shapeOf, type InstanceWithFacts } from './own-instance';
import type { RuntimeLink } from './runtime-link';
import type { Odds } from './runtime/draws';
import type { Fork } from './runtime/policy-runtime';
import { pagesIn, readState } from './runtime/state-text';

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

/** The distribution of a user's policy: every outcome of its draws is followed, and equal states are merged. */
export class OwnExpectation implements Expectation {
  work = 0;
  parts: readonly Part[];
  /** The number of the last request. */
  private served: number;
  /** By page, as its last request gave them. */
  private readonly latest: Record<string, Float64Array>;

  constructor(
    private readonly link: RuntimeLink,
    private readonly instance: InstanceWithFacts,
    /** Where to go on from, instead of the start. */
    from?: { parts: readonly Part[]; served: number },
  ) {
    this.parts = from?.parts ?? [{ state: link.call('first'), cached: [], weight: 1, exact: { n: 1n, d: 1n } }];
    this.served = from?.served ?? -instance.initial.length;
    this.latest = Object.fromEntries(
      shapeOf(instance).facts.map((fact) => [fact, new Float64Array(instance.pageCount)]),
    );
  }

  request(page: number): number {
    const miss = weightOf(this.parts.filter(({ cached }) => !cached.includes(page))) / weightOf(this.parts);
    this.skip(page);
    return miss;
  }

  skip(page: number): void {
    const { link, parts } = this;
    const request = ++this.served;
    const states = parts.map(({ state }) => state);
    const fork = { shape: shapeOf(this.instance), states, page, request, known: this.learn(page, states) };
    const successors = link.call('successors', fork);
    if (typeof successors === 'string') throw new NotExact(successors);

    const merged = new Map<string, Part>();
    const longest = request <= REQUESTS_WITH_FRACTIONS ? LONGEST : SHORT;
    let isExact = true;
    let letters = 0;
    parts.forEach((part, index) => {
      for (const [state, odds] of successors[index]) {
        this.work += link.slowness * (WORK_OF_AN_OUTCOME + WORK_OF_A_LETTER * state.length);
        let next = merged.get(state);
        if (!next) {
          if ((letters += state.length) > MOST_LETTERS)
            throw new NotExact('its distribution spreads over too many states to follow');
          merged.set(state, (next = { state, cached: readState(state)[0], weight: 0 }));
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

  /** Notes what this request tells of its page, and returns what is known of every page that a state can ask about. */
  private learn(page: number, states: readonly string[]): Fork['known'] {
    const told = Object.entries(factsOf(this.instance, this.served, 1));
    if (told.length === 0) return { pages: [], facts: {} };
    const { latest } = this;
    for (const [fact, values] of told) latest[fact][page] = values[0];
    const pages = [...new Set([page, ...states.flatMap((state) => pagesIn(readState(state)))])];
    const facts = told.map(([fact]) => [fact, Float64Array.from(pages, (id) => latest[fact][id])] as const);
    return { pages, facts: Object.fromEntries(facts) };
  }
}

function weightOf(parts: readonly Part[]): number {
  return parts.reduce((sum, { weight }) => sum + weight, 0);
}

function exactShare({ exact }: Part, odds: readonly Odds[]): Fraction | undefined {
  if (!exact || !odds.flat().every(Number.isSafeInteger)) return undefined;
  return odds.reduce((share, [times, outOf]) => share.mul(BigInt(times)).div(BigInt(outOf)), new Fraction(exact));
}
