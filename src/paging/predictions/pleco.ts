// PLECO expects a page the sooner, the more of the recent past it has. A request of age a weighs
// w(a) = (a + 11)^−1.8 · exp(−(a + 1)/670), and a page with the share p of all weight is expected in 1/p requests.
// Anderson, Kumar, Tomkins and Vassilvitskii, "The Dynamics of Repeat Consumption", fitted to BrightKite's check-ins.
import type { NextRequests } from './next-requests';

// Summing over a page's past would take quadratic time. But x^−1.8 is a constant times ∫ s^0.8 · exp(−sx) ds, and the
// trapezoid rule in log s turns that into a sum of exponentials, each of which is kept up with one multiplication.
const RATES = Array.from({ length: 66 }, (_, index) => Math.exp(1.4 - index / 3));
const COEFFICIENTS = Float64Array.from(RATES, (rate) => rate ** 1.8 * Math.exp(-11 * rate));
/** A request this old weighs less than rounding does. */
const OLDEST = 20_000;

/** The weight of a series of requests, up to a constant factor. */
class FadingWeight {
  private readonly terms = new Float64Array(RATES.length);
  /** What each term keeps over a gap of each length. */
  private readonly decays: (Float64Array | undefined)[] = Array.from({ length: OLDEST });

  /** Adds a request, this many after the last one. Returns the weight then. */
  after(gap: number): number {
    const { terms } = this;
    const age = Math.min(gap, OLDEST);
    const decay = (this.decays[age] ??= Float64Array.from(RATES, (rate) =>
      age === OLDEST ? 0 : Math.exp(-age * (rate + 1 / 670)),
    ));
    let weight = 0;
    for (let i = 0; i < terms.length; i++) weight += terms[i] = terms[i] * decay[i] + COEFFICIENTS[i];
    return weight;
  }
}

/** It looks only back. `next` just leads through one page's requests after another's. */
export function pleco({ next, first }: NextRequests, predictions: Float64Array): void {
  const weight = new FadingWeight();
  const totals = Float64Array.from({ length: Math.min(next.length, OLDEST) }, () => weight.after(1));
  for (const start of first) {
    for (let time = start, last = -Infinity; time <= next.length; last = time, time = next[time - 1])
      predictions[time - 1] = time + totals[Math.min(time, OLDEST) - 1] / weight.after(time - last);
  }
}
