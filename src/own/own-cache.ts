import { HIT, inOrder, type Cache, type CacheContents, type Counter } from '../paging/policy';
import { factsOf, shapeOf, type InstanceWithFacts } from './own-instance';
import type { RuntimeLink } from './runtime-link';
import type { Served, Snapshot } from './runtime/policy-runtime';

const LEAST_REQUESTS_BETWEEN_SNAPSHOTS = 8192;
const NO_TICKET = 0;

/**
 * One run of a user's policy. Its state is plain data, a snapshot and the requests since, so `copyState` copies it and
 * nothing needs to be freed. The live run in the runtime is only a shortcut: when that is forgotten, or a copy has used
 * its ticket, it is made again.
 */
export class OwnCache implements Cache, Counter {
  private snapshot?: Snapshot;
  private since = new Int32Array(16);
  private sinceCount = 0;
  /** The number of the last request, now and at the snapshot. */
  protected served: number;
  private servedAtSnapshot: number;
  private ticket = NO_TICKET;
  private reason?: string;

  constructor(
    private readonly link: RuntimeLink,
    protected readonly instance: InstanceWithFacts,
    private readonly seed?: string,
  ) {
    this.served = this.servedAtSnapshot = -instance.initial.length;
  }

  request(page: number): number {
    return this.serveAll(Int32Array.of(page))[0];
  }

  count(pages: Int32Array, missed?: Uint8Array): number {
    const outcomes = this.serveAll(pages);
    let misses = 0;
    for (let i = 0; i < pages.length; i++) {
      const miss = +(outcomes[i] !== HIT);
      if (missed) missed[i] = miss;
      misses += miss;
    }
    return misses;
  }

  /** The outcomes of many requests, for one call to the runtime. */
  serveAll(pages: Int32Array): ArrayLike<number> {
    return this.advance(pages, pages.length).outcomes;
  }

  inspect(): CacheContents {
    return inOrder(this.whileLive((ticket) => this.link.call('cached', ticket)).reverse());
  }

  evictionReason(): string {
    return this.reason ?? 'the policy chose it';
  }

  /** `requestCount` leaves out the batch's drops. */
  protected advance(batch: Int32Array, requestCount: number): Served {
    const served = this.whileLive((ticket) => this.send(ticket, batch, this.served + 1));
    this.ticket = served.ticket;
    this.reason = served.reason;
    this.served += requestCount;
    this.remember(batch);
    return served;
  }

  private send(ticket: number, pages: Int32Array, first: number): Served | undefined {
    return this.link.call('serve', { ticket, pages, first, facts: factsOf(this.instance, first, pages.length) });
  }

  /** A large state takes longer to write down, so that is done less often. */
  private remember(pages: Int32Array): void {
    const count = this.sinceCount + pages.length;
    if (count >= Math.max(LEAST_REQUESTS_BETWEEN_SNAPSHOTS, 4 * (this.snapshot?.state.length ?? 0))) {
      this.snapshot = this.link.call('snapshot', { ticket: this.ticket, request: this.served });
      this.servedAtSnapshot = this.served;
      this.sinceCount = 0;
      return;
    }
    if (count > this.since.length) {
      const longer = new Int32Array(2 * count);
      longer.set(this.since);
      this.since = longer;
    }
    this.since.set(pages, this.sinceCount);
    this.sinceCount = count;
  }

  private whileLive<Value>(ask: (ticket: number) => Value | undefined): Value {
    const value = (this.ticket === NO_TICKET ? undefined : ask(this.ticket)) ?? ask(this.revive());
    if (value === undefined) throw new Error('A run was forgotten as soon as it was made.');
    return value;
  }

  private revive(): number {
    const { link, instance, seed, sinceCount } = this;
    const ticket = link.call('start', { shape: shapeOf(instance), seed, from: this.snapshot });
    const served = this.send(ticket, this.since.subarray(0, sinceCount), this.servedAtSnapshot + 1);
    return (this.ticket = served?.ticket ?? NO_TICKET);
  }
}
