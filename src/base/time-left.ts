/** Less work than this says too little about the pace. */
const LEAST_SHARE = 0.02;
const LEAST_SECONDS = 1;

/** Such as `about 20 s left`, if the rest goes at the pace so far. Undefined while that cannot be told. */
export function timeLeft(seconds: number, done: number): string | undefined {
  if (seconds < LEAST_SECONDS || done < LEAST_SHARE || done >= 1) return undefined;
  const left = (seconds * (1 - done)) / done;
  if (left > 5400) return `about ${Math.round(left / 3600)} h left`;
  if (left > 90) return `about ${Math.round(left / 60)} min left`;
  return `about ${left > 15 ? 5 * Math.round(left / 5) : Math.ceil(left)} s left`;
}
