import tychei from 'seedrandom/lib/tychei';

type Generator = ReturnType<typeof createGenerator>;

function createGenerator(seed: string) {
  return tychei(seed, { state: true });
}

/** The one source of randomness: a seed gives the same draws on every machine. */
export class Random {
  private generator: Generator;

  /** Each `stream` of a seed is an independent sequence. */
  constructor(seed: string, stream = 0) {
    this.generator = createGenerator(`${stream}:${seed}`);
  }

  /** Uniform over 0 … 2^30 − 1. */
  bits30(): number {
    return this.generator.int32() >>> 2;
  }

  /** Uniform over [0, 1). */
  unit(): number {
    return this.generator.double();
  }

  /** Uniform over 0 … count − 1, each within 2^−32 of its share. */
  below(count: number): number {
    return Math.floor((this.generator.int32() >>> 0) * 2 ** -32 * count);
  }

  /** From which a kernel makes the same draws. This sequence itself does not go on with them. */
  state(): number[] {
    const { a, b, c, d } = this.generator.state();
    return [a, b, c, d];
  }

  copyFrom(other: Random): void {
    this.generator = tychei('', { state: other.generator.state() });
  }
}
