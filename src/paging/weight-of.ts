const CHUNK = 4096;

/** The sum of the weights that have a 1 in `chosen`, or of all. NaN, the size of a row that states none, adds nothing. */
export function weightOf(weights: Float64Array, chosen?: Uint8Array): number {
  let sum = 0;
  // V8 optimizes a short loop that is called often far better than a long one that is entered once.
  for (let start = 0; start < weights.length; start += CHUNK)
    sum += weightBetween(weights, chosen, start, Math.min(weights.length, start + CHUNK));
  return sum;
}

function weightBetween(weights: Float64Array, chosen: Uint8Array | undefined, start: number, end: number): number {
  let sum = 0;
  for (let i = start; i < end; i++) if (weights[i] > 0) sum += chosen ? chosen[i] * weights[i] : weights[i];
  return sum;
}
