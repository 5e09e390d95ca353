import { Random } from '../../base/seeded-random';
import { RandomChooser, totalWeight, type Chooser } from '../../paging/chains/choosers';
import type { Random as PolicyRandom } from '../policy-api';
import { Mistake } from './mistake';

/** The policy's `step.random`. */
export function randomFor(source: { chooser: Chooser }): PolicyRandom {
  const pick = <T>(items: readonly T[], weights?: readonly number[]) => {
    if (items.length === 0) throw new Mistake('bad-draw', 'there is nothing to draw from');
    return items[items.length === 1 ? 0 : source.chooser.pick(items.length, weights)];
  };
  const weighted = <T>(items: Iterable<T>, weightOf: (item: T) => number) => {
    const all = [...items];
    const weights = all.map((item) => weightOf(item));
    if (!weights.every((weight) => typeof weight === 'number' && weight >= 0) || !Number.isFinite(totalWeight(weights)))
      throw new Mistake('bad-draw', 'a weight must be a finite number, and not negative');
    return pick(
      all.filter((_, index) => weights[index] > 0),
      weights.filter((weight) => weight > 0),
    );
  };
  return Object.freeze({
    choice: <T>(items: Iterable<T>) => pick([...items]),
    weighted,
    chance(times: number, outOf: number) {
      if (!(times >= 0 && times <= outOf && outOf > 0))
        throw new Mistake('bad-draw', 'chance(times, outOf) needs times from 0 to outOf, as in chance(1, 3)');
      return weighted([true, false], (isTrue) => (isTrue ? times : outOf - times));
    },
  });
}

const DRAWS_OF_A_STREAM = 1024;

/** The draws of one run. The seed and the count of draws so far are its whole state. */
export class SeededDraws implements Chooser {
  private stream?: Chooser;

  constructor(
    private readonly seed: string,
    public drawn = 0,
  ) {}

  pick(count: number, weights?: readonly number[]): number {
    const place = this.drawn % DRAWS_OF_A_STREAM;
    if (!this.stream || place === 0) {
      const random = new Random(this.seed, Math.floor(this.drawn / DRAWS_OF_A_STREAM));
      for (let skipped = 0; skipped < place; skipped++) random.bits30();
      this.stream = new RandomChooser(random);
    }
    this.drawn++;
    return this.stream.pick(count, weights);
  }
}
