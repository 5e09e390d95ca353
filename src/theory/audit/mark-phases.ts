// MARK's cost by phases, as in Theorem 2 of Ghaffari's lecture "Online Algorithms and Competitive Analysis II".
import type { Instance } from '../../paging/policy';
import type { Arithmetic, Quantity } from '../arithmetic';

const MOST_LISTED = 100;

interface Account<Figure> {
  /** m_i: the pages that the phase requests and the one before it did not. */
  newPages: number;
  /** MARK's expected misses. */
  cost: Figure;
  optMisses: number;
}

export interface PhaseAccount extends Account<Quantity> {
  /** Its first and last request, counted from 1. */
  from: number;
  to: number;
  /** m_i + m_i·H_k. */
  bound: Quantity;
}

/** The first phase starts with the first miss on a full cache. */
export interface MarkPhases {
  count: number;
  /** The first hundred. */
  listed: PhaseAccount[];
  /** Of all the phases. OPT misses at least half as often as there are new pages. */
  total: PhaseAccount;
  /** No phase costs more than its bound, and OPT misses that often. */
  holds: boolean;
}

export class PhaseLedger<T> {
  private readonly phases: (Account<T> & { from: number; to: number })[] = [];
  /** The pages of the first full cache are in phase 0. */
  private readonly lastPhaseOf: Int32Array;
  private marked: number;
  private served = 0;

  constructor(
    private readonly instance: Instance,
    private readonly numbers: Arithmetic<T>,
  ) {
    this.lastPhaseOf = new Int32Array(instance.pageCount).fill(-2);
    for (const page of instance.initial) this.lastPhaseOf[page] = 0;
    this.marked = instance.initial.length;
  }

  add(page: number, cost: T, optPays: boolean): void {
    const { phases, lastPhaseOf, numbers } = this;
    const request = ++this.served;
    if (lastPhaseOf[page] !== phases.length && this.marked++ === this.instance.cacheSize) {
      phases.push({ from: request, to: request, newPages: 0, cost: numbers.of(0), optMisses: 0 });
      this.marked = 1;
    }
    const isNew = lastPhaseOf[page] < phases.length - 1;
    lastPhaseOf[page] = phases.length;
    const phase = phases.at(-1);
    if (!phase) return;
    phase.to = request;
    phase.newPages += Number(isNew);
    phase.cost = numbers.add(phase.cost, cost);
    phase.optMisses += Number(optPays);
  }

  /** There is nothing to tell until a phase has begun. */
  close(): MarkPhases | undefined {
    const { phases, numbers } = this;
    if (phases.length === 0) return undefined;
    const boundOfAPage = numbers.add(numbers.of(1), numbers.harmonic(this.instance.cacheSize));
    const accountOf = (phase: (typeof phases)[number]): PhaseAccount => ({
      ...phase,
      cost: numbers.quantity(phase.cost),
      bound: numbers.quantity(numbers.mul(numbers.of(phase.newPages), boundOfAPage)),
    });
    const total = phases.reduce((sum, { to, newPages, cost, optMisses }) => ({
      from: sum.from,
      to,
      newPages: sum.newPages + newPages,
      cost: numbers.add(sum.cost, cost),
      optMisses: sum.optMisses + optMisses,
    }));
    const isWithin = ({ cost, bound }: PhaseAccount) => cost.value <= bound.value;
    return {
      count: phases.length,
      listed: phases.slice(0, MOST_LISTED).map(accountOf),
      total: accountOf(total),
      holds: 2 * total.optMisses >= total.newPages && phases.every((phase) => isWithin(accountOf(phase))),
    };
  }
}
