import { OwnCache } from './own-cache';
import { dropping, PASSED_OVER, type Served } from './runtime/policy-runtime';

/** A user's policy for objects with sizes: a counter, or the steps that a trace with writes and deletions needs. */
export class SizedOwnCache extends OwnCache {
  evictions = 0;
  /** The size of each page that `serve` has cached. */
  private readonly held = new Map<number, number>();

  /** Serves the request at this position of the trace, from 0. Returns the first victim, and adds all to `victims`. */
  serve(page: number, position: number, size: number, victims?: number[]): number {
    const batch = new Int32Array(position - this.served + 1).fill(PASSED_OVER);
    batch[batch.length - 1] = page;
    const served = this.advance(batch, batch.length);
    for (const victim of served.victims ?? []) {
      this.held.delete(victim);
      victims?.push(victim);
    }
    if (size <= this.instance.cacheSize) this.held.set(page, size);
    return served.outcomes[batch.length - 1];
  }

  /** Takes a cached page out, though the policy did not choose it. */
  drop(page: number): void {
    this.advance(Int32Array.of(dropping(page)), 0);
    this.held.delete(page);
  }

  holds(page: number): boolean {
    return this.held.has(page);
  }

  sizeOf(page: number): number {
    return this.held.get(page) ?? 0;
  }

  protected override advance(batch: Int32Array, requestCount: number): Served {
    const served = super.advance(batch, requestCount);
    this.evictions += served.victims?.length ?? 0;
    return served;
  }
}
