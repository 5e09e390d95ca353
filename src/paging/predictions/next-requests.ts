import type { Instance } from '../policy';

export type Requests = Pick<Instance, 'requests' | 'initial' | 'pageCount'>;

/** The truth that predictions aim at, as numbers of requests from 1. Never is one more than the last. */
export interface NextRequests {
  /** For each request, the next one for its page. */
  next: Int32Array;
  /** For each page. */
  first: Int32Array;
}

export function nextRequestsOf({ requests, pageCount }: Requests): NextRequests {
  const next = new Int32Array(requests.length);
  const first = new Int32Array(pageCount).fill(requests.length + 1);
  for (let i = requests.length - 1; i >= 0; i--) {
    next[i] = first[requests[i]];
    first[requests[i]] = i + 1;
  }
  return { next, first };
}
