import type { Random } from '../../base/seeded-random';
import { advance, bitsOf, drawMove, pointsOf, rowOf, type Machine } from '../../knowledge/machine';
import type { MixtureState } from '../mixture';
import { FILLED_FREE_SLOT, HIT, type Cache, type CacheContents, type Instance } from '../policy';

/** One knowledge state and one cache from its distribution, moved along the minimum transport. */
export class KnowledgeCache implements Cache {
  peakBookmarks = 0;
  private state: MixtureState;
  private previousKind = '';
  private readonly machine: Machine;
  private readonly isCached: Uint8Array;
  private readonly lastRequest: Int32Array;
  private readonly cacheSize: number;
  private readonly random: Random;
  private now = 0;

  constructor({ cacheSize, pageCount }: Instance, machine: Machine, random: Random) {
    this.state = { kind: machine.startKind, pages: [] };
    this.machine = machine;
    this.isCached = new Uint8Array(pageCount);
    this.lastRequest = new Int32Array(pageCount);
    this.cacheSize = cacheSize;
    this.random = random;
  }

  request(page: number): number {
    const { machine, isCached, lastRequest, state } = this;
    lastRequest[page] = ++this.now;
    let outcome = isCached[page] ? HIT : FILLED_FREE_SLOT;
    if (state.pages.length < this.cacheSize) {
      this.state = { kind: state.kind, pages: [page, ...state.pages.filter((other) => other !== page)] };
    } else {
      const row = rowOf(machine, state, page);
      const cached = bitsOf(state.pages, (named) => isCached[named] === 1);
      const { subsequent, held } = drawMove(row, cached, this.random);
      for (const victim of pointsOf(state.pages, cached & ~held)) isCached[(outcome = victim)] = 0;
      this.previousKind = state.kind;
      this.state = advance(machine, state, { page, row, subsequent, lastRequest });
      this.peakBookmarks = Math.max(this.peakBookmarks, this.state.pages.length - this.cacheSize);
    }
    isCached[page] = 1;
    return outcome;
  }

  inspect(): CacheContents {
    const { kind, pages } = this.state;
    return { entries: pages.map((page) => ({ page, cached: this.isCached[page] === 1 })), note: `state ${kind}` };
  }

  evictionReason(): string {
    return `it was drawn from the cheapest transport from knowledge state ${this.previousKind} to ${this.state.kind}`;
  }

  ownLayers(): number[][] {
    const { kind, pages } = this.state;
    const layers = this.machine.states[kind].layers.slice(0, pages.length);
    return layers.map((positions) => positions.map((position) => pages[position]));
  }
}
