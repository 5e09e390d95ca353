import type { Chooser } from '../../paging/chains/choosers';
import { FILLED_FREE_SLOT, HIT } from '../../paging/policy';
import type { Page, Policy, Step } from '../policy-api';
import { CachedPages } from './cached-pages';
import { randomFor } from './draws';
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
  /** Apart from the run, so that the step's functions form no cycle with it, and QuickJS frees it at once. */
  readonly shared: { chooser: Chooser; reason?: string };
  /** With sizes: each victim is added. */
  victims?: number[];
  private policy: Policy;
  private used = 0;
  private readonly step: { -readonly [Key in keyof Step]: Step[Key] };

  constructor(
    private readonly definition: Definition,
    private readonly shape: Shape,
    chooser: Chooser,
  ) {
    const { symbols, Class } = definition;
    const { latest } = this;
    const shared: PolicyRun['shared'] = (this.shared = { chooser });
    for (const fact of shape.facts) latest[fact] = new Float64Array(shape.pageCount);
    const idOf = (page: Page) => symbols.idOf(page) ?? fail(new Mistake('exception', 'a page was expected here'));
    this.cached = new CachedPages(shape.pageCount);
    this.step = {
      k: shape.cacheSize,
      capacity: shape.cacheSize,
      page: symbols.pageOf(0),
      hit: false,
      cache: this.cached.view(symbols),
      random: randomFor(shared),
      because: (reason) => void (shared.reason = `${reason}`),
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
    const { cached, policy } = this;
    let outcome = HIT;
    if (cached.held[id] === 1) cached.renew(id);
    else outcome = this.load(id, size);
    if (policy.request && cached.held[id] === 1) policy.request(this.stepFor(id, outcome === HIT));
    return outcome;
  }

  /** Takes out a cached page that the policy did not choose. */
  drop(id: number): void {
    this.unload(id);
    this.policy.drop?.(this.stepFor(id, false));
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

  private stepFor(id: number, hit: boolean): Step {
    const { step } = this;
    step.page = this.definition.symbols.pageOf(id);
    step.hit = hit;
    return step;
  }

  private load(id: number, size: number): number {
    const step = this.stepFor(id, false);
    const room = this.shape.cacheSize - size;
    let outcome = FILLED_FREE_SLOT;
    if (this.latest.sizes) this.latest.sizes[id] = size;
    if (room < 0) return outcome;
    while (this.used > room) {
      const victim = this.evict(step);
      this.victims?.push(victim);
      if (outcome === FILLED_FREE_SLOT) outcome = victim;
    }
    this.used += size;
    this.cached.add(id);
    return outcome;
  }

  private evict(step: Step): number {
    this.shared.reason = undefined;
    const victim: unknown = this.policy.evict(step);
    const id = this.definition.symbols.idOf(victim);
    if (id === undefined || this.cached.held[id] !== 1) {
      const what = id !== undefined ? 'a page that is not cached' : victim === undefined ? 'nothing' : 'no page';
      throw new Mistake('uncached-victim', `evict returned ${what}; it must return a page of step.cache`, 'evict');
    }
    this.unload(id);
    return id;
  }

  private unload(id: number): void {
    this.cached.remove(id);
    this.used -= this.latest.sizes?.[id] ?? 1;
  }
}

function fail(mistake: Mistake): never {
  throw mistake;
}
