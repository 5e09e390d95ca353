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

export interface PagingEdge extends Edge {
  /** How many pages make this move. */
  pages: number;
}

interface Unexplored extends Omit<PagingEdge, 'to'> {
  page: number;
  leastCap: number;
}

export interface Rules {
  optSize?: number;
  /** The least cap that allows a move. By default, no state has a support larger than the cap. */
  capFor?: (position: Position, move: Move) => number;
}

const supportAfter = ({ supportSize }: Position, { growsSupport }: Move) => supportSize + Number(growsSupport);

/** The positions that an adversary can reach, up to renaming pages. State 0 is the start. */
export class StateGraph {
  readonly edges: PagingEdge[] = [];
  /** For each state, requests that lead to it. */
  readonly paths: (readonly number[])[] = [];
  cap: number;
  /** In about nanoseconds. */
  work = 0;
  private readonly numbers = new Map<string, number>();
  private unexplored: Unexplored[] = [];

  constructor(
    readonly policy: Policy,
    readonly cacheSize: number,
    readonly rules: Rules = {},
  ) {
    this.cap = cacheSize;
    this.stateAfter([]);
  }

  positionAfter(requests: readonly number[]): Position {
    return positionAfter(this.policy, this.cacheSize, requests, this.rules.optSize);
  }

  /** Raises the cap by one and explores all that this opens up. Returns false if it had to leave the graph unfinished. */
  widen(keepGoing: (work: number) => boolean): boolean {
    this.cap++;
    const beyondCap = [];
    try {
      for (const waiting of this.unexplored) {
        const { from, move, page, pages, cost, optPays, leastCap } = waiting;
        if (leastCap > this.cap) beyondCap.push(waiting);
        else if (!keepGoing(this.work)) return false;
        else this.edges.push({ from, to: this.stateAfter([...this.paths[from], page]), move, pages, cost, optPays });
      }
    } catch (error) {
      if (error instanceof NotExact) return false;
      throw error;
    }
    this.unexplored = beyondCap;
    return true;
  }

  private stateAfter(requests: readonly number[]): number {
    const position = this.positionAfter(requests);
    this.work += position.work;
    return this.numbers.get(position.key) ?? this.addState(position, requests);
  }

  private addState(position: Position, requests: readonly number[]): number {
    const { capFor = supportAfter } = this.rules;
    const from = this.paths.push(requests) - 1;
    this.numbers.set(position.key, from);
    position.moves.forEach((kind, move) => {
      const { page, alike, optPays } = kind;
      const [pages, cost] = [alike.length || Infinity, position.missChance(page)];
      this.unexplored.push({ from, move, page, pages, optPays, cost, leastCap: capFor(position, kind) });
    });
    return from;
  }
}
