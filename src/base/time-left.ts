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

/** Follows one piece of work after another, from the shares of each that are done. */
export class Pace {
  private start = 0;
  private first = 0;
  private last = 0;

  constructor(private readonly now = Date.now) {}

  /** Such as `40%, about 20 s left`. Work may have waited its turn, so its time counts from its first report. */
  text(done = 0): string {
    if (this.last === 0 || done < this.last) [this.start, this.first] = [this.now(), done];
    this.last = done;
    if (done === 0) return '';
    const left = timeLeft((this.now() - this.start) / 1000, (done - this.first) / (1 - this.first));
    return `${Math.floor(100 * done)}%${left ? `, ${left}` : ''}`;
  }
}
