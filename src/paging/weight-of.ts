const CHUNK = 4096;

/** The sum of the weights that have a 1 in `chosen`, or of all. NaN, the size of a row that states none, adds nothing. */
export function weightOf(weights: Float64Array, chosen?: Uint8Array): number {
  let sum = 0;
  // V8 optimizes a short loop that is called often far better than a long one that is entered once.
  for (let start = 0; start < weights.length; start += CHUNK) {
    const part = weights.subarray(start, start + CHUNK);
    sum += chosen ? chosenWeight(part, chosen.subarray(start)) : wholeWeight(part);
  }
  return sum;
}

function wholeWeight(weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) if (weights[i] > 0) sum += weights[i];
  return sum;
}

function chosenWeight(weights: Float64Array, chosen: Uint8Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) if (weights[i] > 0) sum += chosen[i] * weights[i];
  return sum;
}
