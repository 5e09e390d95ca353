/** Work starts with estimates, whose pace says little about the rest. Only a long wait is worth a guess from them. */
const LEAST_SHARE = 0.12;
const LEAST_SECONDS = 1;
const LONG_WAIT = 30;

/** Such as `about 20 s left`, if the rest goes at the pace so far. Undefined while that cannot be told. */
export function timeLeft(seconds: number, done: number): string | undefined {
  if (seconds < LEAST_SECONDS || done <= 0 || done >= 1) return undefined;
  if (done < LEAST_SHARE && seconds < LONG_WAIT) return undefined;
  const left = (seconds * (1 - done)) / done;
  if (left > 5400) return `about ${Math.round(left / 3600)} h left`;
  if (left > 90) return `about ${Math.round(left / 60)} min left`;
  return `about ${left > 15 ? 5 * Math.round(left / 5) : Math.ceil(left)} s left`;
}
