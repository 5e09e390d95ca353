import { HIT, inOrder, NotExact, type Cache, type CacheContents, type Counter, type Instance } from '../paging/policy';
import { factsOf, shapeOf } from './own-instance';
import { PolicyError } from './policy-error';
import type { RuntimeLink } from './runtime-link';
import type { Served, Snapshot } from './runtime/policy-runtime';

const LEAST_REQUESTS_BETWEEN_SNAPSHOTS = 8192;
const NO_TICKET = 0;
/** After this many requests in the trace's order, with no look at the cache, it serves as many again in one call. */
const STREAK_TO_READ_AHEAD = 32;
const MOST_READ_AHEAD = 2048;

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
  private streak = 0;
  /** The outcomes of the trace's next requests, last first, and the ticket of the run that has served them all. */
  private ahead = { outcomes: [] as number[], ticket: NO_TICKET };

  constructor(
    private readonly link: RuntimeLink,
    protected readonly instance: Instance,
    private readonly seed?: string,
  ) {
    this.served = this.servedAtSnapshot = -instance.initial.length;
  }

  request(page: number): number {
    const pages = Int32Array.of(page);
    if (page !== this.instance.requests[this.served]) this.endStreak();
    else if (++this.streak >= STREAK_TO_READ_AHEAD && this.ahead.outcomes.length === 0) this.readAhead();
    const outcome = this.ahead.outcomes.pop();
    if (outcome === undefined) return this.advance(pages, 1).outcomes[0];
    this.ticket = this.ahead.outcomes.length === 0 ? this.ahead.ticket : NO_TICKET;
    this.served++;
    this.remember(pages);
    return outcome;
  }

  count(pages: Int32Array, missed?: Uint8Array): number {
    this.endStreak();
    const { outcomes } = this.advance(pages, pages.length);
    let misses = 0;
    for (let i = 0; i < pages.length; i++) {
      const miss = +(outcomes[i] !== HIT);
      if (missed) missed[i] = miss;
      misses += miss;
    }
    return misses;
  }

  inspect(): CacheContents {
    this.endStreak();
    return inOrder(this.whileLive((ticket) => this.link.call('cached', ticket)).reverse());
  }

  evictionReason(): string {
    // Requests that were read ahead left no reason, so they are served again.
    if (this.streak >= STREAK_TO_READ_AHEAD) this.revive();
    this.endStreak();
    return this.reason ?? 'the policy chose it';
  }

  /** `requestCount` leaves out the batch's drops. */
  protected advance(batch: Int32Array, requestCount: number): Served {
    this.snapshotIfDue();
    const served = this.whileLive((ticket) => this.send(ticket, batch, this.served + 1));
    this.ticket = served.ticket;
    this.reason = served.reason;
    this.served += requestCount;
    this.remember(batch);
    return served;
  }

  /** A call to the sandbox costs as much as dozens of requests, and views ask for them one by one. */
  private readAhead(): void {
    const { served, streak } = this;
    const pages = this.instance.requests.subarray(served, served + Math.min(streak, MOST_READ_AHEAD));
    try {
      this.snapshotIfDue();
      const { outcomes, ticket } = this.whileLive((live) => this.send(live, pages, served + 1));
      this.ahead = { outcomes: Array.from(outcomes).reverse(), ticket };
    } catch (error) {
      if (!(error instanceof PolicyError)) throw error;
      // The mistake may lie past the last request that is wanted.
      this.streak = -pages.length;
    }
  }

  private endStreak(): void {
    this.streak = this.ahead.outcomes.length = 0;
  }

  private send(ticket: number, pages: Int32Array, first: number): Served | undefined {
    return this.link.call('serve', { ticket, pages, first, facts: factsOf(this.instance, first, pages.length) });
  }

  /** A large state takes longer to write down, so that is done less often. */
  private snapshotIfDue(): void {
    if (this.sinceCount < Math.max(LEAST_REQUESTS_BETWEEN_SNAPSHOTS, 4 * (this.snapshot?.state.length ?? 0))) return;
    this.snapshot = this.whileLive((ticket) => this.link.call('snapshot', { ticket, request: this.served }));
    this.servedAtSnapshot = this.served;
    this.sinceCount = 0;
  }

  private remember(pages: Int32Array): void {
    const count = this.sinceCount + pages.length;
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
    this.reason = served?.reason;
    return (this.ticket = served?.ticket ?? NO_TICKET);
  }
}

/** The one run of a randomized policy, for as long as it draws nothing. */
export class DrawlessOwnCache extends OwnCache {
  override count(pages: Int32Array, missed?: Uint8Array): number {
    try {
      return super.count(pages, missed);
    } catch (error) {
      throw error instanceof PolicyError && error.mistake.kind === 'bad-draw' ? new NotExact('it draws') : error;
    }
  }
}
