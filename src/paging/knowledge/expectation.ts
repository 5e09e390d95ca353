import Fraction from 'fraction.js';
import { advance, rowOf, type Machine } from '../../knowledge/machine';
import { Mixture, type MixtureState } from '../mixture';
import type { Expectation, ExpectationState, Instance } from '../policy';

const WORK_OF_A_DESCRIBED_STATE = 2000;

/** A mixture of knowledge states, merged where they differ only in the order of interchangeable pages. */
export class KnowledgeExpectation implements Expectation {
  peakBookmarks = 0;
  readonly states: Mixture<MixtureState>;
  /** The cache while it fills, most recent first. */
  private filling: readonly number[] = [];
  private readonly machine: Machine;
  private readonly lastRequest: Int32Array;
  private readonly cacheSize: number;
  private now = 0;

  constructor({ cacheSize, pageCount }: Instance, machine: Machine) {
    this.states = new Mixture(machine.branching);
    this.machine = machine;
    this.lastRequest = new Int32Array(pageCount);
    this.cacheSize = cacheSize;
  }

  get work(): number {
    // Sorting a state's pages costs about as much again as merging it.
    return 2 * this.states.work;
  }

  request(page: number): number {
    const { machine, states, lastRequest, cacheSize } = this;
    lastRequest[page] = ++this.now;
    if (!states.started) {
      const miss = Number(!this.filling.includes(page));
      this.filling = [page, ...this.filling.filter((other) => other !== page)];
      if (this.filling.length === cacheSize) states.start({ kind: machine.startKind, pages: this.filling });
      return miss;
    }
    const miss = states.mean((state) => 1 - this.shareOf(state, page) / machine.denominator);
    states.step(
      (state) => rowOf(machine, state, page).subsequents.length,
      (state, subsequent) =>
        advance(machine, state, { page, row: rowOf(machine, state, page), subsequent, lastRequest }),
    );
    states.forEach(({ pages }) => (this.peakBookmarks = Math.max(this.peakBookmarks, pages.length - cacheSize)));
    return miss;
  }

  skip(page: number): void {
    this.request(page);
  }

  cached(): Map<number, number> {
    const { machine, states } = this;
    if (!states.started) return new Map(this.filling.map((page) => [page, 1]));
    return states.marginals(({ kind }, position) => machine.states[kind].shares[position] / machine.denominator);
  }

  cachedFraction(page: number): Fraction | undefined {
    if (!this.states.started) return new Fraction(Number(this.filling.includes(page)));
    return this.states.meanFraction((state) => this.shareOf(state, page), this.machine.denominator);
  }

  /** Knowledge states break ties by recency, so a page is known by its rank in that order. */
  state(): ExpectationState {
    const ranked = [...this.cached().keys()].sort((a, b) => this.lastRequest[b] - this.lastRequest[a]);
    const parts: string[] = [];
    this.states.forEach(({ kind, pages }, weight) =>
      parts.push(`${kind}${pages.map((page) => ranked.indexOf(page)).join('.')}:${weight.toPrecision(12)}`),
    );
    return {
      groups: ranked.map((page) => [page]),
      rest: [...ranked.map((page) => this.cachedFraction(page)?.toFraction()), ...parts.sort()].join(),
      work: 4 * this.work + WORK_OF_A_DESCRIBED_STATE * parts.length,
    };
  }

  private shareOf({ kind, pages }: MixtureState, page: number): number {
    const position = pages.indexOf(page);
    return position < 0 ? 0 : this.machine.states[kind].shares[position];
  }
}
