import type { Chain, Successor } from '../paging/chains/chain';
import { NotExact, type Instance } from '../paging/policy';
import { factsOf, shapeOf } from './own-instance';
import type { RuntimeLink } from './runtime-link';
import type { Fork } from './runtime/policy-runtime';
import { pagesIn, readState } from './runtime/state-text';

/** A user's policy as a chain. The runtime takes every outcome of its draws. */
export class OwnChain implements Chain {
  readonly slowness: number;
  /** By page, as its last request gave them. */
  private readonly latest: Record<string, Float64Array>;

  constructor(
    private readonly link: RuntimeLink,
    private readonly instance: Instance,
  ) {
    this.slowness = link.slowness;
    this.latest = Object.fromEntries(
      shapeOf(instance).facts.map((fact) => [fact, new Float64Array(instance.pageCount)]),
    );
  }

  first(): string {
    return this.link.call('first');
  }

  successors(states: string[], page: number, position: number): Successor[][] {
    const request = position + 1;
    const known = this.learn(page, request, states);
    const successors = this.link.call('successors', { shape: shapeOf(this.instance), states, page, request, known });
    if (typeof successors === 'string') throw new NotExact(successors);
    return successors;
  }

  /** Notes what this request tells of its page, and returns what is known of every page that a state can ask about. */
  private learn(page: number, request: number, states: readonly string[]): Fork['known'] {
    const told = Object.entries(factsOf(this.instance, request, 1));
    if (told.length === 0) return { pages: [], facts: {} };
    const { latest } = this;
    for (const [fact, values] of told) latest[fact][page] = values[0];
    const pages = [...new Set([page, ...states.flatMap((state) => pagesIn(readState(state)))])];
    const facts = told.map(([fact]) => [fact, Float64Array.from(pages, (id) => latest[fact][id])] as const);
    return { pages, facts: Object.fromEntries(facts) };
  }
}
