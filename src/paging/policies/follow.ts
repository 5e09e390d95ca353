// An online policy cannot see ℓ requests ahead, but it knows what a policy that can was holding ℓ requests ago. The
// follower spares its most recent pages, and otherwise evicts what that leader had dropped.
// The online algorithm of Theorem 3.2 in Koutsoupias and Papadimitriou, "Beyond Competitive Analysis".
import { LookaheadWindow } from '../lookahead-window';
import {
  FILLED_FREE_SLOT,
  HIT,
  slotCount,
  type Cache,
  type CacheContents,
  type Instance,
  type Policy,
} from '../policy';
import { PageHeap } from '../structures/page-heap';
import { PageLists } from '../structures/page-lists';
import { lru } from './lru';

export function follow(delay: number): Policy {
  return {
    id: `follow:${delay}`,
    description: 'Online: imitates lookahead:ℓ from ℓ requests behind, at most min(ℓ + 1, k) times its cost',
    competitiveRatio: 'at least k',
    bound: (k) => (delay >= k ? k : undefined),
    // From ℓ = k on, the paper's rule needs a cache that is not yet known. LRU keeps the promised factor of k.
    createCache: (instance, random) =>
      delay >= instance.cacheSize ? lru.createCache(instance, random) : new FollowCache(instance, delay),
  };
}

const SPARED = 1;
/** Added to a key, it puts a page ahead of all those that the leader holds. */
const OUTSIDE_LEADER = 0x40000000;

class FollowCache implements Cache {
  peakBookmarks = 0;
  private readonly leader: LookaheadWindow;
  /** The most recent pages. The other cached pages are the candidates. */
  private readonly recent: PageLists;
  private readonly candidates: PageHeap;
  private readonly lastRequest: Int32Array;
  private readonly cacheSize: number;
  private readonly delay: number;
  private now = 0;
  /** The pages that the leader holds and this cache does not. */
  private bookmarks = 0;
  private victimWasOutsideLeader = false;

  constructor(instance: Instance, delay: number) {
    this.leader = new LookaheadWindow(instance, delay);
    this.recent = new PageLists(instance.pageCount, 1);
    this.candidates = new PageHeap(instance.pageCount, slotCount(instance));
    this.lastRequest = new Int32Array(instance.pageCount);
    this.cacheSize = instance.cacheSize;
    this.delay = delay;
  }

  request(page: number): number {
    const { leader, recent, candidates, cacheSize } = this;
    const full = recent.size(SPARED) + candidates.size === cacheSize;
    leader.show(page);
    // While slots are free the leader has no choice to make, so its cache is known at once.
    if (!full || leader.waitingCount > this.delay) this.advanceLeader();

    let outcome = this.holds(page) ? HIT : FILLED_FREE_SLOT;
    if (candidates.has(page)) candidates.delete(page);
    else if (outcome === HIT) recent.remove(page);
    const othersSpared = Math.max(0, this.delay - 1);
    if (recent.size(SPARED) > othersSpared) this.rank(recent.shift(SPARED));
    if (outcome !== HIT) {
      if (leader.cached.has(page)) this.bookmarks--;
      if (full) outcome = this.evict();
    }
    recent.push(SPARED, page);
    this.lastRequest[page] = ++this.now;
    this.peakBookmarks = Math.max(this.peakBookmarks, this.bookmarks);
    return outcome;
  }

  inspect(): CacheContents {
    const { leader } = this;
    const waiting = Array.from({ length: leader.waitingCount }, (_, offset) => leader.waitingPage(offset));
    const known = leader.cached.smallestFirst();
    const pages = new Set([
      ...this.recent.newestFirst(SPARED),
      ...this.candidates.smallestFirst(),
      ...known,
      ...waiting,
    ]);
    const byRecency = [...pages].sort((a, b) => this.lastRequest[b] - this.lastRequest[a]);
    const rankOf = new Map(byRecency.map((page, index) => [page, index + 1]));
    const ranks = (list: number[]) => list.map((page) => rankOf.get(page)).join(' ');
    return {
      entries: byRecency.map((page) => ({ page, cached: this.holds(page) })),
      note: `by recency rank, the leader holds ${ranks(known)}${waiting.length > 0 ? ` and has yet to serve ${ranks(waiting)}` : ''}`,
    };
  }

  evictionReason(): string {
    return this.victimWasOutsideLeader
      ? `it was the least recent unspared page outside the last known cache of lookahead:${this.delay}`
      : `it was the least recent page, and the last known cache of lookahead:${this.delay} holds every unspared one`;
  }

  private holds(page: number): boolean {
    return this.candidates.has(page) || this.recent.listOf(page) === SPARED;
  }

  private advanceLeader(): void {
    const loaded = this.leader.waitingPage(0);
    const victim = this.leader.serveNext();
    if (victim === HIT) return;
    this.leaderChanged(loaded, 1);
    if (victim !== FILLED_FREE_SLOT) this.leaderChanged(victim, -1);
  }

  private leaderChanged(page: number, change: 1 | -1): void {
    if (this.candidates.has(page)) this.rank(page);
    else if (!this.holds(page)) this.bookmarks += change;
  }

  private rank(page: number): void {
    this.candidates.set(page, (this.leader.cached.has(page) ? 0 : OUTSIDE_LEADER) - this.lastRequest[page]);
  }

  private evict(): number {
    const victim = this.candidates.pop();
    this.victimWasOutsideLeader = !this.leader.cached.has(victim);
    if (!this.victimWasOutsideLeader) this.bookmarks++;
    return victim;
  }
}
