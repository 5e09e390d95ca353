import type Fraction from 'fraction.js';
import { NotExact, type Policy } from '../../paging/policy';
import { positionAfter, type Move, type Position } from './position';

export interface Edge {
  from: number;
  to: number;
  /** The index among the moves of `from`. */
  move: number;
  /** The probability that the policy misses. */
  cost: Fraction;
  optPays: boolean;
}

interface Unexplored extends Move, Pick<Edge, 'from' | 'move' | 'cost'> {}

/** The positions that an adversary can reach, up to renaming pages. State 0 is the start. */
export class StateGraph {
  readonly edges: Edge[] = [];
  /** For each state, requests that lead to it. */
  readonly paths: (readonly number[])[] = [];
  /** No state has a larger support. */
  cap: number;
  /** In about nanoseconds. */
  work = 0;
  private readonly numbers = new Map<string, number>();
  private unexplored: Unexplored[] = [];
  private beyondCap: Unexplored[] = [];

  constructor(
    readonly policy: Policy,
    private readonly cacheSize: number,
  ) {
    this.cap = cacheSize;
    this.stateAfter([]);
  }

  /** Raises the cap by one and explores all that this opens up. Returns false if it had to leave the graph unfinished. */
  widen(keepGoing: (work: number) => boolean): boolean {
    this.cap++;
    this.unexplored = this.unexplored.concat(this.beyondCap);
    this.beyondCap = [];
    try {
      for (const { from, move, page, cost, optPays } of this.unexplored) {
        if (!keepGoing(this.work)) return false;
        this.edges.push({ from, to: this.stateAfter([...this.paths[from], page]), move, cost, optPays });
      }
    } catch (error) {
      if (error instanceof NotExact) return false;
      throw error;
    }
    this.unexplored = [];
    return true;
  }

  private stateAfter(requests: readonly number[]): number {
    const position = positionAfter(this.policy, this.cacheSize, requests);
    this.work += position.work;
    return this.numbers.get(position.key) ?? this.addState(position, requests);
  }

  private addState(position: Position, requests: readonly number[]): number {
    const from = this.paths.push(requests) - 1;
    this.numbers.set(position.key, from);
    position.moves.forEach(({ page, optPays }, move) => {
      const queue = optPays && position.supportSize === this.cap ? this.beyondCap : this.unexplored;
      queue.push({ from, move, page, optPays, cost: position.missChance(page) });
    });
    return from;
  }
}
