import { FILLED_FREE_SLOT, HIT } from '../policy';
import { cachedIn, type Chain, type Successor } from './chain';
import type { Odometer } from './choosers';

/** A chain that acts as one run inside another policy's enumeration, whose odometer picks among its successors. */
export class ChainRun {
  state: string;
  private position = NaN;
  /** At this position. Many states of the outer policy share one state of this. */
  private known = new Map<string, Successor[]>();
  private evicted: number[] = [];

  constructor(
    private readonly chain: Chain,
    private readonly odometer: Odometer,
  ) {
    this.state = chain.first();
  }

  /** Call this before each request. */
  restore(state: string, position: number): void {
    if (position !== this.position) this.known = new Map();
    [this.state, this.position] = [state, position];
  }

  request(page: number): number {
    const { state, known } = this;
    const successors = known.get(state) ?? this.chain.successors([state], page, this.position)[0];
    known.set(state, successors);
    this.state = this.odometer.among(successors);
    const [before, after] = [cachedIn(state), new Set(cachedIn(this.state))];
    this.evicted = before.filter((held) => !after.has(held));
    return before.includes(page) ? HIT : (this.evicted.at(0) ?? FILLED_FREE_SLOT);
  }

  victims(): number[] {
    return this.evicted;
  }
}
