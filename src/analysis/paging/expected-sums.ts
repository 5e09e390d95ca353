/** Adds up the chances of a miss after the warm-up, and their costs, and keeps each in `steps` if that is given. */
export class ExpectedSums {
  misses = 0;
  cost = 0;
  private lostToRounding = 0;

  constructor(
    private readonly warmup: number,
    private readonly costs?: Float64Array,
    private readonly steps?: Float64Array,
  ) {}

  /** Those of the requests from `first` on. */
  add(first: number, chances: Float64Array): void {
    const { costs } = this;
    let { misses, cost, lostToRounding } = this;
    this.steps?.set(chances, first);
    for (let i = Math.max(0, this.warmup - first); i < chances.length; i++) {
      if (costs) cost += chances[i] * costs[first + i];
      const corrected = chances[i] - lostToRounding;
      lostToRounding = misses + corrected - misses - corrected;
      misses += corrected;
    }
    Object.assign(this, { misses, cost, lostToRounding });
  }
}
