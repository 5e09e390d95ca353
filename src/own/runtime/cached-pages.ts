import type { Page, Step } from '../policy-api';
import type { PageSymbols } from './page-symbols';

/** The cache, as a ring of page ids in order of recency. */
export class CachedPages {
  size = 0;
  readonly held: Uint8Array;
  private readonly older: Int32Array;
  private readonly newer: Int32Array;

  /** `end` is past every page id, and closes the ring. */
  constructor(private readonly end: number) {
    this.held = new Uint8Array(end);
    this.older = new Int32Array(end + 1);
    this.newer = new Int32Array(end + 1);
    this.older[end] = this.newer[end] = end;
  }

  add(id: number): void {
    const { older, newer, end } = this;
    const newest = older[end];
    older[id] = newest;
    newer[id] = end;
    newer[newest] = older[end] = id;
    this.held[id] = 1;
    this.size++;
  }

  remove(id: number): void {
    const { older, newer } = this;
    newer[older[id]] = newer[id];
    older[newer[id]] = older[id];
    this.held[id] = 0;
    this.size--;
  }

  /** As `remove` and then `add`. Most requests are hits, and in QuickJS each call counts. */
  renew(id: number): void {
    const { older, newer, end } = this;
    newer[older[id]] = newer[id];
    older[newer[id]] = older[id];
    newer[(older[id] = older[end])] = id;
    newer[id] = end;
    older[end] = id;
  }

  /** Least recent first. */
  toArray(): number[] {
    const { newer, end } = this;
    const ids = [];
    for (let id = newer[end]; id !== end; id = newer[id]) ids.push(id);
    return ids;
  }

  replaceBy(ids: readonly number[]): void {
    while (this.size > 0) this.remove(this.newer[this.end]);
    for (const id of ids) this.add(id);
  }

  /** What a policy may see of it. */
  view(symbols: PageSymbols): Step['cache'] {
    const { newer, end, held } = this;
    const sizeNow = () => this.size;
    return Object.freeze({
      get size() {
        return sizeNow();
      },
      has: (page: Page) => held[symbols.idOf(page) ?? end] === 1,
      [Symbol.iterator]: () => walk(newer, end, symbols.pages),
    });
  }
}

function* walk(newer: Int32Array, end: number, pages: readonly Page[]): Generator<Page> {
  for (let id = newer[end]; id !== end; id = newer[id]) yield pages[id];
}
