import { InputError } from '../base/diagnostic';
import { ignoreProgress, type Progress } from '../base/progress';
import { lruMissesBySize } from '../paging/stack-distances';
import { profileTrace, type Profile } from '../trace/profile';
import type { Trace } from '../trace/trace';

/** The requests whose reuse distance is from `from` to `to`. */
export interface ReuseBin {
  from: number;
  to: number;
  requests: number;
}

/**
 * In bins that double in width. A request's reuse distance is the number of different pages since the last request for
 * its page, that page included. So it is the smallest cache in which LRU hits, and a first request has none.
 */
export function reuseDistances({ requests, distinct }: Trace, progress: Progress): ReuseBin[] {
  const instance = { requests, pageCount: distinct, cacheSize: distinct, initial: new Int32Array(0) };
  const misses = lruMissesBySize(instance, 0, progress);
  const bins: ReuseBin[] = [];
  for (let from = 1; from <= distinct; from *= 2) {
    const to = Math.min(2 * from - 1, distinct);
    bins.push({ from, to, requests: misses[from - 1] - misses[to] });
  }
  return bins;
}

export interface Workload {
  profile: Profile;
  reuse: ReuseBin[];
}

/** All that the plots of a workload show. */
export function workloadOf(trace: Trace): Workload {
  if (trace.requests.length === 0) throw new InputError('There are no requests to plot');
  return { profile: profileTrace(trace), reuse: reuseDistances(trace, ignoreProgress) };
}
