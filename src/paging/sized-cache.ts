import { ACTIONS, FILLED_FREE_SLOT, HIT, type Cache, type CacheContents, type Events } from './policy';

/** The steps that a trace with sizes needs of a cache. A `DemandCache` has them. */
export interface ObjectCache extends Cache {
  serve(page: number, position: number, size: number, victims?: number[]): number;
  drop(page: number): void;
  holds(page: number): boolean;
  sizeOf(page: number): number;
}

export function holdsObjects(cache: Cache): cache is ObjectCache {
  return 'serve' in cache;
}

/** Takes a policy's cache through a trace with sizes, in order. What is not counted is never a miss. */
export class SizedCache implements Cache {
  /** What the last request evicted to make room, in order. */
  readonly evicted: number[] = [];
  /** What left the cache at the last request because it expired, was deleted or changed its size. */
  readonly dropped: number[] = [];
  evictions = 0;
  private position = 0;
  private nextExpiry = 0;

  constructor(
    readonly cache: ObjectCache,
    private readonly sizes: Float64Array,
    private readonly events?: Events,
  ) {}

  get peakBookmarks(): number | undefined {
    return this.cache.peakBookmarks;
  }

  request(page: number): number {
    const { cache, events, evicted, dropped } = this;
    const position = this.position++;
    const size = this.sizes[position];
    const action = events ? events.actions[position] : ACTIONS.read;
    // Popping keeps an array's memory, where setting its length would not.
    while (evicted.length > 0) evicted.pop();
    while (dropped.length > 0) dropped.pop();
    while (events && this.nextExpiry < events.expired.length && events.expiredBefore[this.nextExpiry] === position)
      this.drop(events.expired[this.nextExpiry++]);

    if (action === ACTIONS.absent) return FILLED_FREE_SLOT;
    if (action === ACTIONS.delete) this.drop(page);
    if (action === ACTIONS.delete || action === ACTIONS.skip) return HIT;
    // A new size is a new version.
    if (events && cache.sizeOf(page) !== size) this.drop(page);
    const outcome = cache.serve(page, position, size, evicted);
    this.evictions += evicted.length;
    return action === ACTIONS.read ? outcome : HIT;
  }

  inspect(): CacheContents {
    return this.cache.inspect();
  }

  evictionReason(): string {
    return this.cache.evictionReason();
  }

  private drop(page: number): void {
    if (!this.cache.holds(page)) return;
    this.cache.drop(page);
    this.dropped.push(page);
  }
}

/** All that a cache's last request evicted, given what that request returned. */
export function victimsOf(cache: Cache, outcome: number): number[] {
  if (cache instanceof SizedCache) return [...cache.evicted];
  return outcome < 0 ? [] : (cache.victims?.() ?? [outcome]);
}
