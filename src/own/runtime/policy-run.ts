import { FILLED_FREE_SLOT, HIT } from '../../paging/policy';
import type { Page, Policy, Step } from '../policy-api';
import { CachedPages } from './cached-pages';
import { randomFor, type Chooser } from './draws';
import type { FieldCodec } from './field-codec';
import { Mistake } from './mistake';
import type { PageSymbols } from './page-symbols';
import { readState } from './state-text';

/** What a trace may tell of each request, besides its page. */
export const FACTS = ['predictions', 'sizes', 'costs'] as const;
export type Fact = (typeof FACTS)[number];
export type Facts = Partial<Record<Fact, ArrayLike<number>>>;

export interface Shape {
  /** In bytes, if there are sizes. */
  cacheSize: number;
  pageCount: number;
  facts: Fact[];
}

export interface Definition {
  Class: new () => Policy;
  symbols: PageSymbols;
  codec: FieldCodec;
}

/** One instance of a user's class, with the cache that it steers. */
export class PolicyRun {
  readonly cached: CachedPages;
  /** By page, as its last request gave them. */
  readonly latest: Partial<Record<Fact, Float64Array>> = {};
  /** Of the last eviction, or as many as a request with sizes needed. */
  victims: number[] = [];
  reason?: string;
  private policy: Policy;
  private used = 0;
  private readonly step: { -readonly [Key in keyof Step]: Step[Key] };

  constructor(
    private readonly definition: Definition,
    private readonly shape: Shape,
    public chooser: Chooser,
  ) {
    const { symbols, Class } = definition;
    const { latest } = this;
    for (const fact of shape.facts) latest[fact] = new Float64Array(shape.pageCount);
    const idOf = (page: Page) => symbols.idOf(page) ?? fail(new Mistake('exception', 'a page was expected here'));
    this.cached = new CachedPages(shape.pageCount);
    this.step = {
      k: shape.cacheSize,
      capacity: shape.cacheSize,
      page: symbols.pageOf(0),
      hit: false,
      cache: this.cached.view(symbols),
      random: randomFor(this),
      because: (reason) => void (this.reason = String(reason)),
      predicted: (page) =>
        latest.predictions?.[idOf(page)] ?? fail(new Mistake('unavailable', 'there are no predictions here')),
      size: (page) => latest.sizes?.[idOf(page)] ?? 1,
      cost: (page) => latest.costs?.[idOf(page)] ?? 1,
    };
    // The step outlives a request, so it must be no place to keep state.
    for (const key of Object.keys(Object.seal(this.step)))
      if (key !== 'page' && key !== 'hit') Object.defineProperty(this.step, key, { writable: false });
    this.policy = new Class();
  }

  /** Returns the outcome, as `Cache.request` does. */
  serve(id: number, size = 1): number {
    const { cached, policy, step } = this;
    const page = this.definition.symbols.pageOf(id);
    if (this.latest.sizes) this.resize(id, size, this.latest.sizes);
    let outcome = HIT;
    if (cached.held[id] === 1) cached.remove(id);
    else {
      outcome = FILLED_FREE_SLOT;
      const room = this.shape.cacheSize - size;
      if (room < 0) return outcome;
      if (this.used > room) {
        const victims = (this.victims = [this.evict(page)]);
        while (this.used > room) victims.push(this.evict(page));
        outcome = victims[0];
      }
      this.used += size;
    }
    cached.add(id);
    if (policy.request) {
      step.page = page;
      step.hit = outcome === HIT;
      policy.request(step);
    }
    return outcome;
  }

  save(): string {
    return JSON.stringify([this.cached.toArray(), this.definition.codec.encode(this.policy)]);
  }

  /** The facts of its pages must be in `latest` already. */
  restore(text: string): void {
    const [cached, fields] = readState(text);
    const { sizes } = this.latest;
    this.cached.replaceBy(cached);
    this.used = sizes ? cached.reduce((sum, id) => sum + sizes[id], 0) : cached.length;
    this.policy = this.definition.codec.decode(fields) as Policy;
  }

  private evict(page: Page): number {
    const { step, cached } = this;
    step.page = page;
    step.hit = false;
    this.reason = undefined;
    const victim: unknown = this.policy.evict(step);
    const id = this.definition.symbols.idOf(victim);
    if (id === undefined || cached.held[id] !== 1) {
      const what = id !== undefined ? 'a page that is not cached' : victim === undefined ? 'nothing' : 'no page';
      throw new Mistake('uncached-victim', `evict returned ${what}; it must return a page of step.cache`, 'evict');
    }
    cached.remove(id);
    this.used -= this.latest.sizes?.[id] ?? 1;
    return id;
  }

  /** A new size is a new version, so the cached one is dropped. */
  private resize(id: number, size: number, sizes: Float64Array): void {
    if (this.cached.held[id] === 1 && sizes[id] !== size) {
      this.cached.remove(id);
      this.used -= sizes[id];
      this.policy.drop?.(Object.assign(this.step, { page: this.definition.symbols.pageOf(id), hit: false }));
    }
    sizes[id] = size;
  }
}

function fail(mistake: Mistake): never {
  throw mistake;
}
